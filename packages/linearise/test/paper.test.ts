import { Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { defineFunction, encloseAt, Graph, LimitError, meets, Meter, Random, toRational } from '@ksmt/terms';
import type { Elementary, Lemma, Node } from '@ksmt/terms';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FullBox, lineariseLocally } from '../src/index.js';

const graph = new Graph();
const meter = new Meter();
const [x, y] = [graph.variable('x'), graph.variable('y')];
const number = (value) => graph.constant(toRational(value));
const f = (name: Elementary, ...args: Node[]) => graph.apply(name, args);
const minus = (term: Node, value) => graph.sub(term, number(value));
const pointAt = (a, b = 0) =>
  new Map([
    [x, toRational(a)],
    [y, toRational(b)],
  ]);
const problemAt = (point, delta = '0.001') => ({
  graph,
  constraints: [],
  point,
  delta: toRational(delta),
  meter,
  random: new Random(1),
});
const between = (variable, lower, upper) => [
  { term: minus(variable, lower), relation: '>=' as const },
  { term: graph.sub(number(upper), variable), relation: '>=' as const },
];
const holds = (constraint, point, slack = Rational.ZERO) => meets([constraint], point, slack, meter);
const excludes = (lemma, point) => !lemma.conclusion.some((side) => holds(side, point));
const radiusOf = (lemma, point) => encloseAt([lemma.conclusion[0].term], point, 0, meter)[0].lower;

const cube = {
  name: 'cube',
  domain: [{}],
  machine: (p, t) => {
    const near = t(p + 2 + 2 * Math.max(0, t(0).abs().add(2).magnitude));
    return near.multiply(near).multiply(near);
  },
};
const slope = ([lower, upper]) => 3 * Math.max(lower * lower, upper * upper) + 1;
const withModulus = defineFunction({ ...cube, modulus: (p, side) => p + Math.log2(slope(side)) });
const withDerivative = defineFunction({ ...cube, derivative: (side) => [0, slope(side)] });

/** Terms that are continuous on [0, 2]², steep ones among them. */
const TERMS: Record<string, Node> = {
  product: graph.product([
    { node: x, exponent: 3 },
    { node: graph.add(y, number('1/4')), exponent: -2 },
  ]),
  sum: graph.add(graph.scale(Rational.of(7), f('sin', x)), graph.scale(Rational.of(-9), f('cos', y))),
  exp: f('exp', graph.mul(x, y)),
  log: f('log', graph.add(x, number('1/64'))),
  sqrt: f('sqrt', x),
  edge: f('sqrt', graph.sub(graph.scale(Rational.of(2), x), graph.power(x, 2))),
  asin: f('asin', minus(x, 1)),
  acos: f('acos', graph.scale(Rational.of(1, 2), x)),
  tan: f('tan', graph.scale(Rational.of(3, 4), x)),
  hyperbolic: graph.add(f('sinh', graph.add(x, x)), f('cosh', graph.add(y, y))),
  kinks: f('max', f('abs', minus(x, 1)), f('min', f('tanh', y), f('atan', x))),
  atan2: f('atan2', graph.add(y, number('1/32')), minus(x, 1)),
  root: f('pow', x, graph.scale(Rational.ONE, y, Rational.of(1, 3))),
  pow: f('pow', graph.add(x, number(1)), graph.add(y, y)),
  modulus: graph.call(withModulus, [x]),
  derivative: graph.call(withDerivative, [x]),
};
const bounds = [...between(x, 0, 2), ...between(y, 0, 2)];
const fullBox = new FullBox(graph, [], bounds, meter);
const ALGORITHMS = {
  local: lineariseLocally,
  'full-box': (constraint, problem) => fullBox.linearise(constraint, problem),
};

const coordinate = fc
  .oneof(fc.constantFrom(0, 999, 1998), fc.integer({ min: 0, max: 1998 }))
  .map((n) => Rational.of(n, 999));
const relation = fc.constantFrom<Relation>('<', '<=', '=', '>=', '>');
const miss = fc
  .constantFrom('0.0004', '0.00076', '0.0011', '0.004', '0.13', '0.6')
  .chain((m) => fc.constantFrom(m, `-${m}`));

