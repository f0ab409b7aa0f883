/** Sizes and roots of big integers. */

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** A number of binary digits with 2^(bits - 4) ≤ |n| < 2^bits, unless n is zero. */
export function bitsOf(n: bigint): number {
  return absolute(n).toString(16).length * 4;
}

/** ⌊n^(1/degree)⌋ for n ≥ 0, by Newton's iteration from above. */
export function floorRoot(n: bigint, degree: number): bigint {
  if (n < 2n) return n;
  const lesser = BigInt(degree - 1);
  for (let root = 1n << BigInt(Math.ceil(bitsOf(n) / degree)); ;) {
    const next = (lesser * root + n / root ** lesser) / (lesser + 1n);
    if (next >= root) return root;
    root = next;
  }
}
