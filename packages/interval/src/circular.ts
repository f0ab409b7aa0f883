/**
 * Enclosures of sin, cos and tan. Between multiples of π/2 each is monotone, so the range is spanned by the values at
 * the ends and by the extrema or poles between them. Counting quarter turns with a margin can only find too many.
 */
import { isEmpty, magnitude, set, setEmpty, setEntire } from './interval.js';
import { KERNEL_ERROR, kernelBound } from './kernels/accuracy.js';
import { reductionError, SINE_LIMIT, sineKernel } from './kernels/circular.js';
import { quotientBound, type Side } from './rounding.js';

/** The double just above π. `Math.PI` is the one just below. */
export const PI_ABOVE = 3.1415926535897936;

/** π. */
export function pi(cells: Float64Array, result: number): void {
  set(cells, result, Math.PI, PI_ABOVE);
}

/** A bound of x / (π/2). */
function quarterTurnsBound(x: number, side: Side): number {
  const turns = x * (2 / Math.PI);
  return turns + side * Math.abs(turns) * KERNEL_ERROR;
}

/** Whether the interval may hold (offset + period × k) π/2 for an integer k. The period is 2 or 4. */
function mayHoldTurn(cells: Float64Array, x: number, offset: number, period: number): boolean {
  const first = Math.ceil(quarterTurnsBound(cells[x], -1));
  return first + ((offset - first) & (period - 1)) <= quarterTurnsBound(cells[x + 1], 1);
}

/** A bound of sin(x + shift × π/2), from the kernel's value. */
function sineBound(value: number, x: number, side: Side): number {
  return x === 0 ? value : kernelBound(value, side) + side * reductionError(x);
}

function shiftedSine(cells: Float64Array, result: number, x: number, shift: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  if (magnitude(cells, x) > SINE_LIMIT || cells[x + 1] - cells[x] > 7) return set(cells, result, -1, 1);
  const from = cells[x];
  const to = cells[x + 1];
  const first = sineKernel(from, shift);
  const last = sineKernel(to, shift);
  const lower = mayHoldTurn(cells, x, 3 - shift, 4)
    ? -1
    : Math.min(sineBound(first, from, -1), sineBound(last, to, -1));
  const upper = mayHoldTurn(cells, x, 1 - shift, 4) ? 1 : Math.max(sineBound(first, from, 1), sineBound(last, to, 1));
  set(cells, result, Math.max(lower, -1), Math.min(upper, 1));
}

/** sin x. Beyond 10¹³ it is [-1, 1]. */
export function sin(cells: Float64Array, result: number, x: number): void {
  shiftedSine(cells, result, x, 0);
}

/** cos x. Beyond 10¹³ it is [-1, 1]. */
export function cos(cells: Float64Array, result: number, x: number): void {
  shiftedSine(cells, result, x, 1);
}

/** A bound of tan x, as the outermost quotient of the bounds of sin x and cos x. */
function tanBound(x: number, side: Side): number {
  const cosine = sineKernel(x, 1);
  const sine = sineBound(Math.sign(cosine) * sineKernel(x, 0), x, side);
  const divisor = sineBound(Math.abs(cosine), x, sine * side > 0 ? -1 : 1);
  const signIsCertain = sineBound(Math.abs(cosine), x, -1) > 0;
  return signIsCertain ? quotientBound(sine, divisor, side) : side * Infinity;
}

/** tan x. It is the whole line where the interval may hold a pole, and bounded only where it holds none. */
export function tan(cells: Float64Array, result: number, x: number): void {
  if (isEmpty(cells, x)) return setEmpty(cells, result);
  if (magnitude(cells, x) > SINE_LIMIT || mayHoldTurn(cells, x, 1, 2)) return setEntire(cells, result);
  set(cells, result, tanBound(cells[x], -1), tanBound(cells[x + 1], 1));
}
