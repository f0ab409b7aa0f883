// Correctly rounded decimal digits. Rounding is monotone, so when both ends of an enclosure round to the same digits,
// so does the number (Ziv, "Fast evaluation of elementary mathematical functions with correctly rounded last bit",
// 1991). Each function here makes one attempt, and returns undefined if it needs more bits. Ties go away from zero.

import type { Arithmetic } from '../enclosures/arithmetic.js';
import { Enclosure } from '../enclosures/enclosure.js';
import { Dyadic } from '../numbers/dyadic.js';
import type { Expression } from './expression.js';
import { raise } from './fraction.js';

const MAX_EXACT_POWER = 200_000;

export function fixedNotation(x: Expression, places: number, arithmetic: Arithmetic): string | undefined {
  const value = x.evaluate(arithmetic);
  const rounded = roundScaled(x, value, places, arithmetic);
  if (!rounded.isPoint()) return undefined;
  const digits = digitsOf(rounded.lower).padStart(places + 1, '0');
  const sign = rounded.lower.sign !== 0 && value.lower.sign < 0 ? '-' : '';
  return rounded.lower.sign !== 0 && !value.sign() ? undefined : sign + withPoint(digits, digits.length - places);
}

export function exponentialNotation(x: Expression, places: number, arithmetic: Arithmetic): string | undefined {
  const value = x.evaluate(arithmetic);
  const sign = value.sign();
  if (sign === undefined) return undefined;
  if (sign === 0) return `${withPoint('0'.repeat(places + 1), 1)}e+0`;
  const tooLong = raise(Dyadic.from(10), places + 1);
  // The exponent is the least one whose digits fit, and the search starts just below it.
  for (let exponent = Math.floor((value.abs().lower.magnitude - 1) * (Math.LN2 / Math.LN10) - 0.01); ; exponent++) {
    const rounded = roundScaled(x, value, places - exponent, arithmetic);
    if (rounded.lower.compare(tooLong) >= 0) continue;
    if (!rounded.isPoint()) return undefined;
    return `${sign < 0 ? '-' : ''}${withPoint(digitsOf(rounded.lower), 1)}e${exponent < 0 ? '' : '+'}${exponent}`;
  }
}

/** Encloses the integer nearest to |x| · 10^power. */
function roundScaled(x: Expression, value: Enclosure, power: number, arithmetic: Arithmetic): Enclosure {
  if (x.exact && Math.abs(power) <= MAX_EXACT_POWER) {
    const { numerator, denominator } = x.exact;
    const scale = raise(Dyadic.from(10), Math.abs(power));
    if (power < 0) return Enclosure.point(numerator.abs().divide(denominator.multiply(scale), 0));
    return Enclosure.point(numerator.abs().multiply(scale).divide(denominator, 0));
  }
  const scale = arithmetic.pow(10, Math.abs(power));
  const { lower, upper } = power < 0 ? arithmetic.divide(value.abs(), scale) : arithmetic.multiply(value.abs(), scale);
  return Enclosure.of(lower.round(0), upper.round(0));
}

function digitsOf(integer: Dyadic): string {
  return integer.toFixedPoint(0).toString();
}

function withPoint(digits: string, position: number): string {
  return position === digits.length ? digits : `${digits.slice(0, position)}.${digits.slice(position)}`;
}
