/** One objective, read as a minimum: the best model, the best bound, and the question that closes the gap between them. */
import { Rational } from '@ksmt/linear';
import { Variable, type Formula, type Term, type UnknownReason } from '@ksmt/terms';
import type { Counterexample, DeltaSat, Sat } from '../result.js';
import type { Aim } from './aim.js';
import { decimalNear, GAP, gapAt, type Objective, type Optimum } from './objective.js';

/** Is there a solution with a value below the limit, or with `orAt`, at most the limit? */
export interface Question {
  readonly limit: Rational;
  readonly orAt?: boolean;
  /** What to report if there is none. */
  readonly bound: Rational;
}

/** With a smaller δ, a gap that is not exact is narrowed this far, and stays open. */
const FINEST = '1e-12';
/** A value of more bits than this is rounded before it is reported. */
const SHORT = 64;

export class Gap {
  readonly term: Term;
  /** A variable that no input can name. */
  readonly level: Variable;
  readonly belowLevel: Formula;
  readonly delta: Rational;
  aim: Aim | undefined;
  /** No solution has a value below `low`, and the model's is at most `high`. */
  low: Rational | undefined;
  high: Rational | undefined;
  /** A value that is reached elsewhere. */
  cutoff: Rational | undefined;
  /** The limit of the last probe, if that had no answer. */
  tooHard: Rational | undefined;
  unbounded = false;
  reason: UnknownReason | undefined;
  private readonly objective: Objective;
  private readonly asked: Rational;
  private counterexamples: readonly Counterexample[] | undefined;
  private strides = 0;
  private value: Rational | undefined;
  /** The best model's conjunction has values that come near this and no lower, so the optimum may be exact. */
  private infimum: Rational | undefined;

  constructor(objective: Objective, index: number, delta: Rational) {
    [this.objective, this.asked] = [objective, delta];
    this.term = objective.sense === 'minimize' ? objective.term : objective.term.neg();
    this.level = new Variable(`objective|${index + 1}`, this.term.sort);
    this.belowLevel = this.term.le(this.level);
    this.delta = greater(delta, Rational.parse(FINEST));
  }

