import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational, signSatisfies } from '@ksmt/linear';
import { cover, realRoots, subtract } from '../src/index.js';
import { check, points, polynomials, product, rationals, ring, sum, valueAt, x, y, z } from './polynomials.js';

function decide(clauses, hints?) {
  const task = cover(ring, clauses, hints);
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

test('planted roots are each found once, whatever their order', () =>
  check(
    fc.property(fc.array(rationals, { maxLength: 6 }), (values) => {
      const factors = values.map(({ numerator, denominator }) => sum(product(denominator, z), -numerator));
      const found = realRoots(ring, product(sum(product(z, z), 1n), ...factors), 20);
      const planted = [...new Set(values.toSorted((a, b) => a.compare(b)).map(String))];
      expect(found.map(({ lower, upper }) => `${lower} ${upper}`)).toEqual(planted.map((root) => `${root} ${root}`));
    }),
  ));

test('irrational roots that nearly meet are kept apart, in intervals as narrow as was asked', () => {
  // Mignotte's x⁹ - 2(1000x - 1)² has two roots within 1e-16 of 1/1000.
  const line = sum(product(1000n, x), -1n);
  const p = subtract(ring.power(x, 9), product(2n, line, line));
  const roots = realRoots(ring, p, 10);
  expect(roots).toHaveLength(3);
  roots.forEach(({ lower, upper }, i) => {
    expect(valueAt(p, [lower]).sign() * valueAt(p, [upper]).sign()).toBe(-1);
    expect(upper.sub(lower).toNumber()).toBeLessThanOrEqual(2 ** -10);
    if (i > 0) expect(roots[i - 1].upper.compare(lower)).toBeLessThanOrEqual(0);
  });
});

test('roots are refused where they are not finitely many', () => {
  expect(() => realRoots(ring, 0n)).toThrow('zero polynomial');
  expect(() => realRoots(ring, sum(x, y))).toThrow('2 variables');
});

test('no point meets a core, and a solution meets every clause', () => {
  const condition = fc.record({
    polynomial: polynomials([x, y]),
    relation: fc.constantFrom('<', '<=', '=', '!=', '>=', '>'),
  });
  const clauses = fc.array(fc.array(condition, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 6 });
  const holds = (clause, point) => clause.some((c) => signSatisfies(valueAt(c.polynomial, point).sign(), c.relation));
  const nearlyHolds = (clause, point) =>
    holds(clause, point) || clause.some((c) => Math.abs(valueAt(c.polynomial, point).toNumber()) < 1e-20);
  check(
    fc.property(clauses, points, (all, point) => {
      const verdict = decide(all);
      if (verdict.status === 'unsat') return verdict.core.some((i) => !holds(all[i], point));
      return all.every((clause) => nearlyHolds(clause, verdict.point(100)));
    }),
  );
});

test('a solution may be irrational, and takes the hints that fit', () => {
  const clauses = [
    [{ polynomial: sum(product(y, y), product(-1n, x)), relation: '=' }],
    [{ polynomial: y, relation: '>' }],
  ];
  const point = decide(clauses, [Rational.of(2)]).point(60);
  expect(point.map((value) => value.toDecimal(15))).toEqual(['2', '1.4142135623731']);
});

test('no clause is true, and the empty clause is false', () => {
  expect(decide([]).status).toBe('sat');
  expect(decide([[{ polynomial: x, relation: '>' }], []])).toEqual({ status: 'unsat', core: [1] });
});
