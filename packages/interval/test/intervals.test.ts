import { Enclosure } from '@ksmt/exact-real';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as interval from '../src/index.js';
import { attempt, check, double, exact, holds, intervalWithPoint, ordinary } from './reference.js';

type Ends = readonly [number, number];
const EMPTY: Ends = [Infinity, -Infinity];
const ENTIRE: Ends = [-Infinity, Infinity];

/** Writes the result over the first argument, which every operation must allow. */
function run(operation: interval.BinaryOperation, x: Ends, y: Ends = [0, 0]): number[] {
  const cells = Float64Array.of(...x, ...y);
  operation(cells, 0, 0, 2);
  return [cells[0] + 0, cells[1] + 0];
}

const power =
  (n: number): interval.UnaryOperation =>
  (cells, result, x) =>
    interval.power(cells, result, x, n);
const root =
  (n: number): interval.UnaryOperation =>
  (cells, result, x) =>
    interval.root(cells, result, x, n);
const exactRoot = (x: number, n: number) => exact.multiply(Math.sign(x), exact.pow(Math.abs(x), exact.divide(1, n)));

type Case = [
  name: string,
  operation: interval.BinaryOperation,
  value: (x: number, y: number) => Enclosure,
  ulps: number,
];

const ELEMENTARY = ['exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const;
const CASES: Case[] = [
  ...(['add', 'subtract', 'multiply', 'divide'] as const).map((name): Case => [
    name,
    interval[name],
    (x, y) => exact[name](x, y),
    4,
  ]),
  ...ELEMENTARY.map((name): Case => [name, interval[name], (x) => exact[name](x), 80]),
  ['erf', interval.erf, (x) => exact.erf(x), 1200],
  ...[0, 1, 2, 3, 7, 10, -1, -2, -5].map((n): Case => [`power ${n}`, power(n), (x) => exact.pow(x, n), 40]),
  ...[3, 5].map((n): Case => [`root ${n}`, root(n), (x) => exactRoot(x, n), 40]),
  ['sqrt', interval.sqrt, (x) => exact.sqrt(x), 6],
  ['square', interval.square, (x) => exact.multiply(x, x), 4],
  ['reciprocal', interval.reciprocal, (x) => exact.divide(1, x), 4],
  ['negate', interval.negate, (x) => Enclosure.point(-x), 0],
  ['abs', interval.abs, (x) => Enclosure.point(Math.abs(x)), 0],
  ['min', interval.min, (x, y) => Enclosure.point(Math.min(x, y)), 0],
  ['max', interval.max, (x, y) => Enclosure.point(Math.max(x, y)), 0],
  ['atan2', interval.atan2, (y, x) => exact.atan2(y, x), 80],
  ['pow', interval.pow, (x, y) => exact.pow(x, y), 20000],
];

describe.each(CASES)('%s', (_name, operation, value, ulps) => {
  it('holds every value, and has no NaN', () => {
    const property = fc.property(intervalWithPoint, intervalWithPoint, (x, y) => {
      const [lower, upper] = run(operation, [x.lower, x.upper], [y.lower, y.upper]);
      const result = attempt(() => value(x.point, y.point));
      const wellFormed =
        (lower <= upper && lower < Infinity && upper > -Infinity) || (lower === Infinity && upper === -Infinity);
      return wellFormed && (!result || holds(lower, upper, result));
    });
    check(property, 1200);
  });

  it('is within a few ulps at a point', () => {
    const property = fc.property(ordinary, ordinary, (x, y) => {
      const [lower, upper] = run(operation, [x, x], [y, y]);
      const result = attempt(() => value(x, y));
      if (!result) return lower > upper;
      return holds(lower, upper, result) && upper - lower <= ulps * Number.EPSILON * Math.abs(upper);
    });
    check(property, 300);
  });
});

describe('on wide intervals', () => {
  it.each(ELEMENTARY.filter((name) => name !== 'tan'))('%s is no wider than its range', (name) => {
    const property = fc.property(ordinary, ordinary, (a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      const turns = Array.from({ length: 61 }, (_, k) => ((k - 30) * Math.PI) / 2);
      const values = [from, to, -1, 1, ...turns]
        .filter((x) => x >= from && x <= to)
        .map(Math[name])
        .filter((x) => !Number.isNaN(x));
      const [lower, upper] = run(interval[name], [from, to]);
      const isNear = (bound: number, value: number) =>
        bound === value || Math.abs(bound - value) <= 1e-13 * Math.abs(value);
      return isNear(lower, Math.min(...values)) && isNear(upper, Math.max(...values));
    });
    check(property, 300);
  });

  it.each([
    ['multiply', (x: number, y: number) => x * y],
    ['divide', (x: number, y: number) => x / y],
    ['atan2', Math.atan2],
  ] as const)('%s reaches no further than the corners', (name, value) => {
    const property = fc.property(ordinary, ordinary, ordinary, ordinary, (a, b, c, d) => {
      if (name === 'divide' ? c * d < 0 : name === 'atan2' && a * b < 0) return;
      const corners = [value(a, c), value(a, d), value(b, c), value(b, d)];
      const [lower, upper] = run(interval[name], [Math.min(a, b), Math.max(a, b)], [Math.min(c, d), Math.max(c, d)]);
      expect(lower / Math.min(...corners)).toBeCloseTo(1, 12);
      expect(upper / Math.max(...corners)).toBeCloseTo(1, 12);
    });
    check(property, 300);
  });
});

describe('at the edges', () => {
  it.each(CASES)('%s takes the empty interval to itself', (_name, operation) => {
    expect(run(operation, EMPTY, [1, 2])).toEqual(EMPTY);
    if (operation.length === 4) expect(run(operation, [1, 2], EMPTY)).toEqual(EMPTY);
  });

  it.each(CASES)('%s does not tell the two zeros apart', (_name, operation) => {
    for (const [x, y] of [
      [0, 0],
      [0, 2],
      [-2, 0],
    ] as const) {
      const signed: Ends = [x || -0, y || -0];
      expect(run(operation, signed, [-3, -1])).toEqual(run(operation, [x, y], [-3, -1]));
      expect(run(operation, [1, 3], signed)).toEqual(run(operation, [1, 3], [x, y]));
    }
  });

  it.each<[string, interval.BinaryOperation, Ends, Ends, Ends]>([
    ['0 × anything', interval.multiply, [0, 0], ENTIRE, [0, 0]],
    ['small integers', interval.multiply, [-2, 3], [4, 5], [-10, 15]],
    ['a product that underflows', interval.multiply, [1e-200, 1e-200], [1e-200, 1e-200], [0, 5e-324]],
    ['a product that overflows', interval.multiply, [1e200, 1e200], [1e200, 1e200], [Number.MAX_VALUE, Infinity]],
    ['a sum that overflows', interval.add, [-1e308, -1e308], [-1e308, -1e308], [-Infinity, -Number.MAX_VALUE]],
    ['a difference that cancels', interval.subtract, [0.1, 0.1], [0.1, 0.1], [0, 0]],
    ['division by zero', interval.divide, [1, 2], [0, 0], EMPTY],
    ['division up to zero', interval.divide, [1, 2], [0, 4], [0.25, Infinity]],
    ['division across zero', interval.divide, [1, 2], [-1, 1], ENTIRE],
    ['a square', interval.square, [-3, 2], ENTIRE, [0, 9]],
    ['0⁰', power(0), [0, 0], ENTIRE, [1, 1]],
    ['0 to a negative power', power(-2), [0, 0], ENTIRE, EMPTY],
    ['an even negative power across zero', power(-2), [-1, 2], ENTIRE, [0.25, Infinity]],
    ['0 to a real power', interval.pow, [0, 0], [0.5, 1.5], [0, 0]],
    ['a negative base and no integer', interval.pow, [-2, -1], [0.25, 0.75], EMPTY],
    ['sqrt over its edge', interval.sqrt, [-1, 4], ENTIRE, [0, 2]],
    ['sqrt outside its domain', interval.sqrt, [-1, -5e-324], ENTIRE, EMPTY],
    ['log up to 1', interval.log, [-1, 1], ENTIRE, [-Infinity, 0]],
    ['log of zero', interval.log, [-1, 0], ENTIRE, EMPTY],
    ['exp up to 0', interval.exp, [-Infinity, 0], ENTIRE, [0, 1]],
    ['sin 0', interval.sin, [0, 0], ENTIRE, [0, 0]],
    ['cos 0', interval.cos, [0, 0], ENTIRE, [1, 1]],
    ['sin of a huge number', interval.sin, [1e22, 1e22], ENTIRE, [-1, 1]],
    ['tan over a pole', interval.tan, [1.5, 1.6], ENTIRE, ENTIRE],
    ['tanh of everything', interval.tanh, ENTIRE, ENTIRE, [-1, 1]],
    ['acos 1', interval.acos, [1, 2], ENTIRE, [0, 0]],
    ['asin outside its domain', interval.asin, [1 + 2 ** -52, 2], ENTIRE, EMPTY],
    ['atan2 at the origin', interval.atan2, [0, 0], [0, 0], EMPTY],
    ['atan2 on the cut', interval.atan2, [0, 0], [-2, -1], [Math.PI, 3.1415926535897936]],
    ['atan2 up to the cut', interval.atan2, [-1, 0], [-2, -1], [-3.1415926535897936, 3.1415926535897936]],
  ])('%s', (_name, operation, x, y, expected) => {
    expect(run(operation, x, y)).toEqual(expected);
  });

  it('encloses π', () => {
    const [lower, upper] = run(interval.pi, EMPTY);
    expect(holds(lower, upper, exact.pi())).toBe(true);
    expect(upper - lower).toBe(2 * Number.EPSILON);
  });

  it('never gives a sum, product or quotient a sign that it does not have', () => {
    const property = fc.property(double, double, (a, b) => {
      const [x, y] = [Math.abs(a), Math.abs(b)];
      return [interval.add, interval.multiply, interval.divide].every(
        (operation) => run(operation, [x, x], [y, y])[0] >= 0,
      );
    });
    check(property, 1000);
  });
});
