/**
 * The order of the exact methods: ranges, then polynomial simplification, a covering, and analysis at touching points.
 * Each has an allowance, and rounds with greater allowances, more digits and other variable orders follow.
 */
import { MAX_VARIABLES } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { nodesBelow } from '@ksmt/terms';
import type { Effort, Node, Point, Problem, Task } from '@ksmt/terms';
import type { Claim, Reason } from './claim.js';
import { substituteInArguments } from './elimination.js';
import { applyAdditionTheorems } from './functions/addition.js';
import { reduceFunctions } from './functions/reduction.js';
import { claimsOf, Copy } from './problem.js';
import { ElementaryRanges } from './ranges/elementary.js';
import { pointRange } from './ranges/range.js';
import { Decision, type Solution } from './systems/decide.js';
import { refuteTouching } from './touching/index.js';
import { Workspace } from './workspace.js';

const FIRST_ALLOWANCE = 30_000;
const ROUNDS = 7;
/** The precision of irrational values, by round. */
const BITS = [64, 128, 400];
/** Each end of a range carries a bit for each premise. */
const MAX_PREMISES = 8000;
/** With more applications of functions than this, what the first round leaves open is out of reach. */
const MANY_APPLICATIONS = 24;
const MAX_HINT_BITS = 16;

export class Strategy {
  /** The method at work. */
  rule = 'ranges';
  readonly copy: Copy;
  private readonly problem: Problem;
  private readonly space: Workspace;
  private isSolved = false;

  constructor(problem: Problem, effort: Effort) {
    this.problem = problem;
    this.space = new Workspace(effort, BITS[0], problem.constraints.length);
    this.copy = new Copy(problem, this.space);
  }

  *run(): Task<Point, Reason | undefined> {
    const { space } = this;
    const { effort } = space;
    if (this.problem.constraints.length > MAX_PREMISES) return undefined;
    const claims = claimsOf(this.problem);
    const conflict = yield* space.ranges().assume(claims);
    if (conflict !== undefined) return conflict;
    const atoms = nodesBelow(claims.map(({ term }) => term)).filter(({ kind }) => kind !== 'sum' && kind !== 'product');
    if (atoms.length > MAX_VARIABLES) return undefined;
    const rounds = atoms.filter((atom) => 'args' in atom).length > MANY_APPLICATIONS ? 1 : ROUNDS;
    for (let round = 0; round < rounds && !this.isSolved; round++) {
      if (round > 0 && round < BITS.length) space.elementary = new ElementaryRanges(BITS[round], effort);
      effort.overdrawn = false;
      const allowance = FIRST_ALLOWANCE * 3 ** round;
      const why = yield* effort.within(10 * allowance, this.#attempt(round, allowance));
      if (why !== undefined) return why;
      if (!effort.overdrawn && round + 1 >= BITS.length) break;
    }
    return undefined;
  }

  *#attempt(round: number, allowance: number): Task<Point, Reason | undefined> {
    const { space } = this;
    this.rule = 'substitution';
    const { claims, removed } = yield* substituteInArguments(space, this.copy.claims());
    const ranges = space.ranges();
    const conflict = yield* ranges.assume(claims);
    if (conflict !== undefined) return conflict;
    const { claims: reduced, fixed } = reduceFunctions(space, claims, ranges);
    yield;
    const expanded = applyAdditionTheorems(space, reduced);
    const forms = expanded.every(({ term }, i) => term === reduced[i].term) ? [reduced] : [expanded, reduced];
    let why: Reason | undefined;
    for (const form of forms) {
      why ??= yield* this.#decide(form, [...fixed, ...removed], round, allowance);
      if (why !== undefined || this.isSolved) return why;
    }
    this.rule = 'touching';
    for (const form of forms.reverse()) why ??= yield* refuteTouching(space, form, round, allowance);
    return why;
  }

  *#decide(
    claims: readonly Claim[],
    removed: Solution,
    round: number,
    allowance: number,
  ): Task<Point, Reason | undefined> {
    const { space } = this;
    const ranges = space.ranges();
    this.rule = 'polynomials';
    const decision = new Decision(space, ranges);
    const conflict = (yield* ranges.assume(claims)) ?? (yield* decision.simplify(claims));
    if (conflict !== undefined) return conflict;
    this.rule = 'covering';
    const share = decision.isExact ? allowance : allowance / 3;
    const result = yield* space.effort.within(share, decision.cover(round, this.#hints()));
    if (typeof result !== 'object') return result;
    const point = this.#pointOf([...result, ...removed]);
    this.isSolved = [...point].every(([variable, value]) => !variable.integer || value.isInteger());
    if (this.isSolved) yield point;
    return undefined;
  }

  /** The search's own values meet the linear constraints, so the simple ones among them are worth trying first. */
  #hints(): Map<Node, Rational> {
    const hints = new Map<Node, Rational>();
    for (const [variable, copy] of this.copy.variables) {
      const value = this.problem.point.get(variable);
      if (value && value.bitLength() < MAX_HINT_BITS) hints.set(copy, value);
    }
    return hints;
  }

  /** Variables that the solution leaves free keep their values. */
  #pointOf(solution: Solution): Point {
    const point = new Map(this.problem.point);
    const values = new Map(
      Array.from(this.copy.variables, ([variable, copy]) => [copy, pointRange(point.get(variable)!)]),
    );
    for (const [atom, term] of solution) {
      values.set(atom, pointRange(this.space.ranges(values).of(term).lower?.value ?? Rational.ZERO));
    }
    for (const [variable, copy] of this.copy.variables) point.set(variable, values.get(copy)!.lower!.value);
    return point;
  }
}
