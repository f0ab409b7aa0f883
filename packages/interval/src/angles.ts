/**
 * Enclosures of the inverse circular functions. Each is the angle of a point of the plane, so all rest on the
 * arctangent: asin x is the angle of (√(1 - x²), x), and acos x that of (x, √(1 - x²)).
 */
import { PI_ABOVE } from './circular.js';
import { include, isEmpty, set, setEmpty } from './interval.js';
import { signedKernelBound } from './kernels/accuracy.js';
import { atanKernel } from './kernels/circular.js';
import { sqrtBound } from './roots.js';
import { opposite, productBound, quotientBound, type Side, sumBound } from './rounding.js';

function piBound(side: Side): number {
  return side < 0 ? Math.PI : PI_ABOVE;
}

function atanBound(x: number, side: Side): number {
  return Math.min(Math.max(signedKernelBound(atanKernel(x), x, side), -PI_ABOVE / 2), PI_ABOVE / 2);
}

/** A bound of the angle of (x, y), for y ≥ 0 and coordinates that are not both 0 or both infinite. */
function angleBound(y: number, x: number, side: Side): number {
  if (x === 0) return piBound(side) / 2;
  if (x > 0) return atanBound(quotientBound(y, x, side), side);
  return Math.min(sumBound(piBound(side), atanBound(quotientBound(y, x, side), side), side), PI_ABOVE);
}

/** A bound of √(1 - x²), for |x| ≤ 1. */
function complementBound(x: number, side: Side): number {
  return sqrtBound(productBound(sumBound(1, -x, side), sumBound(1, x, side), side), side);
}

function asinBound(x: number, side: Side): number {
  return x < 0 ? -asinBound(-x, opposite(side)) : angleBound(x, complementBound(x, opposite(side)), side);
}

function acosBound(x: number, side: Side): number {
  return angleBound(complementBound(x, x > 0 ? side : opposite(side)), x, side);
}

/** atan x. */
export function atan(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  set(cells, result, atanBound(cells[x], -1), atanBound(cells[x + 1], 1));
}

/** asin x, which is defined for |x| ≤ 1. */
export function asin(cells: Float64Array, result: number, x: number): void {
  if (cells[x] > 1 || cells[x + 1] < -1) return setEmpty(cells, result);
  set(cells, result, asinBound(Math.max(cells[x], -1), -1), asinBound(Math.min(cells[x + 1], 1), 1));
}

/** acos x, which is defined for |x| ≤ 1. */
export function acos(cells: Float64Array, result: number, x: number): void {
  if (cells[x] > 1 || cells[x + 1] < -1) return setEmpty(cells, result);
  set(cells, result, acosBound(Math.min(cells[x + 1], 1), -1), acosBound(Math.max(cells[x], -1), 1));
}

/** The angle of (x, y) in (-π, π], which is undefined at the origin. It is π on the negative x-axis. */
export function atan2(cells: Float64Array, result: number, y: number, x: number): void {
  if (isEmpty(cells, x) || isEmpty(cells, y)) return setEmpty(cells, result);
  const left = cells[x];
  const right = cells[x + 1];
  const bottom = cells[y];
  const top = cells[y + 1];
  setEmpty(cells, result);
  if (top > 0) {
    const near = Math.max(bottom, 0);
    include(cells, result, leastAngle(near, top, right), greatestAngle(near, top, left));
  }
  if (bottom < 0) {
    const near = Math.max(-top, 0);
    include(cells, result, -greatestAngle(near, -bottom, left), -leastAngle(near, -bottom, right));
  }
  if (bottom > 0 || top < 0) return;
  if (right > 0) include(cells, result, 0, 0);
  if (left < 0) include(cells, result, Math.PI, PI_ABOVE);
}

/** Above the axis, between the heights `near` and `far`, the angle is least at a right-hand corner. */
function leastAngle(near: number, far: number, right: number): number {
  return angleBound(right > 0 ? near : far, right, -1);
}

/** And it is greatest at a left-hand corner. */
function greatestAngle(near: number, far: number, left: number): number {
  return angleBound(left < 0 ? near : far, left, 1);
}
