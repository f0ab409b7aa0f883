/** Sizes of big integers. */

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** A number of binary digits with 2^(bits - 4) ≤ |n| < 2^bits, unless n is zero. */
export function bitsOf(n: bigint): number {
  return absolute(n).toString(16).length * 4;
}
