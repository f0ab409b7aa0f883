/**
 * Vectors and matrices of intervals, in the cells of `@ksmt/interval`: entry i is at 2i and 2i + 1, and a square matrix
 * is stored by rows. Here an entry is either bounded or the whole line, which stands for "nothing is known".
 */
import { productBound, sumBound } from '@ksmt/interval';
import type { Span } from '@ksmt/terms';

/** A vector of intervals: the lower and the upper end of each entry, in turn. */
export type Box = Float64Array;

const UNIT_ROUNDOFF = Number.EPSILON / 2;
/** More than any number of underflows can lose. */
const UNDERFLOW = 1e-280;

/**
 * Writes at `at` the sum of `count` products of entries of `a` and `b`, each read from a position with a stride. All is
 * rounded to nearest, and widened once: m products and their sum err by less than (m + 1)u times the sum of the sizes,
 * and the widening itself by u times that. Exact zeros stay exact, which also skips most of a sparse series.
 */
export function dot(
  result: Box,
  at: number,
  count: number,
  a: Box,
  aAt: number,
  aStride: number,
  b: Box,
  bAt: number,
  bStride: number,
): void {
  let lower = 0;
  let upper = 0;
  let size = 0;
  let products = 0;
  for (let i = 0, x = aAt, y = bAt; i < count; i++, x += aStride, y += bStride) {
    const aLower = a[x];
    const aUpper = a[x + 1];
    if (aLower === 0 && aUpper === 0) continue;
    const bLower = b[y];
    const bUpper = b[y + 1];
    if (bLower === 0 && bUpper === 0) continue;
    let least: number;
    let most: number;
    if (aLower >= 0) {
      least = (bLower >= 0 ? aLower : aUpper) * bLower;
      most = (bUpper >= 0 ? aUpper : aLower) * bUpper;
    } else if (aUpper <= 0) {
      least = (bUpper >= 0 ? aLower : aUpper) * bUpper;
      most = (bLower >= 0 ? aUpper : aLower) * bLower;
    } else {
      least = Math.min(aLower * bUpper, aUpper * bLower);
      most = Math.max(aLower * bLower, aUpper * bUpper);
    }
    lower += least;
    upper += most;
    size += Math.max(-least, most);
    products++;
  }
  const error = products === 0 ? 0 : (products + 3) * UNIT_ROUNDOFF * size + UNDERFLOW;
  store(result, at, lower - error, upper + error);
}

/** Writes the interval, or the whole line if an end is not finite. */
export function store(box: Box, at: number, lower: number, upper: number): void {
  const isBounded = upper - lower < Infinity && lower <= upper;
  box[at] = isBounded ? lower : -Infinity;
  box[at + 1] = isBounded ? upper : Infinity;
}

/** Adds [from, to] × an entry of `factors` to an entry of `base`, for 0 ≤ from ≤ to. */
export function addScaled(
  result: Box,
  at: number,
  base: Box,
  baseAt: number,
  factors: Box,
  factorAt: number,
  from: number,
  to: number,
): void {
  const lower = factors[factorAt];
  const upper = factors[factorAt + 1];
  store(
    result,
    at,
    sumBound(base[baseAt], productBound(lower, lower < 0 ? to : from, -1), -1),
    sumBound(base[baseAt + 1], productBound(upper, upper < 0 ? from : to, 1), 1),
  );
}

/**
 * The polynomial with these coefficients, entry by entry, on [from, to] with 0 ≤ from. All steps but the last are rounded
 * to nearest. Each errs by at most u times the sizes of its product and its sum, and multiplies earlier errors by at most `to`.
 */
