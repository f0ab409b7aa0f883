/**
 * The search on one connected set of constraints: descend in doubles, and certify what looks like a solution. Where the
 * constraints only nearly have one, every descent ends there and every certificate fails. So the effort is kept in
 * accounts, and certificates and the search for δ-points each get a share of what the descents took.
 */
import { Rational } from '@ksmt/linear';
import type { Constraint, Meter, Point, Problem, Random, Task } from '@ksmt/terms';
import { Certifier } from './exact/certifier.js';
import { Descent, type Outcome } from './numeric/descent.js';
import { simplifyValues } from './numeric/dive.js';
import { Equations, isLargeSystem } from './numeric/equations.js';
import { estimateOf, HUGE } from './numeric/screen.js';
import { settle } from './numeric/settle.js';
import { Starts } from './numeric/starts.js';
import { System, type Estimate } from './numeric/system.js';
import type { Witness } from './witness.js';

/** A descent that ends nearer than this may be at a solution that doubles cannot resolve. */
const PROMISING = 1e-5;
/** The search begins with clear solutions only, and then goes on for a while without δ-points. */
const QUICK = { attempts: 2, effort: 20_000 };
const EXACTING = { attempts: 20, effort: 150_000 };
/** A further δ-point is reported only if it is this much nearer than the last. */
const MUCH_NEARER = 1e4;
const NEAREST = 1e-12;
/** The effort that one certificate may take at first, where doubles show a solution clearly and where they do not. */
const ALLOWANCES = { clear: 1e6, doubtful: 2e4 };
/** And for each constraint of a large system of equations. */
const ALLOWANCE_EACH = 2000;

type Account = 'descents' | 'clear' | 'doubtful' | 'near' | 'equations';

export class Explorer {
  /** The best so far. */
  witness: Witness | undefined;
  private readonly constraints: readonly Constraint[];
  private readonly given: Point;
  private readonly meter: Meter;
  private readonly random: Random;
  private readonly equations: Equations | undefined;
  private readonly efforts: Record<Account, number> = { descents: 0, clear: 0, doubtful: 0, near: 0, equations: 0 };
  /** Each is costly to set up, and a large system of equations may need neither of the first two. */
  private lazyDescent: Descent | undefined;
  private lazyStarts: Starts | undefined;
  private lazyCertifier: Certifier | undefined;
  /** What the next δ-point must meet. Zero once none is wanted. */
  private slack: Rational;
  private attempts = 0;

  constructor({ point, delta, meter, random }: Problem, constraints: readonly Constraint[]) {
    this.constraints = constraints;
    this.given = point;
    this.meter = meter;
    this.random = random;
    this.equations = isLargeSystem(constraints, meter) ? new Equations(constraints, meter, random) : undefined;
    this.slack = delta;
  }

  get isSolved(): boolean {
    return this.witness !== undefined && this.witness.kind !== 'near';
  }

  /** Whether further attempts can find nothing new. */
  get isExhausted(): boolean {
    return this.#isPast(EXACTING) && this.descent.system.unknowns.length === 0;
  }

  /** One descent, from the problem's point at first and from a new start afterwards. */
  *attempt(): Task<never> {
    const { efforts, equations } = this;
    let root: Estimate | undefined;
    if (equations && (equations.isFresh || efforts.equations <= efforts.descents)) {
      root = yield* this.#charge('equations', this.#solveEquations(equations));
      if (this.isSolved || !root) return;
    }
    const { violations, system } = this.descent;
    const x = root ? system.vectorOf(root) : this.attempts++ === 0 ? this.#startAt(this.given) : this.starts.next();
    if (this.isSolved) return;
    const outcome = yield* this.#charge('descents', settle(this.descent, x, this.starts.settingsFor(x)));
    this.starts.record(x, outcome.distance);
    if (outcome.clear && efforts.clear <= 2 * efforts.descents + 10_000) {
      yield* this.#charge('clear', this.#certify(x, outcome));
    } else if (outcome.distance < PROMISING && this.#isPast(QUICK) && efforts.doubtful <= efforts.descents / 4) {
      yield* this.#charge('doubtful', this.#certify(x, outcome));
    }
    const nearShare = !this.witness && outcome.distance < 0.3 ? 1 / 2 : 1 / 16;
    const isDue = this.#isPast(EXACTING) || (this.#isPast(QUICK) && violations.areDwarfedBy(this.slack.toNumber()));
    if (!this.isSolved && isDue && efforts.near <= nearShare * efforts.descents) {
      yield* this.#charge('near', this.#seekNearPoint(x));
    }
  }

