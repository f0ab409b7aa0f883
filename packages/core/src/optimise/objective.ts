/** What is to be optimised, and what a check finds out about it. */
import { Rational } from '@ksmt/linear';
import type { Term, UnknownReason } from '@ksmt/terms';
import type { Counterexample } from '../result.js';

export interface Objective {
  readonly sense: 'minimize' | 'maximize';
  readonly term: Term;
}

/**
 * For a minimum, no solution has a value below `lower`, and the model's is at most `upper`. For a maximum they change
 * places. A missing end is infinite.
 */
export interface Optimum extends Objective {
  readonly lower?: Rational;
  readonly upper?: Rational;
  /** `closed` once upper − lower ≤ δ·max(1, |upper|), and `unbounded` only if that is proved. */
  readonly status: 'closed' | 'open' | 'unbounded';
  /** Why a check has ended with the gap open. */
  readonly reason?: UnknownReason;
  /** Only with universal quantifiers: the instances of them that the proved end rests on. */
  readonly counterexamples?: readonly Counterexample[];
}

/**
 * How the gap that δ allows is spent, in parts of it. A point is a local minimum up to `descent`, and is certified with as
 * much room again. Boxes are pruned at `pruning` below its value, which refutes the question asked at `question` below it.
 * The bound that is reported lies up to `rounding` lower still, so that it is short, and a certificate has room.
 */
export const GAP = { descent: 0.04, pruning: 0.86, question: 0.92, rounding: 0.04 } as const;

/** The width at which an interval with this end is closed, whichever of its ends is the upper one. */
export function gapAt(value: Rational, delta: Rational): Rational {
  const relative = value.abs().div(delta.add(Rational.ONE));
  return relative.compare(Rational.ONE) > 0 ? delta.mul(relative) : delta;
}

/** A decimal with few digits between `near` and `near + reach`. */
export function decimalNear(near: Rational, reach: Rational): Rational {
  for (let scale = Rational.ONE; !reach.isZero(); scale = scale.mul(Rational.of(10))) {
    const decimal = near.mul(scale)[reach.sign() > 0 ? 'ceil' : 'floor']().div(scale);
    if (decimal.sub(near).abs().compare(reach.abs()) <= 0) return decimal;
  }
  return near;
}
