import { Enclosure, type Arithmetic } from '@ksmt/exact-real';
import type { Rational } from '@ksmt/linear';

/** An integer stays exact at any precision, which keeps it fit to be an exponent. */
export function encloseRational({ numerator, denominator }: Rational, arithmetic: Arithmetic): Enclosure {
  return denominator === 1n ? Enclosure.point(numerator) : arithmetic.fraction(numerator, denominator);
}
