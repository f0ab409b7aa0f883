import { MAX_VARIABLES } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { describe, expect, test } from 'vitest';
import { asMultiple, asSum, components, Effort, factorsOf, formatNode, Fractions, Graph } from '../src/index.js';
import { isolatedSummands, LimitError, linearValue, Meter, rangesOf, solveFor } from '../src/index.js';

const graph = new Graph();
const [x, y, z] = [...'xyz'].map((name) => graph.variable(name));
const [one, two] = [Rational.ONE, Rational.of(2)];
const affine = (slope, node, offset = 0) => graph.scale(Rational.of(slope), node, Rational.of(offset));

test('any node is a sum, a multiple and a product', () => {
  expect(asSum(x)).toEqual({ constant: Rational.ZERO, summands: [{ coefficient: one, node: x }] });
  expect(asMultiple(affine(2, x))).toEqual({ coefficient: two, node: x });
  expect(asMultiple(affine(2, x, 1))).toEqual({ coefficient: one, node: affine(2, x, 1) });
  expect([x, graph.constant(two)].map(factorsOf)).toEqual([[{ node: x, exponent: 1 }], []]);
});

test('an equation is solved for a variable that is a summand and nothing else', () => {
  const term = graph.add(graph.add(x, affine(2, y, 4)), graph.apply('sin', [x]));
  const [summand, ...others] = isolatedSummands(term);
  expect([summand.node, others]).toEqual([y, []]);
  expect(graph.substitute([term], new Map([[y, solveFor(graph, summand, term)]])).map(formatNode)).toEqual(['0']);
});

test('only a linear node has a linear value', () => {
  expect(linearValue(affine(3, x, 1), () => two)).toEqual(Rational.of(7));
  expect(() => linearValue(graph.mul(x, y), () => two)).toThrow('not linear');
});

test('terms are linked by their variables, and not by their constants', () => {
  const pi = graph.apply('pi', []);
  const terms = [graph.mul(x, pi), graph.mul(z, pi), y, graph.add(x, y), pi];
  expect(components([0, 1, 2, 3, 4], (i) => terms[i])).toEqual([[0, 2, 3], [1], [4]]);
});

test('a range takes the tightest end on each side, and an integer range has closed ends', () => {
  const n = graph.variable('n', true);
  const ranges = rangesOf([
    { term: affine(-2, x, 4), relation: '>=' },
    { term: affine(1, x, -2), relation: '<' },
    { term: x, relation: '!=' },
    { term: affine(2, n, -1), relation: '>' },
    { term: affine(1, n, -3), relation: '<' },
  ]);
  expect(ranges.get(x)).toEqual({ upper: { value: two, strict: true } });
  expect(ranges.get(n)).toEqual({ lower: { value: one, strict: false }, upper: { value: two, strict: false } });
});

describe('fractions', () => {
  test('terms that are equal by the laws of a field have one normal form', () => {
    const fractions = new Fractions(graph, new Meter());
    const sine = graph.apply('sin', [x]);
    const difference = graph.sub(graph.power(sine, 2), graph.power(y, 2));
    const quotient = graph.mul(difference, graph.power(graph.sub(sine, y), -1));
    expect(fractions.normalForm(quotient)).toBe(graph.add(sine, y));
  });

  test.each([
    ['a high power', () => graph.power(graph.add(x, y), 100_000)],
    [
      'a long sum',
      () =>
        graph.sum(Array.from({ length: 20 * MAX_VARIABLES }, () => ({ coefficient: one, node: graph.variable('v') }))),
    ],
  ])('%s stays an atom', (_, build) => {
    const fractions = new Fractions(graph, new Meter());
    const term = build();
    expect(fractions.termOf(fractions.of(term).top)).toBe(term);
    expect(fractions.atoms).toContain(term);
  });
});

describe('effort', () => {
  function* spend(meter, steps) {
    for (let i = 0; i < steps; i++) meter.spend(10);
    yield;
    return steps;
  }
  const resultOf = (task) => {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
    }
  };

  test('a task is dropped before it overdraws its allowance, and what it spent is charged', () => {
    const meter = new Meter();
    const effort = new Effort(meter);
    expect([resultOf(effort.within(50, spend(effort, 5))), effort.overdrawn]).toEqual([5, false]);
    expect([resultOf(effort.within(55, spend(effort, 9))), effort.overdrawn]).toEqual([undefined, true]);
    expect(meter.spent).toBe(100);
  });

  test('the limits of the check pass through', () => {
    const effort = new Effort(
      new Meter(() => {
        throw new LimitError('timeout', 'late');
      }),
    );
    expect(() => resultOf(effort.within(50, spend(effort, 1)))).toThrow('late');
  });
});
