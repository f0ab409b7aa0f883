/** The elementary functions on intervals. Each is reduced, at the ends, to a power series near 0. */
import { abs, add, ALL, around, between, divide, HALF, holds, hull, magnitude, meet } from './interval.js';
import { multiply, negate, ONE, point, POSITIVE, power, sqrt, subtract, timesTwoTo, TWO } from './interval.js';
import { UNIT, ZERO, type Interval } from './interval.js';

export type Unary = (x: Interval) => Interval;

/** π/2 and log 2, each in two parts, the first so short that its multiples are exact. */
const QUARTER_TURN = [point(1.5707963705062866), around(-4.3711390001862426e-8, 1e-23)];
const LOG_TWO = [point(0.6931471824645996), around(-1.904654299957768e-9, 1e-24)];
const HALF_PI = add(QUARTER_TURN[0], QUARTER_TURN[1]);
export const PI = multiply(TWO, HALF_PI);

/** x - k·constant. */
const reduce = (x: Interval, k: number, [head, tail]: Interval[]): Interval =>
  subtract(subtract(x, multiply(point(k), head)), multiply(point(k), tail));

/** Factorials up to 22! are doubles. */
const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));
const EXP = Array.from({ length: 15 }, (_, k) => factorial(k + 2));
const SIN = Array.from({ length: 10 }, (_, k) => factorial(2 * k + 3));
const COS = Array.from({ length: 10 }, (_, k) => factorial(2 * k + 2));
const ODD = Array.from({ length: 23 }, (_, k) => 2 * k + 3);

/**
 * z·Σ zᵏ/dₖ over all k from 0, given the first of the rising denominators. Horner's rule runs at one end of z, beside a
 * bound on its error. That starts with the terms left out, and counts each rounding twice, which covers its own.
 */
function series(denominators: readonly number[], z: Interval): Interval {
  const size = magnitude(z);
  const shift = 1.01 * (z.high - z.low) + 2 * Number.EPSILON * size;
  if (!(size <= 0.7)) return ALL;
  let value = 0;
  let error = 4 / denominators[denominators.length - 1];
  for (let k = denominators.length - 1; k >= 0; k--) {
    error = error * size + Math.abs(value) * shift + (2 * Number.EPSILON) / denominators[k];
    value = value * z.low + 1 / denominators[k];
  }
  return multiply(z, around(value, error));
}

/** x·(1 + the series). */
const leading = (x: Interval, denominators: readonly number[], z: Interval): Interval =>
  add(x, multiply(x, series(denominators, z)));

/** A function that does not fall, from its values at points between `from` and `to`, and from its range. */
function rising(at: Unary, range: Interval, from = -Number.MAX_VALUE, to = Number.MAX_VALUE): Unary {
  return ({ low, high }) => {
    const first = low < from ? range : at(point(Math.min(low, to)));
    const last = high > to ? range : high === low && low >= from ? first : at(point(Math.max(high, from)));
    return meet(between(first.low, last.high), range);
  };
}

/** eˣ - less, where `less` is 0 or 1. */
function expAt(x: Interval, less: Interval): Interval {
  const k = Math.round(x.low / Math.LN2);
  const rest = k === 0 ? x : reduce(x, k, LOG_TWO);
  const scale = timesTwoTo(ONE, k);
  return add(subtract(scale, less), multiply(scale, leading(rest, EXP, rest)));
}

/** log m = 2 artanh((m - 1)/(m + 1)). Any k would be sound. */
function logAt(x: Interval): Interval {
  const k = Math.round(Math.log2(x.low));
  const rest = timesTwoTo(x, -k);
  const ratio = divide(subtract(rest, ONE), add(rest, ONE));
  return add(multiply(TWO, leading(ratio, ODD, power(ratio, 2))), reduce(ZERO, -k, LOG_TWO));
}

function atanAt(x: Interval): Interval {
  if (x.high < 0) return negate(atanAt(negate(x)));
  if (x.low > 2.4) return subtract(HALF_PI, atanAt(divide(ONE, x)));
  if (x.low > 0.42) return add(multiply(HALF, HALF_PI), atanAt(divide(subtract(x, ONE), add(x, ONE))));
  return leading(x, ODD, negate(power(x, 2)));
}

