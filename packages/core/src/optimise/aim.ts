/**
 * What the search is told of an objective. A variable, the level, is assumed to be at least the objective and below a
 * limit, so to the search it is a problem like any other. But a conjunction is better minimised than solved once for each
 * limit: by the simplex if it is linear, and otherwise by one more method.
 */
import { Rational } from '@ksmt/linear';
import { asSum, boundOf, rangesOf, solveFor } from '@ksmt/terms';
import type { Constraint, Lemma, Problem, Summand, Task, VariableNode } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Result } from '../result.js';
import { conjunctionKey, type Round } from '../strategy/lineariser.js';
import { METHODS, type Method } from '../strategy/methods.js';
import { ALLOTMENTS, TUNING, type Shape } from '../strategy/tuning.js';
import { minimiseLinear } from './linear.js';
import { Minimiser } from './minimiser.js';
import { GAP, gapAt } from './objective.js';

export class Aim {
  /** If the last round was linear: the least value that its conjunction comes near, or none if that is unbounded. */
  linear: { readonly infimum?: Rational } | undefined;
  /** The work on a conjunction that every solution below the limit meets. */
  inevitable: Minimiser | undefined;
  /** A minimiser has just ended with a solution above the limit and a bound below it. */
  isInDoubt = false;
  readonly methods: readonly Method[];
  private readonly level: VariableNode;
  private readonly delta: Rational;
  private readonly minimisers = new Map<string, Minimiser>();
  private readonly doubted = new Set<number>();
  private isForced = false;
  private ceiling = Infinity;

  constructor(level: VariableNode, delta: Rational) {
    [this.level, this.delta] = [level, delta];
    const rest = (shape: Shape): number => (shape.unavoidable ? TUNING.besideMinimiser : 1);
    this.methods = [
      { name: 'minimiser', start: (problem) => this.#minimise(problem), reads: () => true, ...ALLOTMENTS.minimiser },
      ...METHODS.map((method) => ({
        ...method,
        share: (shape: Shape) => rest(shape) * method.share(shape),
        headStart: (shape: Shape) => rest(shape) * method.headStart(shape),
      })),
    ];
  }

  /** Begins a search. No value that is not below the limit will be wanted again, though this search may ask for less. */
  prepare(limit: Rational | undefined): void {
    this.inevitable = this.linear = undefined;
    this.isInDoubt = false;
    if (!limit) return;
    const margin = gapAt(limit, this.delta).div(Rational.of(100));
    this.ceiling = (this.level.integer ? limit.sub(Rational.of(1, 2)) : limit.add(margin)).roundUp();
  }

  /** Begins a round, which is forced if the assumptions imply all its constraints. A linear one ends at its minimum. */
  enter({ problem, offer }: Round, isForced: boolean): Result | undefined {
    [this.isForced, this.linear] = [isForced, undefined];
    if (!problem.constraints.every(({ term }) => term.linear)) return undefined;
    const room = (value: Rational): Rational => gapAt(value, this.delta).mul(Rational.fromNumber(GAP.descent));
    const minimum = minimiseLinear(problem, this.level, room);
    const result = offer({ kind: 'exact', point: minimum?.point ?? problem.point });
    if (result) this.linear = { infimum: minimum?.infimum };
    return result;
  }

  /** Yields solutions below the limit, and returns bounds that leave none. */
  *#minimise(problem: Problem): Task<Witness, Lemma[] | undefined> {
    const { level } = this;
    const minimiser = this.#minimiserFor(problem);
    if (!minimiser) return undefined;
    if (this.isForced) this.inevitable = minimiser;
    const { meter, constraints } = problem;
    const { lower, upper } = rangesOf(constraints).get(level) ?? {};
    const limit = upper?.value.roundUp() ?? Infinity;
    const due = meter.spent + TUNING.firstSolution;
    minimiser.ceiling = this.ceiling;
    for (let offered = Infinity; ; minimiser.work.next()) {
      const { value, bound, isBusy } = minimiser;
      if (bound > limit || bound === Infinity) return minimiser.lemmas();
      if (value < Math.min(level.integer ? limit + 1 : limit, offered) && (!isBusy || meter.spent > due)) {
        const witness = minimiser.witness();
        const exact = Rational.fromNumber((offered = value));
        const height = lower && lower.value.compare(exact) > 0 ? lower.value : level.integer ? exact.floor() : exact;
        yield { ...witness, point: new Map(witness.point).set(level, height) };
      }
      if (!isBusy) {
        this.isInDoubt = limit <= value && value < Infinity && !this.doubted.has(value);
        this.doubted.add(value);
        return undefined;
      }
      yield;
    }
  }

  #minimiserFor(problem: Problem): Minimiser | undefined {
    const { level, minimisers } = this;
    const levelIn = ({ term }: Constraint): Summand | undefined =>
      asSum(term).summands.find(({ node }) => node === level);
    const constraints = problem.constraints.filter((constraint) => boundOf(constraint)?.variable !== level);
    const definition = constraints.find(levelIn);
    if (!definition) return undefined;
    const key = conjunctionKey(constraints);
    const objective = solveFor(problem.graph, levelIn(definition)!, definition.term);
    const others = constraints.filter((constraint) => !levelIn(constraint));
    const minimiser = minimisers.get(key) ?? new Minimiser(problem, others, objective, this.delta.toNumber());
    minimisers.delete(key);
    minimisers.set(key, minimiser);
    if (minimisers.size > TUNING.pausedJobs) minimisers.delete(minimisers.keys().next().value as string);
    return minimiser;
  }
}
