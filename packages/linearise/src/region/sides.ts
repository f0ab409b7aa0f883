/**
 * Where to cut a side of a box. An ordinary side is halved. One that spans many orders of magnitude, or has no end, is
 * cut on a logarithmic scale, so that any double is reached in a few dozen steps and no bound is made up.
 */

/** A side is lopsided if one end is this many times the other, and beyond 1. */
const LOPSIDED = 1e4;

/** A side is not cut below this share of its own size, where rounding takes over. */
const RESOLUTION = 2e-15;

/** Nor, around zero, below this share of its first width. */
const FLOOR = 1e-40;

/** A point strictly inside the side if it has one, and else one of its ends. */
export function cutPoint(lower: number, upper: number): number {
  if (-lower > upper) return -cutPoint(-upper, -lower);
  const near = Math.max(Math.abs(lower), 1);
  if (upper === Infinity)
    return lower < 0 ? 0 : Math.min(Math.max(1, 4 * lower, (lower * lower) / 16), Number.MAX_VALUE);
  if (upper > LOPSIDED * near) return lower < 0 ? 0 : Math.sqrt(near) * Math.sqrt(upper);
  if (lower < -LOPSIDED) return 0;
  if (lower > 0 && upper > LOPSIDED * lower) return Math.max(Math.sqrt(lower) * Math.sqrt(upper), upper / 256);
  return 0.5 * lower + 0.5 * upper;
}

/** Whether cutting the side can still tell anything new. */
export function isDivisible(lower: number, upper: number, firstWidth: number): boolean {
  const width = upper - lower;
  if (width === Infinity) return lower < Number.MAX_VALUE && upper > -Number.MAX_VALUE;
  return width > RESOLUTION * Math.max(-lower, upper) + FLOOR * Math.min(firstWidth, 1) + 1e-300;
}

/** A measure of a side for taking turns, which is at most 2 and tends to 0 as a side shrinks or moves out to infinity. */
export function breadth(lower: number, upper: number, firstWidth: number): number {
  return firstWidth < LOPSIDED ? (upper - lower) / firstWidth : squash(upper) - squash(lower);
}

function squash(x: number): number {
  return Math.sign(x) * (1 - 1 / (1 + Math.log1p(Math.abs(x))));
}
