/**
 * Exact refutation of a conjunction, for what enclosures cannot separate: constraints that touch, and variables without
 * bounds. The methods are tried in the order of their cost, each within an allowance, and those that ran out of it are
 * tried again with a greater one.
 */
import { Rational } from '@ksmt/linear';
import { nodesBelow, variablesOf, type Lemma, type Node, type Point, type Problem, type Task } from '@ksmt/terms';
import type { VariableNode } from '@ksmt/terms';
import { signsOfRelation, type Claim, type Reason } from './claim.js';
import { Effort } from './effort.js';
import { argumentVariables, projectOne, substituteOne } from './elimination.js';
import { applyAdditionTheorems } from './functions/addition.js';
import { reduceFunctions } from './functions/reduction.js';
import { ElementaryRanges } from './ranges/elementary.js';
import type { Ranges } from './ranges/propagation.js';
import { pointRange } from './ranges/range.js';
import { rewrite } from './rewriting.js';
import { MAX_SPLIT_VARIABLES, Splitting } from './splitting.js';
import { Decision, type Solution } from './systems/decide.js';
import { Workspace } from './workspace.js';

const SLICE = 1500;
const FIRST_ALLOWANCE = 30_000;
const ROUNDS = 6;
const FIRST_BITS = 64;
/** Polynomials are nested as deep as they have variables. */
const MAX_ATOMS = 600;
const MAX_SPLIT_NODES = 120;

/** Refutes the conjunction by exact reasoning, or returns undefined when it cannot. Yields solutions that it meets. */
export function* refuteExactly(problem: Problem): Task<Point, Lemma | undefined> {
  const effort = new Effort(problem.meter);
  const refutation = new Refutation(problem, effort);
  const task = refutation.run();
  for (let pause = SLICE; ;) {
    const step = task.next();
    if (step.done) {
      const why = step.value;
      if (why === undefined) return undefined;
      const premises = problem.constraints.filter((_, i) => (why >> BigInt(i)) & 1n);
      return { premises, conclusion: [], evidence: { method: 'algebra', rule: refutation.rule } };
    }
    if (!step.value && effort.spent < pause) continue;
    yield step.value;
    pause = effort.spent + SLICE;
  }
}

class Refutation {
  /** The method at work. */
  rule = 'ranges';
  private readonly problem: Problem;
  private readonly space: Workspace;
  /** The workspace's copy of each variable. */
  private readonly copies = new Map<VariableNode, Node>();
  private isSolved = false;

  constructor(problem: Problem, effort: Effort) {
    this.problem = problem;
    this.space = new Workspace(effort, FIRST_BITS);
  }

  *run(): Task<Point, Reason | undefined> {
    const { space } = this;
    const { effort } = space;
    const given = this.problem.constraints.map(({ term, relation }, i) => ({
      term,
      signs: signsOfRelation(relation),
      why: 1n << BigInt(i),
    }));
    const conflict = yield* space.ranges().assume(given);
    if (conflict !== undefined) return conflict;
    const nodes = nodesBelow(given.map(({ term }) => term));
    if (nodes.filter(({ kind }) => kind !== 'sum' && kind !== 'product').length > MAX_ATOMS) return undefined;
    const claims = this.copy(given);
    for (let round = 0; round < ROUNDS && !this.isSolved; round++) {
      effort.overdrawn = false;
      const allowance = FIRST_ALLOWANCE * 3 ** round;
      const why = yield* effort.within(6 * allowance, this.attempt(claims, round, allowance));
      if (why !== undefined) return why;
      // A round that ran to its end can be bettered only by more digits and deeper splits.
      if (!effort.overdrawn && round > 1) break;
      space.elementary = new ElementaryRanges(FIRST_BITS << Math.min(round + 1, 2), effort);
    }
    return undefined;
  }

