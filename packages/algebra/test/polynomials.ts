import fc from 'fast-check';
import { Rational } from '@ksmt/linear';
import { add, indeterminate, monomialsOf, Ring, type Polynomial } from '../src/index.js';

export const ring = new Ring();
export const [x, y, z] = [0, 1, 2].map(indeterminate);
export const sum = (...parts: Polynomial[]) => parts.reduce(add, 0n);
export const product = (...parts: Polynomial[]) => parts.reduce((p, q) => ring.multiply(p, q), 1n);

export function polynomials(variables: Polynomial[] = [x, y, z], degree = 3, terms = 4) {
  const factors = fc.array(fc.constantFrom(...variables), { maxLength: degree });
  const monomial = fc.tuple(fc.bigInt(-9n, 9n), factors).map(([n, parts]) => product(n, ...parts));
  return fc.array(monomial, { minLength: 1, maxLength: terms }).map((parts) => sum(...parts));
}

export const rationals = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 4 }))
  .map(([n, d]) => Rational.of(n, d));
export const points = fc.tuple(rationals, rationals, rationals);

export function valueAt(p: Polynomial, point: readonly Rational[]): Rational {
  return monomialsOf(p)
    .map(({ coefficient, powers }) =>
      [...powers].reduce((v, [i, n]) => v.mul(point[i].pow(n)), Rational.of(coefficient)),
    )
    .reduce((a, b) => a.add(b), Rational.ZERO);
}

export const check = (property) => fc.assert(property, { seed: 1, numRuns: 150 });
