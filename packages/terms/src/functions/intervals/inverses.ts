/**
 * Backward narrowing of one operation: given that its value lies in an interval, cut from the arguments what cannot
 * produce such a value. An argument may come out empty. `spare` is the first of two intervals to work in.
 */
import * as interval from '@ksmt/interval';
import { mignitude, restrict, set, type UnaryOperation } from '@ksmt/interval';

export type UnaryInverse = (cells: Float64Array, value: number, x: number, spare: number) => void;
export type BinaryInverse = (cells: Float64Array, value: number, x: number, y: number, spare: number) => void;

function intersect(cells: Float64Array, x: number, other: number): void {
  restrict(cells, x, cells[other], cells[other + 1]);
}

/** Cuts x down to the hull of its parts in (-∞, below] and [above, ∞). */
function excludeGap(cells: Float64Array, x: number, below: number, above: number): void {
  if (cells[x] > below) restrict(cells, x, above, Infinity);
  if (cells[x + 1] < above) restrict(cells, x, -Infinity, below);
}

/** For a function whose argument is a function of its value. */
export function through(inverse: UnaryOperation): UnaryInverse {
  return (cells, value, x, spare) => {
    inverse(cells, spare, value);
    intersect(cells, x, spare);
  };
}

export function abs(cells: Float64Array, value: number, x: number): void {
  if (restrict(cells, x, -cells[value + 1], cells[value + 1])) excludeGap(cells, x, -cells[value], cells[value]);
}

export function square(cells: Float64Array, value: number, x: number, spare: number): void {
  interval.sqrt(cells, spare, value);
  abs(cells, spare, x);
}

export function integerPower(n: number): UnaryInverse {
  return (cells, value, x, spare) => {
    if (n === -1) {
      set(cells, spare + 2, 1, 1);
      return solveFactor(cells, spare + 2, x, value, spare);
    }
    if (n < 0) interval.reciprocal(cells, spare, value);
    interval.root(cells, spare, n < 0 ? spare : value, Math.abs(n));
    if (n % 2 === 0) abs(cells, spare, x);
    else intersect(cells, x, spare);
  };
}

/** |x| = log(c + √(c² - 1)) for c = cosh x. */
export function cosh(cells: Float64Array, value: number, x: number, spare: number): void {
  set(cells, spare + 2, 1, 1);
  interval.square(cells, spare, value);
  interval.subtract(cells, spare, spare, spare + 2);
  interval.sqrt(cells, spare, spare);
  interval.add(cells, spare, spare, value);
  interval.log(cells, spare, spare);
  abs(cells, spare, x);
}

/** Narrows x by x × y = product. Where y holds both signs, x lies on two rays. */
function solveFactor(cells: Float64Array, product: number, x: number, y: number, spare: number): void {
  const least = mignitude(cells, product);
  if (least === 0 && mignitude(cells, y) === 0) return;
  if (cells[y] >= 0 || cells[y + 1] <= 0) {
    interval.divide(cells, spare, product, y);
    return intersect(cells, x, spare);
  }
  const positive = cells[product] > 0;
  const below = interval.quotientBound(least, positive ? cells[y] : -cells[y + 1], 1);
  excludeGap(cells, x, below, interval.quotientBound(least, positive ? cells[y + 1] : -cells[y], -1));
}

export function multiply(cells: Float64Array, value: number, x: number, y: number, spare: number): void {
  solveFactor(cells, value, x, y, spare);
  if (!interval.isEmpty(cells, x)) solveFactor(cells, value, y, x, spare);
}

export function divide(cells: Float64Array, value: number, x: number, y: number, spare: number): void {
  interval.multiply(cells, spare, value, y);
  intersect(cells, x, spare);
  if (!interval.isEmpty(cells, x)) solveFactor(cells, x, y, value, spare);
}

export function min(cells: Float64Array, value: number, x: number, y: number): void {
  restrict(cells, x, cells[value], cells[y] > cells[value + 1] ? cells[value + 1] : Infinity);
  restrict(cells, y, cells[value], cells[x] > cells[value + 1] ? cells[value + 1] : Infinity);
}

export function max(cells: Float64Array, value: number, x: number, y: number): void {
  restrict(cells, x, cells[y + 1] < cells[value] ? cells[value] : -Infinity, cells[value + 1]);
  restrict(cells, y, cells[x + 1] < cells[value] ? cells[value] : -Infinity, cells[value + 1]);
}

/** The point lies on the ray of its angle: x sin θ = y cos θ, and each coordinate has the sign of its factor. */
export function atan2(cells: Float64Array, value: number, y: number, x: number, spare: number): void {
  interval.sin(cells, spare, value);
  interval.cos(cells, spare + 2, value);
  if (!takeSign(cells, y, spare) || !takeSign(cells, x, spare + 2)) return;
  interval.tan(cells, spare + 2, value);
  if (interval.magnitude(cells, spare + 2) < Infinity) divide(cells, spare + 2, y, x, spare);
}

function takeSign(cells: Float64Array, x: number, model: number): boolean {
  return restrict(cells, x, cells[model] >= 0 ? 0 : -Infinity, cells[model + 1] <= 0 ? 0 : Infinity);
}

/** Where the base is positive, y log x = log xʸ. */
export function pow(cells: Float64Array, value: number, x: number, y: number, spare: number): void {
  if (!restrict(cells, x, 0, Infinity) || (cells[x] === 0 && cells[value] <= 0)) return;
  interval.log(cells, spare + 2, value);
  interval.log(cells, spare, x);
  if (interval.isEmpty(cells, spare) || interval.isEmpty(cells, spare + 2)) return;
  solveFactor(cells, spare + 2, y, spare, spare);
  if (mignitude(cells, y) === 0) return;
  interval.divide(cells, spare, spare + 2, y);
  interval.exp(cells, spare, spare);
  intersect(cells, x, spare);
}
