/**
 * Intervals of doubles. One contract covers every operation: the result holds every exact result for arguments in the
 * operands. An infinite end is no member, but stands for the lack of a bound.
 */
import type { Fraction } from '../logic/fraction.js';

export type Interval = Readonly<{ low: number; high: number }>;

/** An end that is not a number says nothing, and an overflow only that the largest double was passed. */
export function between(low: number, high: number): Interval {
  const first = low >= -Infinity ? Math.min(low, Number.MAX_VALUE) : -Infinity;
  return { low: first, high: high <= Infinity ? Math.max(high, -Number.MAX_VALUE) : Infinity };
}

export const point = (x: number): Interval => between(x, x);
export const [ZERO, HALF, ONE, TWO] = [0, 0.5, 1, 2].map(point);
export const [ALL, UNIT, POSITIVE] = [between(-Infinity, Infinity), between(-1, 1), between(0, Infinity)];

export const isEmpty = (x: Interval): boolean => x.low > x.high;
export const holds = (x: Interval, value: number): boolean => x.low <= value && value <= x.high;
export const magnitude = (x: Interval): number => Math.max(-x.low, x.high);
export const middle = (x: Interval): number => x.low / 2 + x.high / 2;
/** A bound on the distance from the middle. It is not finite if the interval is not. */
export const radius = (x: Interval): number =>
  Math.max(x.high - middle(x), middle(x) - x.low) * (1 + 2 * Number.EPSILON);
export const meet = (x: Interval, y: Interval): Interval => between(Math.max(x.low, y.low), Math.min(x.high, y.high));
export const negate = (x: Interval): Interval => between(-x.high, -x.low);
export const abs = (x: Interval): Interval => between(Math.max(x.low, -x.high, 0), magnitude(x));
export const add = (x: Interval, y: Interval): Interval => between(sum(x.low, y.low, -1), sum(x.high, y.high, 1));
export const subtract = (x: Interval, y: Interval): Interval => add(x, negate(y));
export const around = (x: number, error: number): Interval => between(sum(x, -error, -1), sum(x, error, 1));
export const hull = (x: Interval, y: Interval): Interval =>
  isEmpty(x) ? y : isEmpty(y) ? x : between(Math.min(x.low, y.low), Math.max(x.high, y.high));

export function multiply(x: Interval, y: Interval): Interval {
  if (y.low < 0 && y.high > 0) return hull(multiply(x, between(y.low, 0)), multiply(x, between(0, y.high)));
  if (y.low < 0) return multiply(negate(x), abs(y));
  return between(product(x.low, x.low < 0 ? y.high : y.low, -1), product(x.high, x.high < 0 ? y.low : y.high, 1));
}

/** The quotients by those members of y that are not 0. */
export function divide(x: Interval, y: Interval): Interval {
  if (!(y.low >= 0)) return y.high <= 0 ? negate(divide(x, negate(y))) : ALL;
  return between(quotient(x.low, x.low < 0 ? y.low : y.high, -1), quotient(x.high, x.high < 0 ? y.high : y.low, 1));
}

/** For a whole exponent from 1 up. */
export function power(x: Interval, exponent: number): Interval {
  if (exponent === 1) return x;
  if (exponent % 2 === 0) return power(multiply(abs(x), abs(x)), exponent / 2);
  const at = (base: Interval): Interval => multiply(base, power(base, exponent - 1));
  return x.low >= 0 ? at(x) : hull(at(point(x.low)), at(point(x.high)));
}

/** For an interval that is not negative. */
export function sqrt(x: Interval): Interval {
  const root = (a: number, b: number, side: number): number => (a === 0 ? 0 : rounded(b, remainder(a, b, b), side));
  return between(root(x.low, Math.sqrt(x.low), -1), root(x.high, Math.sqrt(x.high), 1));
}

export function intervalOf({ numerator, denominator }: Fraction): Interval {
  const top = numerator < 0n ? -numerator : numerator;
  // The quotient gets 64 bits or more, so a step to the next double covers both its truncation and its conversion.
  const shift = 68 + 4 * (denominator.toString(16).length - top.toString(16).length);
  const [scaled, divisor] = shift > 0 ? [top << BigInt(shift), denominator] : [top, denominator << BigInt(-shift)];
  const near = Number(scaled / divisor);
  const error = Number(scaled - BigInt(near) * divisor);
  const size = timesTwoTo(between(rounded(near, error, -1), rounded(near, error, 1)), -shift);
  return numerator < 0n ? negate(size) : size;
}

export function timesTwoTo(x: Interval, exponent: number): Interval {
  const factor = point(Number(1n << BigInt(Math.abs(exponent))));
  return exponent < 0 ? divide(x, factor) : multiply(x, factor);
}

/**
 * A bound on the given side, -1 or 1, of a number that rounds to `near` and exceeds it by something of the sign of
 * `error`, which is NaN if unknown. A step of more than half the gap to the next double rounds to that one, or beyond.
 */
function rounded(near: number, error: number, side: number): number {
  if (error * side <= 0 || !Number.isFinite(near)) return near;
  return near + side * (0.6 * Number.EPSILON * Math.abs(near) + Number.MIN_VALUE);
}

/** Taking the larger operand from the rounded sum is exact, and shows the error (Dekker). */
function sum(a: number, b: number, side: number): number {
  const near = a + b;
  return rounded(near, Math.abs(a) > Math.abs(b) ? b - (near - a) : a - (near - b), side);
}

/** For b ≥ 0. An underflow leaves the sign known. */
function product(a: number, b: number, side: number): number {
  return a === 0 || b === 0 ? 0 : rounded(a * b, a * b === 0 ? a : -remainder(a * b, a, b), side);
}

/** For b ≥ 0, which may be -0. */
function quotient(a: number, b: number, side: number): number {
  const near = a / Math.abs(b);
  return a === 0 ? 0 : rounded(near, near === 0 ? a : remainder(a, near, b), side);
}

/** The sign of c - ab, for c near ab. Products of halves are exact (Dekker), unless they overflow or underflow. */
function remainder(c: number, a: number, b: number): number {
  const near = a * b;
  if (!(Math.abs(near) > 1e-250 && Math.abs(near) < 1e250)) return NaN;
  const p = 134217729 * a - (134217729 * a - a);
  const q = 134217729 * b - (134217729 * b - b);
  return c - near - (p * q - near + p * (b - q) + (a - p) * q + (a - p) * (b - q));
}