  /** The question whose `unsat` ends the work. There is none before a value is known. */
  get closing(): Question | undefined {
    const { value, cutoff, infimum } = this;
    const best = cutoff && !(value && value.compare(cutoff) <= 0) ? cutoff : value;
    if (!best) return undefined;
    if (infimum && best === value) return { limit: infimum, orAt: !infimum.equals(value), bound: infimum };
    return this.question(best.sub(this.#part(GAP.question, best)), best);
  }

  /** A question that a slightly better solution answers. */
  get halfway(): Question {
    const { limit } = this.closing as Question;
    const best = this.value ?? limit;
    return this.question(limit.add(best).div(Rational.of(2)), best);
  }

  get isSettled(): boolean {
    const { low, closing } = this;
    return this.unbounded || (!!low && !!closing && low.compare(closing.bound) >= 0);
  }

  get optimum(): Optimum {
    const { objective, unbounded, reason, low, high, cutoff, counterexamples } = this;
    if (unbounded) return { ...objective, status: 'unbounded' };
    const reached = cutoff && high ? lesser(cutoff, high) : (high ?? cutoff);
    const isClosed = low && reached && reached.sub(low).compare(gapAt(reached, this.asked)) <= 0;
    const [lower, upper] = objective.sense === 'minimize' ? [low, high] : [high?.neg(), low?.neg()];
    return {
      ...objective,
      lower,
      upper,
      ...(counterexamples && { counterexamples }),
      ...(isClosed ? { status: 'closed' } : { status: 'open', reason }),
    };
  }

  /** A question that halves the gap, or with no bound yet, one that is ever further down. */
  probe(): Question {
    const { limit } = this.closing as Question;
    const top = lesser(limit, this.tooHard ?? limit);
    if (this.low) return this.question(this.low.add(top).div(Rational.of(2)), limit);
    const stride = top
      .abs()
      .add(Rational.ONE)
      .mul(Rational.of(2).pow((this.strides++) ** 2));
    return this.question(top.sub(stride), limit);
  }

  /** A question with about this limit. `best` sets the scale of the rounding. */
  question(near: Rational, best: Rational): Question {
    if (this.term.sort === 'Int') return { limit: near.ceil(), bound: near.ceil() };
    const step = this.#part(-GAP.rounding / 2, best);
    const limit = decimalNear(near, step);
    return { limit, bound: decimalNear(limit.add(step), step) };
  }

  /** Only an aim has a use for the level, which has no bounds. */
  formulasOf(question: Question | undefined): Formula[] {
    const height = this.aim ? this.level : this.term;
    const below = question ? [question.orAt ? height.le(question.limit) : height.lt(question.limit)] : [];
    return this.aim ? [this.belowLevel, ...below] : below;
  }

  /** Takes the model's value as the best. False if it is no better, or cannot be bounded. */
  accept({ model }: Sat | DeltaSat, infimum?: Rational): boolean {
    const bounds = model.enclose(this.term);
    if (!bounds || (this.value && bounds.upper.compare(this.value) >= 0)) return false;
    const room = this.#part(GAP.rounding / 4, bounds.upper);
    const isExact = !model.approximate && bounds.lower.equals(bounds.upper);
    const isKept = isExact && (!!infimum || bounds.upper.bitLength() <= SHORT || this.term.sort === 'Int');
    const high = isKept ? bounds.upper : decimalNear(bounds.upper.add(room), room);
    // The solution that an approximate model stands for has a value of its own.
    if (model.approximate && !model.holds(this.term.le(high))) return false;
    this.value = bounds.upper;
    this.high = this.term.sort === 'Int' ? high.floor() : high;
    this.infimum = infimum;
    return true;
  }

  /** Settles for a gap that δ allows. False if it had done so already. */
  forgoExactness(): boolean {
    const { infimum } = this;
    this.infimum = undefined;
    return infimum !== undefined;
  }

  raise(bound: Rational, counterexamples?: readonly Counterexample[]): void {
    if (!this.low || bound.compare(this.low) > 0) [this.low, this.counterexamples] = [bound, counterexamples];
  }

  /** Takes up what boxes have shown of a conjunction that every solution below the limit meets. */
  raiseByBoxes(limit: Rational | undefined): void {
    const minimiser = this.aim?.inevitable;
    for (const [i, number] of minimiser ? [minimiser.plainBound, minimiser.bound].entries() : []) {
      if (!Number.isFinite(number)) continue;
      const proved = Rational.fromNumber(number);
      const bound = limit ? lesser(limit, proved) : proved;
      // Intervals alone give a bound such as 0 exactly, and a certificate for it needs no room.
      this.raise(i === 0 && bound.bitLength() <= SHORT / 2 ? bound : this.question(bound, this.value ?? bound).bound);
    }
  }

  /** The most that later objectives may let this one be, which is as much as its interval has room for. */
  hold(): Formula {
    const { low, high } = this as Gap & { high: Rational };
    if (this.infimum || this.term.sort === 'Int' || low?.equals(high)) return this.term.le(high);
    const room = this.#part(GAP.rounding / 8, high);
    const held = decimalNear(high.add(room), room);
    // An approximate model may lie just beyond what is held, and must still be within the interval.
    this.high = decimalNear(held.add(room), room);
    return this.term.le(held);
  }

  #part(share: number, value: Rational): Rational {
    return gapAt(value, this.delta).mul(Rational.parse(String(share)));
  }
}

const lesser = (a: Rational, b: Rational): Rational => (a.compare(b) < 0 ? a : b);
const greater = (a: Rational, b: Rational): Rational => (a.compare(b) > 0 ? a : b);
