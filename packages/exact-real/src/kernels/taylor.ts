// Taylor series by rectangular splitting (Paterson and Stockmeyer, 1973; Smith, 1989). With the first √n powers of the
// argument at hand, Horner's rule needs a long multiplication only at every √n-th term; the others cost a short division.
// A term that will be multiplied by a small power needs that many places fewer, which halves the work again.

import JSBI from 'jsbi';
import { ONE, ZERO, bitLength, shift } from '../numbers/integer.js';
import { fixedProduct } from './fixed-point.js';

/**
 * The sum over k < count of z^k / (divisor(1) ⋯ divisor(k)), for |z| ≤ 1 and whole divisors with |divisor(k)| ≥ k. The j-th
 * power is under 2j units off and no step enlarges an error, so the sum is under 4 · count² units off.
 */
export function taylorSum(z: JSBI, count: number, divisor: (index: number) => number, places: number): JSBI {
  const smallness = Math.max(0, places - bitLength(z));
  const block = Math.ceil(Math.sqrt(count));
  const powers = [shift(ONE, places), z];
  for (let j = 1; j < block; j++) {
    const idle = Math.min(places, j * smallness);
    powers.push(fixedProduct(powers[j], shift(z, -idle), places - idle));
  }
  let sum = ZERO;
  let kept = 0;
  for (let first = count - 1 - ((count - 1) % block); first >= 0; first -= block) {
    const dropped = Math.min(places, first * smallness);
    sum = fixedProduct(sum, shift(powers[block], -dropped), kept);
    kept = places - dropped;
    for (let k = Math.min(count, first + block); k > first; k--) {
      sum = JSBI.add(shift(powers[k - 1 - first], -dropped), JSBI.divide(sum, JSBI.BigInt(divisor(k))));
    }
  }
  return sum;
}

/** An n ≥ 2 with |x|^n / n! below one unit, for |x| ≤ 2^-smallness ≤ 1. All later terms together are below that too. */
export function taylorDegree(smallness: number, places: number): number {
  let degree = 1;
  for (let bits = smallness; bits < places || degree < 2; bits += smallness + 31 - Math.clz32(degree)) degree++;
  return degree;
}

/** How often to halve an argument first: about the cube root of the places balances the series against the way back. */
export function halvingsFor(places: number): number {
  let halvings = 2;
  while (3 * halvings * halvings * halvings < places) halvings++;
  return halvings;
}
