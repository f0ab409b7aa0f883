/**
 * Ranges of real numbers, never empty, whose ends are exact and open or closed. The result of each operation holds every
 * value that it takes on its operands. So x > 12/19 gives 1/x < 19/12, which no rounded interval can say.
 */
import { Fraction } from '../logic/fraction.js';

/** An infinite end is open, and its value is its sign. */
export interface End {
  readonly value: Fraction;
  readonly open: boolean;
  readonly infinite?: boolean;
}

export type Range = readonly [low: End, high: End];

const { ZERO, ONE } = Fraction;
const ORIGIN: End = { value: ZERO, open: false };
export const INFINITY: End = { value: ONE, open: true, infinite: true };
export const EVERYTHING: Range = [mirror(INFINITY), INFINITY];
export const NOT_NEGATIVE: Range = [ORIGIN, INFINITY];
export const POSITIVE: Range = [{ value: ZERO, open: true }, INFINITY];

export function point(number: Fraction | number): Range {
  const end = { value: typeof number === 'number' ? Fraction.of(number) : number, open: false };
  return [end, end];
}

export function compare(a: End, b: End): number {
  const rank = (end: End): number => (end.infinite ? end.value.sign() : 0);
  return a.infinite || b.infinite ? Math.sign(rank(a) - rank(b)) : a.value.compare(b.value);
}

/** The smallest range that reaches all the ends. */
export function span(ends: readonly End[]): Range {
  const furthest = (side: number): End =>
    ends.reduce((a, b) => (compare(b, a) === side || (compare(b, a) === 0 && !b.open) ? b : a));
  return [furthest(-1), furthest(1)];
}

/** The common part, if there is one. */
export function meet(a: Range, b: Range): Range | undefined {
  const inner = (x: End, y: End, side: number): End =>
    compare(x, y) === side || (compare(x, y) === 0 && x.open) ? x : y;
  const [low, high] = [inner(a[0], b[0], 1), inner(a[1], b[1], -1)];
  const order = compare(low, high);
  return order < 0 || (order === 0 && !low.open && !high.open) ? [low, high] : undefined;
}

export function mirror(end: End): End {
  return { ...end, value: end.value.neg() };
}

export function negate([low, high]: Range): Range {
  return [mirror(high), mirror(low)];
}

export function add(a: Range, b: Range): Range {
  const sum = (x: End, y: End): End =>
    x.infinite ? x : y.infinite ? y : { value: x.value.add(y.value), open: x.open || y.open };
  return [sum(a[0], b[0]), sum(a[1], b[1])];
}

export function subtract(a: Range, b: Range): Range {
  return add(a, negate(b));
}

/** The extremes are at corners. Where a factor can be 0 so can the product, whatever the other is. */
export function multiply(a: Range, b: Range): Range {
  const corner = (x: End, y: End): End => {
    const zeros = [x, y].filter((end) => end.value.sign() === 0);
    if (zeros.length > 0) return { value: ZERO, open: zeros.every((end) => end.open) };
    if (x.infinite || y.infinite) return x.value.sign() === y.value.sign() ? INFINITY : EVERYTHING[0];
    return { value: x.value.mul(y.value), open: x.open || y.open };
  };
  return span(a.flatMap((x) => b.map((y) => corner(x, y))));
}

export function scale(factor: Fraction | number, range: Range): Range {
  return multiply(point(factor), range);
}

/** An odd function, from what it does to ranges of positive numbers. */
export function odd(range: Range, image: (positive: Range) => Range): Range {
  const [above, below] = [meet(range, POSITIVE), meet(negate(range), POSITIVE)];
  return span([
    ...(above ? image(above) : []),
    ...(below ? negate(image(below)) : []),
    ...(meet(range, point(0)) ?? []),
  ]);
}

/** 1/x, and 0 at 0. */
export function invert(range: Range): Range {
  const inverse = ({ value, open, infinite }: End): End =>
    infinite ? POSITIVE[0] : value.sign() === 0 ? INFINITY : { value: ONE.div(value), open };
  return odd(range, ([low, high]) => [inverse(high), inverse(low)]);
}

export function divide(a: Range, b: Range): Range {
  return multiply(a, invert(b));
}

export function magnitude(range: Range): Range {
  return span([range, negate(range)].flatMap((side) => meet(side, NOT_NEGATIVE) ?? []));
}

export function minimum(a: Range, b: Range): Range {
  const order = compare(a[1], b[1]);
  return [span([a[0], b[0]])[0], order < 0 || (order === 0 && a[1].open) ? a[1] : b[1]];
}
