/**
 * Closed intervals whose ends are big integers, counted in the unit of a `Grid`, or infinite. Here are the operations
 * that are exact whatever the unit. A lower end is never +∞, nor an upper end -∞.
 */

/** The only numbers are the two infinities, which JavaScript compares with bigints as it should. */
export type End = bigint | number;

export interface Interval {
  readonly lower: End;
  readonly upper: End;
}

export const WHOLE: Interval = { lower: -Infinity, upper: Infinity };
export const ZERO: Interval = { lower: 0n, upper: 0n };
export const NOT_NEGATIVE: Interval = { lower: 0n, upper: Infinity };

export function point(end: bigint): Interval {
  return { lower: end, upper: end };
}

export function add(x: Interval, y: Interval): Interval {
  return {
    lower: typeof x.lower === 'bigint' && typeof y.lower === 'bigint' ? x.lower + y.lower : -Infinity,
    upper: typeof x.upper === 'bigint' && typeof y.upper === 'bigint' ? x.upper + y.upper : Infinity,
  };
}

export function negate(x: Interval): Interval {
  return { lower: -x.upper, upper: -x.lower };
}

export function subtract(x: Interval, y: Interval): Interval {
  return add(x, negate(y));
}

export function minimum(x: Interval, y: Interval): Interval {
  return { lower: least(x.lower, y.lower), upper: least(x.upper, y.upper) };
}

export function maximum(x: Interval, y: Interval): Interval {
  return { lower: greatest(x.lower, y.lower), upper: greatest(x.upper, y.upper) };
}

export function absolute(x: Interval): Interval {
  return maximum(maximum(x, negate(x)), ZERO);
}

export function hull(x: Interval, y: Interval): Interval {
  return { lower: least(x.lower, y.lower), upper: greatest(x.upper, y.upper) };
}

/** Undefined if they have no point in common. */
export function meet(x: Interval, y: Interval): Interval | undefined {
  const lower = greatest(x.lower, y.lower);
  const upper = least(x.upper, y.upper);
  return lower <= upper ? { lower, upper } : undefined;
}

export function holdsZero(x: Interval): boolean {
  return x.lower <= 0n && x.upper >= 0n;
}

export function isZero(x: Interval): boolean {
  return x.lower === 0n && x.upper === 0n;
}

export function widthOf(x: Interval): End {
  return typeof x.lower === 'bigint' && typeof x.upper === 'bigint' ? x.upper - x.lower : Infinity;
}

/** The middle; of an unbounded interval, the point nearest to zero. */
export function middleOf({ lower, upper }: Interval): bigint {
  if (typeof lower === 'bigint' && typeof upper === 'bigint') return (lower + upper) >> 1n;
  return clamp(0n, { lower, upper });
}

export function clamp(value: bigint, x: Interval): bigint {
  return least(greatest(value, x.lower), x.upper) as bigint;
}

/** For each position, the combination of all the other items, in linear time. */
export function allButOne(
  items: readonly Interval[],
  neutral: Interval,
  combine: (x: Interval, y: Interval) => Interval,
): Interval[] {
  const others = [neutral];
  for (let index = 1; index < items.length; index++) others.push(combine(others[index - 1], items[index - 1]));
  let after = neutral;
  for (let index = items.length - 2; index >= 0; index--) {
    after = combine(after, items[index + 1]);
    others[index] = combine(others[index], after);
  }
  return others;
}

function least(a: End, b: End): End {
  return a <= b ? a : b;
}

function greatest(a: End, b: End): End {
  return a >= b ? a : b;
}