  *polish(start: Point): Task<never> {
    const x = this.#startAt(start);
    if (this.isSolved) return;
    const outcome = yield* settle(this.descent, x, {});
    if (outcome.distance < PROMISING) yield* this.#certify(x, outcome);
    const isHopeful = outcome.distance < 0.1 || this.descent.violations.areDwarfedBy(this.slack.toNumber());
    if (!this.witness && isHopeful) yield* this.#seekNearPoint(x);
    if (!this.witness) this.#keepNearPoint(estimateOf(start));
  }

  private get descent(): Descent {
    return (this.lazyDescent ??= new Descent(new System(this.constraints, true, this.meter)));
  }

  private get starts(): Starts {
    return (this.lazyStarts ??= new Starts(this.descent.system, this.random));
  }

  private get certifier(): Certifier {
    return (this.lazyCertifier ??= new Certifier(this.constraints, this.meter));
  }

  #isPast(phase: typeof QUICK): boolean {
    return this.attempts > phase.attempts || this.efforts.descents > phase.effort;
  }

  /** Runs a task, and books its effort: what it spends itself, and not what others spend while it pauses. */
  *#charge<Result>(account: Account, task: Task<never, Result>): Task<never, Result> {
    for (;;) {
      const before = this.meter.spent;
      const step = task.next();
      this.efforts[account] += this.meter.spent - before;
      if (step.done) return step.value;
      yield;
    }
  }

  /** The point as a start. It may be a solution already, and one that doubles would lose. */
  #startAt(point: Point): Float64Array {
    const { system } = this.descent;
    const own = new Map(system.variables.map((variable) => [variable, point.get(variable) ?? Rational.ZERO]));
    const x = system.vectorOf(estimateOf(own));
    const isSolution = !system.clearlyFails(x) && this.certifier.accepts(own, Rational.ZERO);
    if (isSolution) this.witness = { kind: 'exact', point: own };
    return x;
  }

  /** A root that is no solution, or cannot be proved one, becomes the start of the descent. */
  *#solveEquations(equations: Equations): Task<never, Estimate | undefined> {
    const found = yield* equations.solve();
    if (!found || ![...found.values()].every((value) => Math.abs(value) < HUGE)) return undefined;
    const root = new Map([...estimateOf(this.given), ...found]);
    const allowance = ALLOWANCES.clear + ALLOWANCE_EACH * this.constraints.length;
    this.witness = (yield* this.certifier.solution(root, allowance, true)) ?? this.witness;
    return root;
  }

  *#certify(x: Float64Array, { clear }: Outcome): Task<never> {
    const estimate = this.#estimateAt(x);
    if (!estimate) return;
    const allowance = ALLOWANCES[clear ? 'clear' : 'doubtful'] + this.efforts.descents / 8;
    this.witness = (yield* this.certifier.solution(estimate, allowance)) ?? this.witness;
    if (this.isSolved || !clear) return;
    this.#keepNearPoint(estimate);
    if (this.isSolved || !(yield* simplifyValues(this.descent, x))) return;
    this.witness = (yield* this.certifier.solution(this.#estimateAt(x) ?? estimate, allowance)) ?? this.witness;
  }

  *#seekNearPoint(x: Float64Array): Task<never> {
    if (this.slack.isZero()) return;
    const { scaling } = this.starts.settingsFor(x);
    const { distance } = yield* settle(this.descent, x, { scaling, slack: 0.9 * this.slack.toNumber() });
    const estimate = distance < PROMISING ? this.#estimateAt(x) : undefined;
    if (estimate) this.#keepNearPoint(estimate);
  }

  #keepNearPoint(estimate: Estimate): void {
    const point = this.slack.isZero() ? undefined : this.certifier.nearPoint(estimate, this.slack);
    if (!point) return;
    this.witness = { kind: this.certifier.accepts(point, Rational.ZERO) ? 'exact' : 'near', point };
    this.slack = this.slack.toNumber() > NEAREST ? this.slack.div(Rational.of(MUCH_NEARER)) : Rational.ZERO;
  }

  #estimateAt(x: Float64Array): Estimate | undefined {
    const estimate = this.descent.system.estimateAt(x);
    return [...estimate.values()].every((value) => Math.abs(value) < HUGE) ? estimate : undefined;
  }
}
