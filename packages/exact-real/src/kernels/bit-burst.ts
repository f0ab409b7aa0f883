// Brent's bit-burst method ("The complexity of multiple-precision arithmetic", 1976) writes an argument as a sum of
// pieces, each twice as long as the one before and as small as the square of it. A long piece needs few Taylor terms
// and a short one has cheap terms, so binary splitting sums each at the cost of O(log n) multiplications.

import JSBI from 'jsbi';
import { Dyadic } from '../numbers/dyadic.js';
import { shift } from '../numbers/integer.js';
import { taylorDegree } from './taylor.js';

/** Non-zero dyadics whose sum is exactly value · 2^-places. If that is at most 1 in size, so is each piece. */
export function burst(value: JSBI, places: number): Dyadic[] {
  const pieces: Dyadic[] = [];
  let rest = value;
  for (let end = 16; end < 2 * places; end *= 2) {
    const kept = Math.min(end, places);
    const head = shift(rest, kept - places);
    rest = JSBI.subtract(rest, shift(head, places - kept));
    pieces.push(Dyadic.of(head, -kept));
  }
  return pieces.filter((piece) => piece.sign !== 0);
}

/** Where the Taylor series of exp, at a piece, may stop. */
export function degreeFor(piece: Dyadic, places: number): number {
  return taylorDegree(Math.max(0, -piece.magnitude), places);
}
