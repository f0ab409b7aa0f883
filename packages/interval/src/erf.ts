/**
 * The error function, from erf x = 2/√π · x · exp(-x²) · Σ (2x²)ⁿ / (1·3·…·(2n+1)), whose terms are positive.
 *
 * In units u = 2⁻⁵³ of relative error, for |x| ≤ 6: the n-th term has 3n and the sum n more, with n ≤ 110; the tail is
 * under 1; exp(-x²) has 16, and 36 from the rounding of x²; and the constant and the products 4. That is under 500.
 */
import { isEmpty, set, setEmpty } from './interval.js';
import { expKernel } from './kernels/exponential.js';
import type { Side } from './rounding.js';

const TWO_OVER_ROOT_PI = 1.1283791670955126;
const ERROR = 256 * Number.EPSILON;
/** From here on, erf is within u/4 of 1. */
const FLAT = 6;

/** Within 500u of erf x. */
export function approximateErf(x: number): number {
  if (!(Math.abs(x) < FLAT)) return Math.sign(x);
  const square = x * x;
  let sum = 1;
  for (let term = 1, odd = 3; term > 1e-17 * sum; odd += 2) sum += term *= (2 * square) / odd;
  return x * (TWO_OVER_ROOT_PI * expKernel(-square) * sum);
}

function erfBound(x: number, side: Side): number {
  if (x === 0) return 0;
  const value = approximateErf(x);
  const bound = value + side * (Math.abs(value) * ERROR + Number.MIN_VALUE);
  return Math.min(Math.max(bound, -1), 1);
}

/** erf x, which increases. */
export function erf(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  set(cells, result, erfBound(cells[x], -1), erfBound(cells[x + 1], 1));
}
