/**
 * Calls each lineariser directly, near a planted solution, and holds every lemma against that solution. In a whole run a
 * false lemma shows only if it cuts off the last solution before one is found; here it shows at once.
 */
import { Rational } from '@ksmt/core';
import { negate } from '@ksmt/linear';
import { Cuts, excludeNeighbourhood, FullBox, lineariseLocally, refuteExactly, refuteRegion } from '@ksmt/linearise';
import { encloseAt, formatConstraint, Graph, LimitError, meets, Meter, variablesOf } from '@ksmt/terms';
import type { Constraint, Lemma, Node, Point, Problem, Task } from '@ksmt/terms';
import { DIALECTS } from '../generate/dialects.js';
import type { Dice } from '../generate/dice.js';
import { signed, tenTo } from '../generate/numbers.js';
import { plant } from '../generate/planted.js';
import { constraintsOf } from './lower.js';
import { Wrong, type Trial } from './trial.js';

type Method = (problem: Problem, dice: Dice) => Iterable<Lemma | string | undefined>;

const nonlinear = ({ constraints }: Problem): Constraint[] => constraints.filter(({ term }) => !term.linear);

const METHODS: Readonly<Record<string, Method>> = {
  refuteRegion: (problem) => [finish(refuteRegion(problem))],
  refuteExactly: (problem) => [finish(refuteExactly(problem))],
  excludeNeighbourhood: (problem) => [excludeNeighbourhood(problem)],
  *cuts(problem, dice) {
    const cuts = new Cuts(problem.graph);
    for (let round = 0; round < 3; round++) yield* cuts.find(problem, guesser(problem, dice)).lemmas;
  },
  *paper(problem) {
    for (const constraint of nonlinear(problem)) yield lineariseLocally(constraint, problem);
    const bounds = problem.constraints.filter(({ term }) => term.linear);
    const box = new FullBox(problem.graph, [], bounds, problem.meter);
    for (const constraint of nonlinear(problem)) yield box.linearise(constraint, problem);
  },
};

export function checkLemmas(trial: Trial): void {
  const { dice, recipe, limits } = trial;
  const [name, method] = dice.pick(Object.entries(METHODS));
  const { constructs } = name === 'refuteExactly' && dice.chance(0.7) ? DIALECTS.polynomial : DIALECTS.smooth;
  const { garden, formulas } = plant({ ...DIALECTS.smooth, constructs, extreme: dice.chance(0.2) }, recipe);
  trial.formulas = formulas;
  const graph = new Graph();
  const variables = new Map([...garden.point.keys()].map((x) => [x, graph.variable(x.name, x.sort === 'Int')]));
  const solution: Point = new Map([...variables].map(([x, node]) => [node, garden.valueOf(x)?.lower as Rational]));
  const lowered = formulas.flatMap((formula) => constraintsOf(formula, graph, variables));
  const satisfied = lowered.filter((c) => variablesOf([c.term]).length > 0 && holdsAt(c, solution));
  const point = pointNear(solution, satisfied, dice);
  const constraints = dice.chance(0.5) ? withDecoys(satisfied, solution, point, graph, dice) : satisfied;
  trial.notes.push(`a solution is ${show(solution)}`, `the point is ${show(point)}`);
  const meter: Meter = new Meter(() => {
    if (meter.spent > 500 * limits.effort) throw new LimitError('timeout', 'the effort is spent');
  });
  const delta = Rational.parse(String(trial.options.delta ?? '0.001'));
  try {
    for (const lemma of method({ graph, constraints, point, delta, meter, random: dice }, dice)) {
      if (typeof lemma === 'object') requireSound(name, lemma, solution);
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

function holdsAt(constraint: Constraint, point: Point): boolean {
  return meets([constraint], point, Rational.ZERO, new Meter());
}

function negated({ term, relation }: Constraint): Constraint {
  return { term, relation: negate(relation) };
}

/** Adds constraints that the solution fails. A lemma that uses one and drops it from its premises is then caught. */
function withDecoys(
  given: readonly Constraint[],
  solution: Point,
  point: Point,
  graph: Graph,
  dice: Dice,
): Constraint[] {
  const fences = [...point].flatMap(([variable, value]): Constraint[] => {
    const side = value.compare(solution.get(variable) as Rational);
    const term = graph.scale(Rational.of(side), variable, value.mul(Rational.of(-side)));
    return side !== 0 && dice.chance(0.4) ? [{ term, relation: '>=' }] : [];
  });
  return [...given.map((c) => (!c.term.linear && dice.chance(0.2) ? negated(c) : c)), ...fences];
}

function requireSound(method: string, { premises, conclusion }: Lemma, solution: Point): void {
  if (![...conclusion.map(negated), ...premises].every((constraint) => holdsAt(constraint, solution))) return;
  const [given, claimed] = [premises, conclusion].map((list) => list.map((constraint) => formatConstraint(constraint)));
  throw new Wrong(`${method} cuts the solution off: ${given.join(' and ')} implies ${claimed.join(' or ') || 'false'}`);
}

function finish(task: Task<Point, Lemma | undefined>): Lemma | undefined {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Moves each variable off the solution, where the linear constraints allow it. */
function pointNear(solution: Point, constraints: readonly Constraint[], dice: Dice): Point {
  const linear = constraints.filter(({ term }) => term.linear);
  let point = solution;
  for (const [variable, value] of [...solution, ...solution]) {
    const step = variable.integer ? Rational.of(dice.between(1, 3)) : drawStep(dice);
    const moved = new Map(point).set(variable, value.add(signed(dice, step)));
    if (meets(linear, moved, Rational.ZERO, new Meter())) point = moved;
  }
  return point;
}

function drawStep(dice: Dice): Rational {
  return tenTo(dice.pick([0, -1, -1, -2, -4, -12])).mul(Rational.of(dice.between(1, 9)));
}

/** What a linear search might believe: the variables' values, and wrong ones for the other nodes. */
function guesser({ point }: Problem, dice: Dice): (node: Node) => Rational | undefined {
  const guesses = new Map<Node, Rational | undefined>(point);
  return (node) => {
    if (!guesses.has(node)) {
      const value = encloseAt([node], point, 16, new Meter())[0]?.lower ?? Rational.ZERO;
      guesses.set(node, dice.chance(0.2) ? value.neg() : value.add(signed(dice, drawStep(dice))));
    }
    return guesses.get(node);
  };
}

function show(point: Point): string {
  return Array.from(point, ([{ name }, value]) => `${name} = ${value}`).join(', ');
}