/** erf x = 2/√π · exp(-x²) · Σ x(2x²)ᵏ/(2k + 1)!!. For |x| ≤ 6, each term left out is less than half the one before. */
function erfAt(x: Interval): Interval {
  let [term, total] = [x, ZERO];
  for (let k = 1; k <= 120; k++) {
    total = add(total, term);
    term = divide(multiply(term, power(x, 2)), point(k + 0.5));
  }
  return multiply(erfSlope(x), add(total, multiply(term, between(0, 2))));
}

/** sin(x + quarters·π/2): the values at the ends, and 1 or -1 if a peak may lie between them. */
function wave(x: Interval, quarters: number): Interval {
  if (!(magnitude(x) < 1e15)) return UNIT;
  const at = (end: number): Interval => {
    const k = Math.round((2 * end) / Math.PI);
    const rest = reduce(point(end), k, QUARTER_TURN);
    const [z, quadrant] = [negate(power(rest, 2)), (((k + quarters) % 4) + 4) % 4];
    const value = quadrant % 2 === 0 ? leading(rest, SIN, z) : add(ONE, series(COS, z));
    return quadrant < 2 ? value : negate(value);
  };
  const phase = add(divide(x, HALF_PI), point(quarters));
  const passes = (peak: number): boolean => {
    const turns = divide(subtract(phase, point(peak)), point(4));
    return Math.ceil(turns.low) <= turns.high;
  };
  const ends = x.low === x.high ? at(x.low) : hull(at(x.low), at(x.high));
  return meet(between(passes(3) ? -1 : ends.low, passes(1) ? 1 : ends.high), UNIT);
}

export const exp = rising((x) => expAt(x, ZERO), POSITIVE, -709, 709);
const expm1 = rising((x) => expAt(x, ONE), between(-1, Infinity), -709, 709);
export const log = rising(logAt, ALL, 1e-307, 1e307);
export const atan = rising(atanAt, hull(negate(HALF_PI), HALF_PI));
export const erf = rising(erfAt, UNIT, -6, 6);
export const erfSlope: Unary = (x) => divide(multiply(TWO, exp(negate(power(x, 2)))), sqrt(PI));
export const sin: Unary = (x) => wave(x, 0);
export const cos: Unary = (x) => wave(x, 1);
export const sinh: Unary = (x) => multiply(HALF, subtract(expm1(x), expm1(negate(x))));
export const cosh: Unary = (x) => add(ONE, multiply(TWO, power(sinh(multiply(HALF, x)), 2)));
const tanhFrom: Unary = (grown) => divide(grown, add(grown, TWO));
export const tanh = rising((x) => tanhFrom(expAt(add(x, x), ONE)), UNIT, -20, 20);
const tanBetweenPoles = rising((x) => divide(sin(x), cos(x)), ALL);
export const tan: Unary = (x) => (holds(cos(x), 0) ? ALL : tanBetweenPoles(x));

/** √(1 - x²), for x in [-1, 1]. */
export const cathetus: Unary = (x) => sqrt(multiply(subtract(ONE, abs(x)), add(ONE, abs(x))));
export const asin = rising((x) => multiply(TWO, atan(divide(x, add(ONE, cathetus(x))))), ALL);
export const acos: Unary = (x) => multiply(TWO, atan(sqrt(divide(subtract(ONE, x), add(ONE, x)))));

/** The root of an interval that is not negative. */
export const root = (x: Interval, degree: number): Interval =>
  degree === 2 ? sqrt(x) : x.high === 0 ? ZERO : exp(divide(log(x), point(degree)));
const signedRoot = (x: number, n: number): Interval => (x < 0 ? negate(root(point(-x), n)) : root(point(x), n));
export const oddRoot = (x: Interval, n: number): Interval => hull(signedRoot(x.low, n), signedRoot(x.high, n));

/** The angles in the upper and the lower half-plane and on the axis between them, where the origin may be left out. */
export function atan2(height: Interval, x: Interval, withOrigin: boolean): Interval {
  if (x.low > 0) return atan(divide(height, x));
  const above: Unary = (y) => subtract(HALF_PI, atan(divide(x, meet(y, POSITIVE))));
  let angles = height.high > 0 ? above(height) : between(1, 0);
  if (height.low < 0) angles = hull(angles, negate(above(negate(height))));
  if (holds(height, 0) && x.low < 0) angles = hull(angles, PI);
  return holds(height, 0) && (x.high > 0 || (x.high === 0 && withOrigin)) ? hull(angles, ZERO) : angles;
}