export function horner(coefficients: readonly Box[], from: number, to: number): Box {
  const value = coefficients[coefficients.length - 1].slice();
  for (let at = 0; at < value.length && coefficients.length > 1; at += 2) {
    let lower = value[at];
    let upper = value[at + 1];
    let size = 0;
    for (let k = coefficients.length - 2; k > 0; k--) {
      const coefficient = coefficients[k];
      const least = lower * (lower < 0 ? to : from);
      const most = upper * (upper < 0 ? from : to);
      const isExact = lower === 0 && upper === 0 && size === 0;
      lower = least + coefficient[at];
      upper = most + coefficient[at + 1];
      if (!isExact) size = size * to + Math.max(-least, most) + Math.max(-lower, upper) + UNDERFLOW;
    }
    // The factor covers the roundings of the size itself.
    const error = 1.001 * UNIT_ROUNDOFF * size;
    store(value, at, sumBound(lower, -error, -1), sumBound(upper, error, 1));
    addScaled(value, at, coefficients[0], at, value, at, from, to);
  }
  return value;
}

/** A square matrix of that size, times a vector or another matrix. */
export function times(matrix: Box, other: Box, size: number): Box {
  const result = new Float64Array(other.length);
  const row = other.length / size;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < row; j += 2) dot(result, i * row + j, size, other, j, row, matrix, 2 * i * size, 2);
  }
  return result;
}

export function plus(a: Box, b: Box): Box {
  const sum = new Float64Array(a.length);
  for (let at = 0; at < a.length; at += 2) {
    store(sum, at, sumBound(a[at], b[at], -1), sumBound(a[at + 1], b[at + 1], 1));
  }
  return sum;
}

export function negated(box: Box): Box {
  const result = new Float64Array(box.length);
  for (let at = 0; at < box.length; at++) result[at] = -box[at ^ 1];
  return result;
}

export function minus(a: Box, b: Box): Box {
  return plus(a, negated(b));
}

/** A point of each entry, near its middle. */
export function middle(box: Box): Box {
  const point = new Float64Array(box.length);
  for (let at = 0; at < box.length; at += 2) point[at] = point[at + 1] = box[at] + (box[at + 1] - box[at]) / 2 || 0;
  return point;
}

export function hull(a: Box, b: Box): Box {
  const result = a.slice();
  for (let at = 0; at < a.length; at += 2) {
    if (b[at] < a[at]) result[at] = b[at];
    if (b[at + 1] > a[at + 1]) result[at + 1] = b[at + 1];
  }
  return result;
}

/** The common part of two enclosures of the same values. */
export function meet(a: Box, b: Box): Box {
  const result = a.slice();
  for (let at = 0; at < a.length; at += 2) {
    if (b[at] > a[at]) result[at] = b[at];
    if (b[at + 1] < a[at + 1]) result[at + 1] = b[at + 1];
  }
  return result;
}

export function identity(size: number): Box {
  const matrix = new Float64Array(2 * size * size);
  for (let i = 0; i < size; i++) matrix.fill(1, 2 * i * (size + 1), 2 * i * (size + 1) + 2);
  return matrix;
}

/** An upper bound of the greatest sum of the sizes in a row. */
export function norm(matrix: Box, size: number): number {
  let greatest = 0;
  for (let row = 0; row < matrix.length; row += 2 * size) {
    let sum = 0;
    for (let at = row; at < row + 2 * size; at += 2) sum = sumBound(sum, Math.max(-matrix[at], matrix[at + 1]), 1);
    greatest = Math.max(greatest, sum);
  }
  return greatest;
}

export function isBounded(box: Box): boolean {
  for (let at = 0; at < box.length; at += 2) if (!(box[at + 1] - box[at] < Infinity)) return false;
  return true;
}

export function boxOf(sides: readonly (Span | number)[]): Box {
  const box = new Float64Array(2 * sides.length);
  sides.forEach((side, i) => {
    box[2 * i] = typeof side === 'number' ? side : side?.[0];
    box[2 * i + 1] = typeof side === 'number' ? side : side?.[1];
  });
  return box;
}

export function spansOf(box: Box): Span[] {
  return Array.from({ length: box.length / 2 }, (_, i) => [box[2 * i], box[2 * i + 1]]);
}
