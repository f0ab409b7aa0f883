// The kernels compute on integers that stand for multiples of 2^-places, called units. They share one contract: the
// result is within 2 units of the function's value at the exact argument. Each works with guard bits that outweigh its
// own rounding errors, which leaves one unit for those and one for dropping the guard bits.

import JSBI from 'jsbi';
import { shift } from '../numbers/integer.js';

/** Called from long loops. It may throw to end the computation. */
export type Interrupt = () => void;

/** Outweighs a few units of error in each of up to 2^26 steps, more than any precision allowed can need. */
export const GUARD_BITS = 32;

/** The product, less than one unit too small. */
export function fixedProduct(left: JSBI, right: JSBI, places: number): JSBI {
  return shift(JSBI.multiply(left, right), -places);
}

/** The quotient, less than one unit off. */
export function fixedQuotient(dividend: JSBI, divisor: JSBI, places: number): JSBI {
  return JSBI.divide(shift(dividend, places), divisor);
}
