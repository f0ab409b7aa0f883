import { Rational } from '@ksmt/linear';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ARITY, encloseAt, encloseOver, Graph, meets, Meter, toRational, type Elementary } from '../src/index.js';

const graph = new Graph();
const [x, y] = [graph.variable('x'), graph.variable('y')];
const at = (a, b = 0) =>
  new Map([
    [x, toRational(a)],
    [y, toRational(b)],
  ]);
const holds = (term, relation, point, slack = 0) => meets([{ term, relation }], point, toRational(slack), new Meter());
const eighths = fc.integer({ min: -24, max: 24 }).map((n) => n / 8);

test.each(Object.keys(ARITY).filter((name) => name in Math) as Elementary[])('%s agrees with doubles', (name) => {
  const node = graph.apply(name, [x, y].slice(0, ARITY[name]));
  const agrees = (a, b) => {
    const isOutside = name === 'pow' ? a < 0 || (a === 0 && b <= 0) : name === 'atan2' && a === 0 && b === 0;
    const expected = isOutside ? NaN : Math[name](a, b);
    const [bounds] = encloseAt([node], at(a, b), 70, new Meter());
    if (!Number.isFinite(expected)) return bounds === undefined;
    expect(bounds.lower.toNumber()).toBeCloseTo(expected, 11);
    expect(bounds.upper.sub(bounds.lower).toNumber()).toBeLessThanOrEqual(2 ** -70);
    return bounds.upper.compare(bounds.lower) >= 0;
  };
  fc.assert(fc.property(eighths, eighths, agrees), {
    seed: 1,
    numRuns: 150,
    examples: [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, -1],
    ],
  });
});

test('slack is for non-linear constraints only', () => {
  expect(holds(x, '<=', at('1e-9'), 0.001)).toBe(false);
  expect(holds(x, '!=', at(0), 0.001)).toBe(false);
  expect(holds(graph.mul(x, y), '<=', at('1e-9', 1), 0.001)).toBe(true);
  expect(holds(graph.mul(x, y), '!=', at(0), 0.001)).toBe(true);
  expect(holds(graph.mul(x, y), '!=', at(0))).toBe(false);
  expect(holds(graph.mul(x, y), '=', at(-1, 0.002), 0.001)).toBe(false);
});

test('an undefined term meets nothing, even beside a zero factor', () => {
  expect(holds(graph.mul(x, graph.power(y, -1)), '!=', at(0, 0), 1)).toBe(false);
  expect(holds(graph.mul(x, graph.apply('log', [y])), '=', at(0, 0), 1)).toBe(false);
});

test('a box is enclosed only where the term is defined on all of it', () => {
  const over = (node, lower, upper) => {
    const third = Rational.of(1, 3);
    const box = new Map([
      [x, { lower: toRational(lower), upper: toRational(upper) }],
      [y, { lower: third, upper: third }],
    ]);
    const [bounds] = encloseOver([node], box, 100, new Meter());
    return bounds && [bounds.lower.toNumber(), bounds.upper.toNumber()];
  };
  const edge = graph.apply('sqrt', [graph.scale(Rational.of(3), y, Rational.of(-1))]);
  expect(over(graph.add(edge, graph.apply('sqrt', [x])), 4, 9)).toEqual([2, 3]);
  expect(over(graph.apply('abs', [x]), -1, 2)).toEqual([0, 2]);
  expect(over(graph.apply('sqrt', [x]), -1, 9)).toBeUndefined();
  expect(over(graph.power(x, -2), -1, 1)).toBeUndefined();
  expect(over(graph.apply('tan', [x]), 1, 2)).toBeUndefined();
});
