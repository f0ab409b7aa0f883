// Floating-point operations on dyadics: the exact result rounded in one direction to a number of significant bits,
// at a cost that depends on the bits and not on the exponents.

import JSBI from 'jsbi';
import { Dyadic } from './dyadic.js';
import { ONE, squareRoot } from './integer.js';

export type Direction = 'down' | 'up';

export function roundedSum(left: Dyadic, right: Dyadic, bits: number, direction: Direction): Dyadic {
  if (left.magnitude < right.magnitude) return roundedSum(right, left, bits, direction);
  if (right.sign === 0) return left.roundToBits(bits, direction);
  // A summand below both the last bit of the other and the last bit of the result matters only by its sign.
  const negligible = Math.min(left.exponent, left.magnitude - bits) - 2;
  const summand = right.magnitude < negligible ? Dyadic.from(right.sign).scale(negligible) : right;
  return left.add(summand).roundToBits(bits, direction);
}

export function roundedProduct(left: Dyadic, right: Dyadic, bits: number, direction: Direction): Dyadic {
  return left.multiply(right).roundToBits(bits, direction);
}

export function roundedQuotient(dividend: Dyadic, divisor: Dyadic, bits: number, direction: Direction): Dyadic {
  if (dividend.sign === 0) return dividend;
  return dividend.divide(divisor, bits - dividend.magnitude + divisor.magnitude, direction);
}

/** Both roundings of the square root of a value that is not negative. They are equal if the root is exact. */
export function roundedRoots(value: Dyadic, bits: number): [down: Dyadic, up: Dyadic] {
  if (value.sign === 0) return [value, value];
  const places = bits - Math.floor(value.magnitude / 2);
  const root = squareRoot(value.toFixedPoint(2 * places));
  const down = Dyadic.of(root, -places);
  return [down, down.multiply(down).equals(value) ? down : Dyadic.of(JSBI.add(root, ONE), -places)];
}
