/**
 * The exponential, the logarithm and the hyperbolic functions at a double. Powers of two are split off exactly, which
 * leaves an argument small enough for a short Taylor series (the reduction of Cody and Waite).
 */

/** ln 2 to 32 bits, so that its product with an exponent is exact, and the rest of it. */
const LN2_HEAD = 0.6931471803691238;
const LN2_TAIL = 1.9082149292705877e-10;

const TWO_TO_30 = 1073741824;

/** x × 2ᵏ. Exact unless the result overflows or is subnormal, where it loses less than 2⁻¹⁰⁷⁴. */
function scale(x: number, k: number): number {
  let scaled = x;
  let rest = k | 0;
  for (; rest > 30; rest -= 30) scaled *= TWO_TO_30;
  for (; rest < -30; rest += 30) scaled /= TWO_TO_30;
  return rest >= 0 ? scaled * (1 << rest) : scaled / (1 << -rest);
}

/**
 * eʳ - 1 for |r| ≤ 0.35, within 2.5u. The series is cut after r¹³, which costs 0.15u; the last addition costs u, and
 * what is added to r is under a quarter of the result and is known within 5u.
 */
function smallExpMinusOne(r: number): number {
  const s = r * r;
  const even = 1 / 24 + s * (1 / 720 + s * (1 / 40320 + s * (1 / 3628800 + s * (1 / 479001600))));
  const odd = 1 / 120 + s * (1 / 5040 + s * (1 / 362880 + s * (1 / 39916800 + s * (1 / 6227020800))));
  return r + s * (1 / 2 + r * (1 / 6 + r * (even + r * odd)));
}

/** x - k ln 2. The first difference is exact, so the absolute error is under 0.4u. */
function reduce(x: number, k: number): number {
  return x - k * LN2_HEAD - k * LN2_TAIL;
}

/** eˣ × 2^shift for a shift of 0 or -1, within 3u: 0.4u from the reduction, 1.1u from the series, u from the sum. */
function shiftedExp(x: number, shift: number): number {
  if (x > 711) return Infinity;
  if (x < -746) return 0;
  const k = Math.floor(x * Math.LOG2E + 0.5);
  return scale(1 + smallExpMinusOne(reduce(x, k)), k + shift);
}

/** eˣ, within 3u. */
export function expKernel(x: number): number {
  return shiftedExp(x, 0);
}

/** eˣ - 1 for 0 ≤ x ≤ 40, within 7u. The worst case is k = 1, where the sum magnifies the series' 3.5u by 1.42. */
function expMinusOne(x: number): number {
  const k = Math.floor(x * Math.LOG2E + 0.5);
  const twoToK = scale(1, k);
  return twoToK * smallExpMinusOne(reduce(x, k)) + (twoToK - 1);
}

/** sinh x, within 10u: a sum of positive terms in m = e^|x| - 1. Beyond 20, e^-|x| is under 0.1u of the result. */
export function sinhKernel(x: number): number {
  const size = Math.abs(x);
  if (size > 20) return Math.sign(x) * shiftedExp(size, -1);
  const m = expMinusOne(size);
  return (Math.sign(x) * (m + m / (m + 1))) / 2;
}

/** cosh x, within 5u. */
export function coshKernel(x: number): number {
  const half = shiftedExp(Math.abs(x), -1);
  return half + 0.25 / half;
}

/** tanh x, within 9u: m / (m + 2) does not magnify the error of m = e^2|x| - 1. Beyond 20 it is within 0.1u of ±1. */
export function tanhKernel(x: number): number {
  const size = Math.abs(x);
  if (size > 20) return Math.sign(x);
  const m = expMinusOne(2 * size);
  return (x < 0 ? -m : m) / (m + 2);
}

/** The k with 2ᵏ ≤ x < 2ᵏ⁺¹, for a finite x > 0. */
function exponentOf(x: number): number {
  let scaled = x;
  let k = 0;
  for (; scaled >= TWO_TO_30; k += 30) scaled /= TWO_TO_30;
  for (; scaled < 1; k -= 30) scaled *= TWO_TO_30;
  return k + 31 - Math.clz32(scaled);
}

/**
 * ln x for a finite x > 0, within 6u. With x = 2ᵏm and m within a factor √2 of 1, ln m = 2 artanh s for
 * s = (m - 1) / (m + 1). Here s costs 2u, the series (cut after s²¹, with s² < 0.03) 1.2u, and the two sums 2u;
 * adding k ln 2 cannot make the result smaller than ln m.
 */
export function logKernel(x: number): number {
  const floor = exponentOf(x);
  const k = scale(x, -floor) > Math.SQRT2 ? floor + 1 : floor;
  const m = scale(x, -k);
  const s = (m - 1) / (m + 1);
  const t = s * s;
  const tail = 1 / 11 + t * (1 / 13 + t * (1 / 15 + t * (1 / 17 + t * (1 / 19 + t * (1 / 21)))));
  const series = s + s * t * (1 / 3 + t * (1 / 5 + t * (1 / 7 + t * (1 / 9 + t * tail))));
  return k * LN2_HEAD + (2 * series + k * LN2_TAIL);
}
