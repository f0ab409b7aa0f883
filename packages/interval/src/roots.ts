/**
 * Roots by guess and check. The engine's square root or power gives a guess, which is moved outward until raising it
 * to the power again, rounded the other way, proves it a bound. A poor guess costs steps, never soundness.
 */
import { isEmpty, set, setEmpty } from './interval.js';
import { opposite, powerBound, productBound, type Side } from './rounding.js';

/** Below this the power of a guess would lose bits to underflow. */
const TINY = 1e-290;
const TWO_TO_30 = 1073741824;
const TWO_TO_60 = TWO_TO_30 * TWO_TO_30;

/** A bound of √x for x ≥ 0. */
export function sqrtBound(x: number, side: Side): number {
  const guess = Math.sqrt(x);
  if (Math.fround(guess) === guess && guess * guess === x) return guess;
  if (x < TINY) return sqrtBound(x * TWO_TO_60 * TWO_TO_60, side) / TWO_TO_60;
  const bound = guess * (1 + side * 2 * Number.EPSILON);
  // Rounding is monotone, so a strict inequality between the rounded square and x holds for the exact square too.
  return side * (bound * bound - x) > 0 ? bound : rootBound(x, 2, side);
}

/** A bound of the n-th root of x, for x ≥ 0 and an integer n ≥ 2. */
function rootBound(x: number, n: number, side: Side): number {
  if (x === 0 || x === Infinity) return x;
  let bound = Math.pow(x, 1 / n);
  for (let step = Number.EPSILON; step < 1; step *= 2) {
    if (side * (powerBound(bound, n, opposite(side)) - x) >= 0) return bound;
    bound = productBound(bound, 1 + side * step, side);
  }
  return side < 0 ? Math.min(x, 1) : Math.max(x, 1);
}

/** √x, which is defined for x ≥ 0. */
export function sqrt(cells: Float64Array, result: number, x: number): void {
  if (cells[x + 1] < 0) return setEmpty(cells, result);
  set(cells, result, sqrtBound(Math.max(cells[x], 0), -1), sqrtBound(cells[x + 1], 1));
}

/** The n-th root of x for an integer n ≥ 2. An even root is defined for x ≥ 0, and is not negative. */
export function root(cells: Float64Array, result: number, x: number, n: number): void {
  if (n === 2) return sqrt(cells, result, x);
  const even = n % 2 === 0;
  if (isEmpty(cells, x) || (even && cells[x + 1] < 0)) return setEmpty(cells, result);
  const lower = even ? Math.max(cells[x], 0) : cells[x];
  set(cells, result, signedRootBound(lower, n, -1), signedRootBound(cells[x + 1], n, 1));
}

function signedRootBound(x: number, n: number, side: Side): number {
  return x >= 0 ? rootBound(x, n, side) : -rootBound(-x, n, opposite(side));
}
