// Exact scaling of doubles by powers of two. `**` and `Math.pow` have no error bound in the language standard, so the
// powers are made by multiplication, which is exact on them.

/** 2^exponent, for -1074 ≤ exponent ≤ 1023. */
export function powerOfTwo(exponent: number): number {
  let result = 1;
  let factor = exponent < 0 ? 0.5 : 2;
  for (let rest = Math.abs(exponent); rest > 0; rest >>= 1, factor *= factor) {
    if (rest & 1) result *= factor;
  }
  return result;
}

/** A finite double as a whole number times a power of two. */
export function splitDouble(value: number): [whole: number, exponent: number] {
  let exponent = 0;
  let whole = value;
  for (; Math.abs(whole) >= 0x1000000000000000; exponent += 8) whole /= 256;
  for (; !Number.isInteger(whole); exponent -= 8) whole *= 256;
  return [whole, exponent];
}
