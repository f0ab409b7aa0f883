/**
 * Moore's interval arithmetic. Each operation is monotone in each argument wherever the signs are fixed, so the signs
 * of the ends say at which corner each bound is reached, and only those corners are computed.
 */
import { isEmpty, magnitude, mignitude, set, setEmpty, setEntire } from './interval.js';
import { opposite, powerBound, productBound, quotientBound, type Side, sumBound } from './rounding.js';

/** -x. */
export function negate(cells: Float64Array, result: number, x: number): void {
  set(cells, result, -cells[x + 1], -cells[x]);
}

/** x + y. */
export function add(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  set(cells, result, sumBound(cells[x], cells[y], -1), sumBound(cells[x + 1], cells[y + 1], 1));
}

/** x - y. */
export function subtract(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  set(cells, result, sumBound(cells[x], -cells[y + 1], -1), sumBound(cells[x + 1], -cells[y], 1));
}

/** x × y. */
export function multiply(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  if (cells[x] >= 0)
    return multiplyCorners(cells, result, cells[y] >= 0 ? x : x + 1, y, cells[y + 1] >= 0 ? x + 1 : x, y + 1);
  if (cells[x + 1] <= 0)
    return multiplyCorners(cells, result, cells[y + 1] >= 0 ? x : x + 1, y + 1, cells[y] >= 0 ? x + 1 : x, y);
  if (cells[y] >= 0) return multiplyCorners(cells, result, x, y + 1, x + 1, y + 1);
  if (cells[y + 1] <= 0) return multiplyCorners(cells, result, x + 1, y, x, y);
  multiplyAcrossZero(cells, result, x, y);
}

/** [a × b, c × d], for the numbers in those four cells. */
function multiplyCorners(cells: Float64Array, result: number, a: number, b: number, c: number, d: number): void {
  set(cells, result, productBound(cells[a], cells[b], -1), productBound(cells[c], cells[d], 1));
}

function multiplyAcrossZero(cells: Float64Array, result: number, x: number, y: number): void {
  const lower = Math.min(productBound(cells[x], cells[y + 1], -1), productBound(cells[x + 1], cells[y], -1));
  const upper = Math.max(productBound(cells[x], cells[y], 1), productBound(cells[x + 1], cells[y + 1], 1));
  set(cells, result, lower, upper);
}

/** x / y, which is undefined at y = 0. */
export function divide(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y) || magnitude(cells, y) === 0) return setEmpty(cells, result);
  if (cells[y] >= 0) return divideByPositive(cells, result, cells[x], cells[x + 1], cells[y], cells[y + 1]);
  if (cells[y + 1] <= 0) return divideByPositive(cells, result, -cells[x + 1], -cells[x], -cells[y + 1], -cells[y]);
  if (magnitude(cells, x) === 0) return set(cells, result, 0, 0);
  setEntire(cells, result);
}

/** [a, b] / [near, far], with 0 ≤ near ≤ far and 0 < far. */
function divideByPositive(cells: Float64Array, result: number, a: number, b: number, near: number, far: number): void {
  const lower = a >= 0 ? quotientBound(a, far, -1) : near === 0 ? -Infinity : quotientBound(a, near, -1);
  const upper = b <= 0 ? quotientBound(b, far, 1) : near === 0 ? Infinity : quotientBound(b, near, 1);
  set(cells, result, lower, upper);
}

/** 1 / x, which is undefined at 0. */
export function reciprocal(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x) || magnitude(cells, x) === 0) return setEmpty(cells, result);
  if (cells[x] >= 0) return divideByPositive(cells, result, 1, 1, cells[x], cells[x + 1]);
  if (cells[x + 1] <= 0) return divideByPositive(cells, result, -1, -1, -cells[x + 1], -cells[x]);
  setEntire(cells, result);
}

/** x², which is tighter than x × x. */
export function square(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  const least = mignitude(cells, x);
  const most = magnitude(cells, x);
  set(cells, result, productBound(least, least, -1), productBound(most, most, 1));
}

/** xⁿ for an integer n. x⁰ is 1, and a negative power of 0 is undefined. */
export function power(cells: Float64Array, result: number, x: number, n: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  const size = Math.abs(n);
  // The reciprocal comes first where a power that underflows to 0 could be mistaken for a pole.
  const invertFirst = n < 0 && (cells[x] >= 0 || cells[x + 1] <= 0);
  if (invertFirst) {
    reciprocal(cells, result, x);
    return power(cells, result, result, size);
  }
  if (size % 2 === 1) set(cells, result, oddPowerBound(cells[x], size, -1), oddPowerBound(cells[x + 1], size, 1));
  else set(cells, result, powerBound(mignitude(cells, x), size, -1), powerBound(magnitude(cells, x), size, 1));
  if (n < 0) reciprocal(cells, result, result);
}

function oddPowerBound(x: number, n: number, side: Side): number {
  return x >= 0 ? powerBound(x, n, side) : -powerBound(-x, n, opposite(side));
}

/** |x|. */
export function abs(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  set(cells, result, mignitude(cells, x), magnitude(cells, x));
}

/** The smaller of x and y. */
export function min(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  set(cells, result, Math.min(cells[x], cells[y]), Math.min(cells[x + 1], cells[y + 1]));
}

/** The larger of x and y. */
export function max(cells: Float64Array, result: number, x: number, y: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  set(cells, result, Math.max(cells[x], cells[y]), Math.max(cells[x + 1], cells[y + 1]));
}