describe.each(Object.entries(ALGORITHMS))('%s', (name, linearise) => {
  test.each(Object.entries(TERMS))(
    '%s: a clause is implied, false at its point and ε-full; otherwise P_δ holds',
    (_, term) => {
      const check = (a, b, relation, miss) => {
        const point = pointAt(a, b);
        const level = encloseAt([term], point, 40, meter)[0].lower.sub(toRational(miss));
        const constraint = { term: minus(term, level), relation };
        const outcome = linearise(constraint, problemAt(point));
        if (outcome === 'delta-true') return holds(constraint, point, toRational('0.001'));
        expect(signSatisfies(Number(miss), relation)).toBe(false);
        const radius = radiusOf(outcome, point);
        expect(excludes(outcome, point) && radius.toNumber() >= 2 ** -70).toBe(true);
        const clamp = (value) =>
          value.sign() < 0 ? Rational.ZERO : value.compare(Rational.of(2)) > 0 ? Rational.of(2) : value;
        const steps = [-1, 1].map((sign) => radius.mul(toRational(sign * 0.999)));
        for (const corner of steps.flatMap((dx) => steps.map((dy) => pointAt(clamp(a.add(dx)), clamp(b.add(dy)))))) {
          const [{ lower, upper }] = encloseAt([constraint.term], corner, 40, meter);
          expect([excludes(outcome, corner), lower.sign(), upper.sign()]).toEqual([
            true,
            Math.sign(miss),
            Math.sign(miss),
          ]);
          // The modulus is one: within the ball the term moves by at most δ/4.
          if (name === 'full-box') expect(Math.abs(lower.toNumber() - Number(miss))).toBeLessThanOrEqual(0.00025);
        }
        return true;
      };
      fc.assert(fc.property(coordinate, coordinate, relation, miss, check), { seed: 3, numRuns: 25 });
    },
  );

  test('conflict points stay ε apart, so a sweep of a bounded interval ends', () => {
    const constraint = { term: minus(f('sin', graph.power(x, 2)), '1.1'), relation: '>=' as const };
    const gaps = [];
    for (let at = Rational.ZERO; at.toNumber() <= 2; at = at.add(gaps.at(-1))) {
      gaps.push(radiusOf(linearise(constraint, problemAt(pointAt(at), '0.125')), pointAt(at)));
    }
    expect(Math.min(...gaps.map((gap) => gap.toNumber()))).toBeGreaterThanOrEqual(2 ** -8);
  });

  test('with δ = 0 it refines until the constraint is false, and excludes a zero as a single point', () => {
    const tiny = linearise({ term: minus(graph.power(x, 2), '1e-40'), relation: '>=' }, problemAt(pointAt(0), '0'));
    expect([excludes(tiny, pointAt('1e-50')), excludes(tiny, pointAt('1e-20'))]).toEqual([true, false]);
    const zero = linearise({ term: graph.power(x, 2), relation: '>' }, problemAt(pointAt(0), '0'));
    expect([excludes(zero, pointAt(0)), excludes(zero, pointAt('1e-999'))]).toEqual([true, false]);
    expect(linearise({ term: graph.power(x, 2), relation: '>=' }, problemAt(pointAt(0), '0'))).toBe('delta-true');
    expect(linearise({ term: graph.power(x, 2), relation: '!=' }, problemAt(pointAt(0)))).toBe('delta-true');
  });
});

describe('Algorithm 2', () => {
  test('uses the radius 2^-(k+1): the paper’s 2^-k would exclude the solution 1.1', () => {
    const ramp = minus(f('max', number(0), graph.scale(Rational.of(1000), x, Rational.of(-1000))), 1);
    const constraint = { term: ramp, relation: '>=' as const };
    const lemma = lineariseLocally(constraint, problemAt(pointAt('1/5')));
    expect(radiusOf(lemma, pointAt('1/5')).toString()).toBe('1/2');
    expect([holds(constraint, pointAt('1.1')), excludes(lemma, pointAt('1.1'))]).toEqual([true, false]);
  });

  test('excludes larger balls than Algorithm 1', () => {
    const constraint = { term: minus(TERMS.exp, 60), relation: '>=' as const };
    for (const point of [pointAt(0, 0), pointAt(1, '1/3'), pointAt(2, 2)]) {
      const [local, uniform] = Object.values(ALGORITHMS).map((run) =>
        radiusOf(run(constraint, problemAt(point)), point),
      );
      expect(local.div(uniform).toNumber()).toBeGreaterThan(100);
    }
  });

  test('excludes a ball where the term is undefined, but not across the edge', () => {
    const constraint = { term: f('sqrt', x), relation: '>=' as const };
    const lemma = lineariseLocally(constraint, problemAt(pointAt('-1e-6')));
    expect([excludes(lemma, pointAt('-1e-6')), excludes(lemma, pointAt(0))]).toEqual([true, false]);
    expect(lineariseLocally({ term: f('log', x), relation: '>=' }, problemAt(pointAt(0)))).toBe('undefined');
  });
});

describe('Algorithm 1', () => {
  const prepare =
    (term, given = bounds) =>
    () =>
      new FullBox(graph, [{ term, relation: '>' }], given, meter);

  test('has the bounds of its variables as premises', () => {
    const constraint = { term: f('exp', x), relation: '<' as const };
    const { premises } = fullBox.linearise(constraint, problemAt(pointAt(1))) as Lemma;
    expect(premises).toEqual([constraint, bounds[0], bounds[1]]);
  });

  test('finds a modulus for a bare machine', () => {
    const constraint = { term: minus(graph.call(defineFunction(cube), [x]), '0.5'), relation: '>=' as const };
    const radius = radiusOf(fullBox.linearise(constraint, problemAt(pointAt(0), '0.5')), pointAt(0)).toNumber();
    expect(radius * 12).toBeLessThanOrEqual(1 / 8);
  });

  test('names the variable or the function that makes an instance unbounded', () => {
    expect(prepare(graph.mul(x, y), bounds.slice(0, 3))).toThrow(/y has no upper bound/);
    expect(prepare(f('log', x))).toThrow(/log/);
    expect(prepare(f('tan', x))).toThrow(/tan/);
    expect(prepare(f('sqrt', minus(graph.mul(x, y), 1)))).toThrow(/sqrt is undefined/);
    expect(prepare(graph.power(graph.sub(x, y), -1))).toThrow(/division/);
    expect(prepare(f('atan2', minus(y, 1), minus(x, 3)))).toThrow(LimitError);
    expect(prepare(f('log', graph.add(graph.sub(graph.power(x, 2), x), number('0.3'))))).not.toThrow();
  });
});
