/**
 * The simplest rational of an interval has both the least denominator and the least numerator in magnitude. Its
 * continued fraction is what those of the two ends share, followed by the least term that fits between them.
 */
import { Rational } from './rational.js';

/** The simplest rational in the closed interval from `lower` to `upper`. */
export function simplestBetween(lower: Rational, upper: Rational): Rational {
  if (lower.compare(upper) > 0) throw new RangeError(`no number lies from ${lower} up to ${upper}`);
  return simplestWithin(lower, false, upper, false);
}

/** The simplest rational of an interval that is not empty, each of whose ends may be open. */
export function simplestWithin(lower: Rational, lowerOpen: boolean, upper: Rational, upperOpen: boolean): Rational {
  if (lower.equals(upper)) return lower;
  if (upper.sign() < (upperOpen ? 1 : 0)) return simplestWithin(upper.neg(), upperOpen, lower.neg(), lowerOpen).neg();
  if (lower.sign() < (lowerOpen ? 0 : 1)) return Rational.ZERO;
  // What is left of the interval runs from a/b to c/d, and a point x of it stands for (p·x + q) / (r·x + s).
  let [a, b, c, d] = [lower.numerator, lower.denominator, upper.numerator, upper.denominator];
  let [p, q, r, s] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = a / b;
    const least = !lowerOpen && whole * b === a ? whole : whole + 1n;
    if (upperOpen ? least * d < c : least * d <= c) return Rational.of(p * least + q, r * least + s);
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
    [p, q, r, s] = [p * whole + q, p, r * whole + s, r];
    [lowerOpen, upperOpen] = [upperOpen, lowerOpen];
  }
}
