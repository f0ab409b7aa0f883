/**
 * Enclosures of the exponential family. These functions are monotone (cosh in |x|), so bounds at the two ends enclose
 * the range. Known values and signs are put back after rounding: e⁰ = 1, eˣ ≥ 0, log 1 = 0, |tanh x| ≤ 1.
 */
import { include, isEmpty, magnitude, mignitude, set, setEmpty } from './interval.js';
import { kernelBound, signedKernelBound } from './kernels/accuracy.js';
import { coshKernel, expKernel, logKernel, sinhKernel, tanhKernel } from './kernels/exponential.js';
import { productBound, type Side } from './rounding.js';

function expBound(x: number, side: Side): number {
  if (x === 0) return 1;
  const bound = kernelBound(expKernel(x), side);
  return x > 0 ? Math.max(bound, 1) : Math.min(Math.max(bound, 0), 1);
}

function logBound(x: number, side: Side): number {
  if (x <= 0) return -Infinity;
  return x === Infinity ? x : signedKernelBound(logKernel(x), x - 1, side);
}

function coshBound(x: number, side: Side): number {
  return x === 0 ? 1 : Math.max(kernelBound(coshKernel(x), side), 1);
}

/** eˣ. */
export function exp(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  set(cells, result, expBound(cells[x], -1), expBound(cells[x + 1], 1));
}

/** The natural logarithm, which is defined for x > 0. */
export function log(cells: Float64Array, result: number, x: number): void {
  if (cells[x + 1] <= 0) return setEmpty(cells, result);
  set(cells, result, logBound(cells[x], -1), logBound(cells[x + 1], 1));
}

/** sinh x. */
export function sinh(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  const lower = signedKernelBound(sinhKernel(cells[x]), cells[x], -1);
  set(cells, result, lower, signedKernelBound(sinhKernel(cells[x + 1]), cells[x + 1], 1));
}

/** cosh x. */
export function cosh(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  set(cells, result, coshBound(mignitude(cells, x), -1), coshBound(magnitude(cells, x), 1));
}

/** tanh x. */
export function tanh(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  const lower = signedKernelBound(tanhKernel(cells[x]), cells[x], -1);
  const upper = signedKernelBound(tanhKernel(cells[x + 1]), cells[x + 1], 1);
  set(cells, result, Math.max(lower, -1), Math.min(upper, 1));
}

/**
 * xʸ, which is defined for x > 0, for x = 0 with y ≥ 0 (0⁰ = 1), and for x < 0 with an integer y. The result is the
 * hull of those three parts.
 */
export function pow(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  const baseLower = cells[x];
  const baseUpper = cells[x + 1];
  const exponentLower = cells[y];
  const exponentUpper = cells[y + 1];
  const first = Math.ceil(exponentLower);
  const last = Math.floor(exponentUpper);
  let lower = Infinity;
  let upper = -Infinity;
  if (baseLower < 0 && first <= last) {
    positivePow(cells, result, -baseUpper, -baseLower, first, last);
    lower = first === last && first % 2 === 0 ? cells[result] : -cells[result + 1];
    upper = first === last && first % 2 !== 0 ? -cells[result] : cells[result + 1];
  }
  if (baseUpper > 0) positivePow(cells, result, baseLower, baseUpper, exponentLower, exponentUpper);
  else setEmpty(cells, result);
  include(cells, result, lower, upper);
  if (baseLower > 0 || baseUpper < 0) return;
  if (exponentUpper > 0) include(cells, result, 0, 0);
  if (exponentLower <= 0 && exponentUpper >= 0) include(cells, result, 1, 1);
}

/** exp(y log x) for x in the positive part of [a, b] and y in [c, d]. */
function positivePow(cells: Float64Array, result: number, a: number, b: number, c: number, d: number): void {
  const least = logBound(a, -1);
  const most = logBound(b, 1);
  set(
    cells,
    result,
    expBound(extremeProduct(least, most, c, d, -1), -1),
    expBound(extremeProduct(least, most, c, d, 1), 1),
  );
}

/** The outermost product of an end of [a, b] and an end of [c, d]. */
function extremeProduct(a: number, b: number, c: number, d: number, side: Side): number {
  const first = Math.max(side * productBound(a, c, side), side * productBound(a, d, side));
  return side * Math.max(first, side * productBound(b, c, side), side * productBound(b, d, side));
}
