/**
 * The search on one connected set of constraints: descend in doubles, and certify what looks like a solution. Where the
 * constraints only nearly have one, every descent ends there and every certificate fails, so failed certificates may
 * take only a share of the effort.
 */
import { Rational } from '@ksmt/linear';
import type { Constraint, Meter, Point, Problem, Task } from '@ksmt/terms';
import { Certifier } from './exact/certifier.js';
import { Descent, type Outcome } from './numeric/descent.js';
import { roundIntegers, simplifyValues } from './numeric/dive.js';
import { estimateOf } from './numeric/screen.js';
import { Starts } from './numeric/starts.js';
import { System, type Estimate } from './numeric/system.js';
import type { Witness } from './witness.js';

/** A descent that ends nearer than this may be at a solution that doubles cannot resolve. */
const PROMISING = 1e-5;
/** A further δ-point is reported only if it is this much nearer than the last. */
const MUCH_NEARER = 1e4;
const NEAREST = 1e-12;

export class Explorer {
  /** The best so far. */
  witness: Witness | undefined;
  private readonly problem: Problem;
  private readonly meter: Meter;
  private readonly descent: Descent;
  private readonly starts: Starts;
  private lazyCertifier: Certifier | undefined;
  /** What the next δ-point must meet. Zero once none is wanted. */
  private slack: Rational;
  private attempts = 0;
  /** The effort that may still go into certificates. */
  private credit = 0;

  constructor(problem: Problem, constraints: readonly Constraint[]) {
    this.problem = { ...problem, constraints };
    this.meter = problem.meter;
    this.descent = new Descent(new System(constraints, true, problem.meter));
    this.starts = new Starts(this.descent.system, problem.random);
    this.slack = problem.delta;
  }

  get isSolved(): boolean {
    return this.witness !== undefined && this.witness.kind !== 'near';
  }

  /** Whether further attempts can find nothing new. */
  get isExhausted(): boolean {
    return this.descent.system.unknowns.length === 0 && this.attempts > 3;
  }

  /** One descent, from the problem's point at first and from a new start afterwards. */
  *attempt(): Task<never> {
    const attempt = this.attempts++;
    const x = attempt === 0 ? this.startAt(this.problem.point) : this.starts.next();
    if (this.isSolved) return;
    const { distance } = yield* this.seekSolution(x);
    this.starts.record(x, distance);
    if (!this.isSolved && attempt % (attempt < 16 ? 4 : 15) === 3) yield* this.seekNearPoint(x);
  }

  *polish(start: Point): Task<never> {
    const x = this.startAt(start);
    if (!this.isSolved) yield* this.seekSolution(x);
    if (this.witness || this.slack.isZero()) return;
    this.keepNearPoint(estimateOf(start));
    if (this.slack === this.problem.delta) yield* this.seekNearPoint(this.startAt(start));
  }

  private get certifier(): Certifier {
    return (this.lazyCertifier ??= new Certifier(this.problem.constraints, this.meter));
  }

  /** The point as a start. It may be a solution already, and one that doubles would lose. */
  private startAt(point: Point): Float64Array {
    const { system } = this.descent;
    const own = new Map(system.variables.map((variable) => [variable, point.get(variable) ?? Rational.ZERO]));
    const x = system.vectorOf(estimateOf(own));
    if (!system.clearlyFails(x) && this.certifier.accepts(own, Rational.ZERO))
      this.witness = { kind: 'exact', point: own };
    return x;
  }

  private *seekSolution(x: Float64Array): Task<never, Outcome> {
    const before = this.meter.spent;
    const outcome = yield* this.descend(x, 0);
    this.credit += (this.meter.spent - before) / 2;
    if (outcome.distance < PROMISING && (this.credit >= 0 || (outcome.clear && this.attempts < 8))) {
      const start = this.meter.spent;
      yield* this.certify(x, outcome);
      this.credit -= this.meter.spent - start;
    }
    return outcome;
  }

  private *certify(x: Float64Array, outcome: Outcome): Task<never> {
    const estimate = this.estimateAt(x);
    if (!estimate) return;
    let witness = yield* this.certifier.solution(estimate);
    if (!witness && outcome.clear && (yield* simplifyValues(this.descent, x))) {
      witness = yield* this.certifier.solution(this.estimateAt(x) ?? estimate);
    }
    if (witness) this.witness = witness;
    else if (!this.slack.isZero()) this.keepNearPoint(estimate);
  }

  private *seekNearPoint(x: Float64Array): Task<never> {
    if (this.slack.isZero()) return;
    const { distance } = yield* this.descend(x, 0.9 * this.slack.toNumber());
    const estimate = distance < PROMISING ? this.estimateAt(x) : undefined;
    if (estimate) this.keepNearPoint(estimate);
  }

  private keepNearPoint(estimate: Estimate): void {
    const point = this.certifier.nearPoint(estimate, this.slack);
    if (!point) return;
    this.witness = { kind: 'near', point };
    this.slack = this.slack.toNumber() > NEAREST ? this.slack.div(Rational.of(MUCH_NEARER)) : Rational.ZERO;
  }

  private *descend(x: Float64Array, slack: number): Task<never, Outcome> {
    const { descent } = this;
    let outcome = yield* descent.run(x, { slack });
    const isBadlyScaled = outcome.distance < 1e-3 && x.some((value) => value !== 0 && Math.abs(value) < 1e-3);
    if (!outcome.settled && isBadlyScaled) {
      const trial = x.slice();
      const relative = yield* descent.run(trial, { slack, relative: true });
      if (relative.settled) x.set(trial);
      if (relative.settled) outcome = relative;
    }
    const hasIntegers = descent.system.unknowns.some((variable) => variable.integer);
    return hasIntegers && outcome.distance < PROMISING ? yield* roundIntegers(descent, x, slack) : outcome;
  }

  private estimateAt(x: Float64Array): Estimate | undefined {
    const estimate = this.descent.system.estimateAt(x);
    return [...estimate.values()].every(Number.isFinite) ? estimate : undefined;
  }
}
