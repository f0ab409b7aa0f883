/** Sizes and magnitudes of big integers, which the language does not provide. */

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits of a safe integer that is not negative; 0 for 0. */
export function smallBitLength(n: number): number {
  return n < 0x1_0000_0000 ? 32 - Math.clz32(n) : 64 - Math.clz32(n / 0x1_0000_0000);
}

/** The number of binary digits of the integer's magnitude; 0 for 0. */
export function bitLength(integer: bigint): number {
  const n = absolute(integer);
  if (n <= Number.MAX_SAFE_INTEGER) return smallBitLength(Number(n));
  const digits = n.toString(16);
  return 4 * (digits.length - 1) + smallBitLength(parseInt(digits[0], 16));
}
