// Exact values for reals that are rational and short. Approximations can never show that 0.1 + 0.2 - 0.3 is zero, or
// which way 0.15 rounds; a fraction can. Fractions are not reduced, and an operation gives up once they are long, so
// that each costs a bounded time and the enclosures take over.

import { DomainError } from '../errors.js';
import { Dyadic } from '../numbers/dyadic.js';

export interface Fraction {
  readonly numerator: Dyadic;
  /** Positive. */
  readonly denominator: Dyadic;
}

const MAX_LENGTH = 4096;

export function wholeFraction(numerator: Dyadic): Fraction {
  return { numerator, denominator: Dyadic.ONE };
}

export function negateFraction({ numerator, denominator }: Fraction): Fraction {
  return { numerator: numerator.negate(), denominator };
}

export function invertFraction({ numerator, denominator }: Fraction): Fraction {
  if (numerator.sign === 0) throw new DomainError('divide', 'the divisor is zero', true);
  return { numerator: denominator.multiply(numerator.sign), denominator: numerator.abs() };
}

export function addFractions(left: Fraction, right: Fraction): Fraction | undefined {
  if (lengthOf(left) + lengthOf(right) > MAX_LENGTH) return undefined;
  if (left.denominator.compare(right.denominator) < 0) return addFractions(right, left);
  // Sums of decimals stay short, because one denominator divides the other.
  const factor = left.denominator.divide(right.denominator, 0, 'down');
  if (factor.multiply(right.denominator).equals(left.denominator)) {
    return { numerator: left.numerator.add(right.numerator.multiply(factor)), denominator: left.denominator };
  }
  return {
    numerator: left.numerator.multiply(right.denominator).add(right.numerator.multiply(left.denominator)),
    denominator: left.denominator.multiply(right.denominator),
  };
}

export function multiplyFractions(left: Fraction, right: Fraction): Fraction | undefined {
  if (lengthOf(left) + lengthOf(right) > MAX_LENGTH) return undefined;
  return {
    numerator: left.numerator.multiply(right.numerator),
    denominator: left.denominator.multiply(right.denominator),
  };
}

/** Undefined unless the exponent is a small integer. */
export function raiseFraction(base: Fraction, exponent: Fraction): Fraction | undefined {
  if (lengthOf(exponent) > MAX_LENGTH) return undefined;
  const whole = exponent.numerator.divide(exponent.denominator, 0, 'down');
  const count = Math.abs(whole.toNumber());
  if (!whole.multiply(exponent.denominator).equals(exponent.numerator)) return undefined;
  if (count * lengthOf(base) > MAX_LENGTH || base.numerator.sign === 0) return undefined;
  const result = { numerator: raise(base.numerator, count), denominator: raise(base.denominator, count) };
  return whole.sign < 0 ? invertFraction(result) : result;
}

/** The exact power, for 0 ≤ count < 2^31. */
export function raise(base: Dyadic, count: number): Dyadic {
  let result = Dyadic.ONE;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    result = result.multiply(result);
    if ((count >> bit) & 1) result = result.multiply(base);
  }
  return result;
}

function lengthOf({ numerator, denominator }: Fraction): number {
  return Math.max(spanOf(numerator), spanOf(denominator));
}

/** The bits needed to write it out, from the binary point. */
function spanOf(value: Dyadic): number {
  return Math.max(0, value.magnitude) - Math.min(0, value.exponent);
}
