/**
 * The sine, cosine and arctangent at a double. The nearest multiple of π/2 is taken off in three pieces (Cody and
 * Waite), the arctangent is moved to the nearest eighth by its addition formula, and short Taylor series do the rest.
 */

/** π/2 as two pieces of 26 bits, whose products with an integer below 2²⁷ are exact, and the rest of it. */
const HALF_PI_HEAD = 1.5707963109016418;
const HALF_PI_MIDDLE = 1.5893254712295857e-8;
const HALF_PI_TAIL = 6.123233995736766e-17;

/** Up to here the reduction's products are exact. */
const EXACT_REDUCTION_LIMIT = 2e8;

/** The largest argument of {@link sineKernel}. The reduced one stays under 0.8 up to here. */
export const SINE_LIMIT = 1e13;

/** atan(k/8) for k = 0 … 8, rounded to nearest. */
const ATAN_OF_EIGHTHS: readonly number[] = [
  0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225, 0.4636476090008061, 0.5585993153435624,
  0.6435011087932844, 0.7188299996216245, 0.7853981633974483,
];

/** sin r for |r| ≤ 0.8, within 2u. The series is cut after r¹⁷, and what is added to r is under an eighth of it. */
function smallSine(r: number): number {
  const s = r * r;
  const tail = 1 / 39916800 - s * (1 / 6227020800 - s * (1 / 1307674368000 - s * (1 / 355687428096000)));
  return r - r * s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * tail))));
}

/** cos r for |r| ≤ 0.8, within 3u. The series is cut after r¹⁶, and what is taken from 1 is under half the result. */
function smallCosine(r: number): number {
  const s = r * r;
  const tail = 1 / 3628800 - s * (1 / 479001600 - s * (1 / 87178291200 - s * (1 / 20922789888000)));
  return 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * (1 / 40320 - s * tail))));
}

/**
 * sin(x + quarterTurns × π/2) for |x| ≤ {@link SINE_LIMIT}, within 5u plus {@link reductionError}: the reduction's
 * last two differences cost 2u, which neither series magnifies.
 */
export function sineKernel(x: number, quarterTurns: number): number {
  const k = Math.floor(x * (2 / Math.PI) + 0.5);
  const r = x - k * HALF_PI_HEAD - k * HALF_PI_MIDDLE - k * HALF_PI_TAIL;
  const quadrant = (k + quarterTurns) & 3;
  const value = quadrant & 1 ? smallCosine(r) : smallSine(r);
  return quadrant & 2 ? -value : value;
}

/** The absolute error of the reduced argument: none, then 2⁻¹⁰⁴ for each quarter turn, then one rounding of x. */
export function reductionError(x: number): number {
  const size = Math.abs(x);
  if (size < 0.75) return 0;
  return size * (size < EXACT_REDUCTION_LIMIT ? 1e-30 : 2 * Number.EPSILON);
}

/**
 * atan x for 0 ≤ x ≤ 1, within 6u. With c the nearest eighth, atan x = atan c + atan t for t = (x - c) / (1 + xc).
 * Here t costs 2.5u, the series (cut after t¹³, with |t| ≤ 1/16) 1.1u, and the sum u; atan t is at most about the
 * result, and the table's entry, which is good to 0.6u, at most twice the result.
 */
function smallArctangent(x: number): number {
  const eighths = Math.floor(8 * x + 0.5);
  const c = eighths / 8;
  const t = (x - c) / (1 + x * c);
  const s = t * t;
  const series = t - t * s * (1 / 3 - s * (1 / 5 - s * (1 / 7 - s * (1 / 9 - s * (1 / 11 - s * (1 / 13))))));
  return ATAN_OF_EIGHTHS[eighths] + series;
}

/** atan x, within 9u: above 1 it is π/2 - atan(1/x), where the second term is no larger than the result. */
export function atanKernel(x: number): number {
  const size = Math.abs(x);
  const angle = size > 1 ? Math.PI / 2 - smallArctangent(1 / size) : smallArctangent(size);
  return x < 0 ? -angle : angle;
}
