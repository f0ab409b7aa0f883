/** Between the solver's rationals and the dyadic numbers that machines compute with. */
import { Enclosure, type Arithmetic, type Dyadic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';

/** A closed interval. */
export interface Bounds {
  readonly lower: Rational;
  readonly upper: Rational;
}

export function rationalOf(value: Dyadic): Rational {
  const { numerator, denominator } = value.toFraction();
  return Rational.of(numerator, denominator);
}

/** An integer stays exact at any precision, which keeps it fit to be an exponent. */
export function encloseRational(value: Rational, arithmetic: Arithmetic): Enclosure {
  const { numerator, denominator } = value;
  return denominator === 1n ? Enclosure.point(numerator) : arithmetic.fraction(numerator, denominator);
}
