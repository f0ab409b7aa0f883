import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, derivative, evaluate, factorise, gcd, keyOf, monomialsOf, normalise } from '../src/index.js';
import { reduce, Ring, subtract } from '../src/index.js';
import { check, points, polynomials, product, ring, sum, valueAt, x, y, z } from './polynomials.js';

const any = polynomials();
const nonZero = any.filter((p) => p !== 0n);

test('sums and products have the sums and products of the values', () =>
  check(
    fc.property(any, any, points, (p, q, point) => {
      const [a, b] = [valueAt(p, point), valueAt(q, point)];
      expect(valueAt(subtract(p, q), point)).toEqual(a.sub(b));
      expect(valueAt(product(p, q), point)).toEqual(a.mul(b));
      expect(valueAt(evaluate(p, 1, point[1]), point).sign()).toBe(a.sign());
      expect(valueAt(ring.rename(p, [2, 0, 1]), [point[1], point[2], point[0]])).toEqual(a);
    }),
  ));

test('equal polynomials have one form', () =>
  check(
    fc.property(any, any, (p, q) => {
      const slope = add(product(derivative(p, 1), q), product(p, derivative(q, 1)));
      expect(keyOf(derivative(product(p, q), 1))).toBe(keyOf(slope));
    }),
  ));

test('monomials come in rising lexicographic order', () => {
  expect(monomialsOf(sum(product(3n, x, y, y), -1n, x))).toEqual([
    { coefficient: -1n, powers: new Map() },
    { coefficient: 1n, powers: new Map([[0, 1]]) },
    { coefficient: 3n, powers: new Map().set(1, 2).set(0, 1) },
  ]);
});

test('a planted common factor divides the gcd, which divides both', () =>
  check(
    fc.property(nonZero, nonZero, nonZero, (p, q, factor) => {
      const common = gcd(ring, product(p, factor), product(q, factor));
      expect(ring.divide(common, factor)).toBeDefined();
      for (const r of [p, q]) expect(ring.divide(product(r, factor), common)).toBeDefined();
    }),
  ));

test('factors multiply to the polynomial', () =>
  check(
    fc.property(nonZero, nonZero, (p, q) => {
      const powers = factorise(ring, product(p, q, q)).map(({ base, exponent }) => ring.power(base, exponent));
      expect(product(...powers)).toEqual(normalise(product(p, q, q)));
    }),
  ));

test('a division is an identity, also when it is cut short', () =>
  check(
    fc.property(
      polynomials([x, y, z], 5),
      fc.array(any, { maxLength: 3 }),
      fc.constantFrom(1, Infinity),
      (p, divisors, steps) => {
        const { multiplier, quotients, remainder } = reduce(ring, p, divisors, steps);
        expect(multiplier).toBeGreaterThan(0n);
        expect(sum(remainder, ...quotients.map((q, i) => product(q, divisors[i])))).toEqual(product(multiplier, p));
      },
    ),
  ));

test('a multiple of the divisor leaves no remainder', () =>
  check(fc.property(any, any, (p, q) => reduce(ring, product(p, q), [q]).remainder === 0n)));

test('a ring can stop a computation', () => {
  let left = 1000;
  const mean = new Ring((work) => {
    if ((left -= work) < 0) throw new Error('spent');
  });
  expect(() => mean.power(sum(x, y, z, 1n), 500)).toThrow('spent');
});
