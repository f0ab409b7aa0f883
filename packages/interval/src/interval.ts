/**
 * Intervals live in a `Float64Array`, two cells each: the interval at `x` is [cells[x], cells[x + 1]]. Operations take
 * the array and positions in it, the result's first, so that no object is made for an interval.
 *
 * The one contract: the result holds f(x) for every real x of the arguments at which f is defined. An infinite end
 * means "no bound", the empty interval is [∞, -∞], no end is NaN, and the sign of a zero means nothing. The result may
 * be written over an argument.
 */

/** An operation on one interval. */
export type UnaryOperation = (cells: Float64Array, result: number, x: number) => void;

/** An operation on two intervals. */
export type BinaryOperation = (cells: Float64Array, result: number, x: number, y: number) => void;

/** Writes [lower, upper]. */
export function set(cells: Float64Array, result: number, lower: number, upper: number): void {
  cells[result] = lower;
  cells[result + 1] = upper;
}

/** Writes the empty interval. */
export function setEmpty(cells: Float64Array, result: number): void {
  set(cells, result, Infinity, -Infinity);
}

/** Writes the whole line. */
export function setEntire(cells: Float64Array, result: number): void {
  set(cells, result, -Infinity, Infinity);
}

/** Whether the interval holds no number. */
export function isEmpty(cells: Float64Array, x: number): boolean {
  return cells[x] > cells[x + 1];
}

/** The largest absolute value in a non-empty interval. */
export function magnitude(cells: Float64Array, x: number): number {
  return Math.max(-cells[x], cells[x + 1]);
}

/** The smallest absolute value in a non-empty interval. */
export function mignitude(cells: Float64Array, x: number): number {
  return Math.max(cells[x], -cells[x + 1], 0);
}

/** Cuts the interval at `x` down to its part in [lower, upper], and says whether anything is left. */
export function restrict(cells: Float64Array, x: number, lower: number, upper: number): boolean {
  if (lower > cells[x]) cells[x] = lower;
  if (upper < cells[x + 1]) cells[x + 1] = upper;
  if (cells[x] <= cells[x + 1]) return true;
  setEmpty(cells, x);
  return false;
}

/** Widens the interval at `x` until it holds [lower, upper]. */
export function include(cells: Float64Array, x: number, lower: number, upper: number): void {
  if (lower < cells[x]) cells[x] = lower;
  if (upper > cells[x + 1]) cells[x + 1] = upper;
}
