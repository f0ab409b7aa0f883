/**
 * Why bounds contradict each other. If every summand of an equation Σ aᵢxᵢ = 0 is bounded on the same side and the
 * bounds do not add up to zero or beyond, then those bounds, weighted by |aᵢ|, sum to a false statement about constants.
 */
import { Rational } from '@ksmt/linear';
import type { Bound, Bounds } from './bounds.js';
import type { Row } from './row.js';

/** Bounds that cannot hold together. */
export interface Explanation {
  /** The reasons that the bounds were asserted with. */
  reasons: number[];
  /**
   * A positive Farkas multiplier for each reason, whose bound is read as `variable - value ≤ 0` or
   * `value - variable ≤ 0`. Where a bound was implied, its negation has the multiplier 1. Call this before the simplex
   * next changes.
   */
  multipliers(): Rational[];
}

export function explainClash(first: Bound, second: Bound): Explanation {
  return { reasons: [first.reason, second.reason], multipliers: () => [Rational.ONE, Rational.ONE] };
}

/**
 * The bounds that limit each summand of a row, from above or from below. The summand at `implied`, unless that is -1,
 * is left out: the others imply a bound on it.
 */
export function explainRow(row: Row, bounds: Bounds, fromAbove: boolean, implied: number): Explanation {
  const reasons: number[] = [];
  for (let index = 0; index < row.size; index++) {
    if (index !== implied) reasons.push((limitOf(row, index, bounds, fromAbove) as Bound).reason);
  }
  const multipliers = (): Rational[] => {
    const unit = implied < 0 ? Rational.ONE : row.coefficient(implied);
    const all = Array.from({ length: row.size }, (_, index) => row.coefficient(index).div(unit).abs());
    return all.filter((_, index) => index !== implied);
  };
  return { reasons, multipliers };
}

/** The bound that limits one summand of a row from above or from below. */
export function limitOf(row: Row, index: number, bounds: Bounds, fromAbove: boolean): Bound | undefined {
  return bounds.get(row.variables[index], row.coefficients[index] > 0 === fromAbove);
}