  private copy(claims: readonly Claim[]): Claim[] {
    const { graph } = this.space;
    return rewrite(this.space, claims, (node) => {
      if (node.kind === 'variable') return this.copies.set(node, graph.variable(node.name, node.integer)).get(node);
      if (node.kind === 'sum' && node.summands.length === 0) return graph.constant(node.constant);
      return node.kind === 'apply' && node.args.length === 0 ? graph.apply(node.name, []) : undefined;
    });
  }

  private *attempt(given: readonly Claim[], round: number, allowance: number): Task<Point, Reason | undefined> {
    const { space } = this;
    this.rule = 'substitution';
    const removed: Solution = [];
    let claims = given;
    for (let step; (step = substituteOne(space, claims, isIn(argumentVariables(claims)))); yield) {
      claims = step.claims;
      removed.unshift([step.variable, step.value]);
    }
    const ranges = space.ranges();
    const conflict = yield* ranges.assume(claims);
    if (conflict !== undefined) return conflict;
    const reduced = reduceFunctions(space, claims, ranges);
    removed.unshift(...reduced.fixed);
    const expanded = applyAdditionTheorems(space, reduced.claims);
    const forms = expanded.every(({ term }, i) => term === reduced.claims[i].term)
      ? [expanded]
      : [expanded, reduced.claims];
    for (const form of forms) {
      const why = yield* this.decide(form, removed, round, allowance);
      if (why !== undefined || this.isSolved) return why;
    }
    this.rule = 'monotonicity';
    for (const form of forms.reverse()) {
      const why = yield* space.effort.within(allowance, this.split(form, round));
      if (why !== undefined) return why;
    }
    return undefined;
  }

  private *decide(
    claims: readonly Claim[],
    removed: Solution,
    round: number,
    allowance: number,
  ): Task<Point, Reason | undefined> {
    const { space, problem } = this;
    const ranges = space.ranges();
    this.rule = 'polynomials';
    const decision = new Decision(space, ranges);
    const conflict = (yield* ranges.assume(claims)) ?? (yield* decision.simplify(claims));
    if (conflict !== undefined) return conflict;
    this.rule = 'covering';
    const hints = new Map<Node, Rational>();
    for (const [variable, copy] of this.copies) {
      const value = problem.point.get(variable);
      if (value && value.bitLength() < 16) hints.set(copy, value);
    }
    const result = yield* space.effort.within(
      decision.isExact ? allowance : allowance / 3,
      decision.cover(round, hints),
    );
    if (typeof result !== 'object') return result;
    if (decision.isExact) {
      this.isSolved = true;
      yield this.pointOf([...result, ...removed]);
    }
    return undefined;
  }

  private *split(given: readonly Claim[], round: number): Task<never, Reason | undefined> {
    const { space } = this;
    let claims = given;
    if (nodesBelow(claims.map(({ term }) => term)).length > MAX_SPLIT_NODES * (round + 1)) return undefined;
    for (let next; (next = substituteOne(space, claims, () => true)?.claims ?? projectOne(space, claims)); yield)
      claims = next;
    const count = variablesOf(claims.map(({ term }) => term)).length;
    const depth = count > MAX_SPLIT_VARIABLES ? 0 : (count + 1) * (3 + 2 * round);
    return yield* new Splitting(space).refute(claims, depth, 1n << BigInt(this.problem.constraints.length));
  }

  /** Variables that the solution leaves free keep their values. */
  private pointOf(solution: Solution): Point {
    const { point } = this.problem;
    const box = new Map(
      Array.from(this.copies, ([variable, copy]) => [copy, pointRange(point.get(variable) ?? Rational.ZERO)]),
    );
    const valueIn = (ranges: Ranges, term: Node): Rational => ranges.of(term).lower?.value ?? Rational.ZERO;
    for (const [atom, term] of solution) box.set(atom, pointRange(valueIn(this.space.ranges(box), term)));
    const values = new Map(point);
    for (const [variable, copy] of this.copies) values.set(variable, box.get(copy)!.lower!.value);
    return values;
  }
}

function isIn(set: ReadonlySet<Node>): (node: Node) => boolean {
  return (node) => set.has(node);
}
