/**
 * Random conjunctions around a planted point. Each constraint compares a term with its own value at the point, so it is
 * known to hold there or to fail there, and it is tight: the cases in which a lost strictness or premise shows.
 */
import fc from 'fast-check';
import { encloseAt, Meter } from '@ksmt/terms';
import { Reader } from './algebra-problems.js';

export const RATIONALS = ['0', '0', '1', '1', '-1', '2', '1/2', '-3/2', '12/19'];
export const ALGEBRAIC = [...RATIONALS, 'sqrt(2)', '-sqrt(2)', 'sqrt(3)', '1+sqrt(2)'];
export const ANGLES = [...RATIONALS, 'pi', 'pi/2', '-pi/2', 'pi/4'];

export const POLYNOMIAL = ['A+B', 'A-B', 'A*B', 'A*B', 'A^2', 'A^3'];
export const RADICAL = [...POLYNOMIAL, 'A/B', 'sqrt(A)', 'abs(A)', 'min(A;B)', 'max(A;B)', 'A^(2/3)', 'A^(-2)'];
const UNARY = ['exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'];
export const TRANSCENDENTAL = [...RADICAL, ...UNARY.map((name) => `${name}(A)`), 'atan2(A;B)', '(A^2+1/2)^B', 'A^1.7'];

function term(shapes: string[], variables: string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...variables, ...variables, ...variables, '1', '2');
  if (depth === 0) return leaf;
  const below = term(shapes, variables, depth - 1);
  const compound = fc
    .tuple(fc.constantFrom(...shapes), below, below)
    .map(([shape, a, b]) => shape.replace('A', `(${a})`).replace('B', `(${b})`));
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: compound, weight: 4 });
}

function isDefined(text: string, variables: string[], values: string[]) {
  const reader = new Reader();
  reader.term(valueOf(text, variables, values));
  return encloseAt(reader.steps, new Map(), 40, new Meter()).every((value) => value && value.upper.bitLength() < 400);
}

function valueOf(text: string, variables: string[], values: string[]) {
  return text.replace(/\b[a-z]\b/g, (name) => `(${values[variables.indexOf(name)]})`);
}

/** Constraints that hold at the point, and some that fail there. */
export function planted(shapes: string[], coordinates: string[], variables: string[], depth: number) {
  const holding = fc.constantFrom('<= V', '>= V', '<= V', '>= V', '= V', '< V+1/3', '> V-1', '!= V+1', '<= V+2');
  const failing = fc.constantFrom('< V', '> V', '!= V', '>= V+1/2', '<= V-1', '= V+1');
  const sides = fc.oneof(term(shapes, variables, depth), term(shapes, variables, 1), fc.constantFrom(...variables));
  return fc
    .tuple(
      fc.tuple(...variables.map(() => fc.constantFrom(...coordinates))),
      fc.array(fc.tuple(sides, holding), { minLength: 1, maxLength: 5, size: 'max' }),
      fc.array(fc.tuple(sides, failing), { maxLength: 4, size: 'max' }),
    )
    .map(([values, ...groups]) => {
      const [holds, fails] = groups.map((group) =>
        group
          .filter(([left]) => isDefined(left, variables, values))
          .map(([left, right]) => `${left} ${right.replace('V', `(${valueOf(left, variables, values)})`)}`),
      );
      return { holds, fails };
    })
    .filter(({ holds }) => holds.length > 0);
}

/** Polynomial constraints with few solutions besides the planted point, which is far from the first samples. */
export function plantedVarieties(variables: string[]) {
  const monomial = fc
    .tuple(fc.constantFrom(1, -1, 2, -3), fc.array(fc.constantFrom(...variables), { minLength: 1, maxLength: 2 }))
    .map(([coefficient, factors]) => [coefficient, ...factors].join('*'));
  const polynomial = fc.array(monomial, { minLength: 2, maxLength: 4 }).map((parts) => parts.join('+'));
  const shape = fc.constantFrom('A <= 0', 'A > -1/9', 'A = 0', 'A^2 < 1/9', 'A^2 + A*B + B^2 <= 0', 'A*B >= 0');
  const coordinate = fc.constantFrom('7/3', '-5/2', '3', '-4/7', '0', '1');
  return fc
    .tuple(
      fc.tuple(...variables.map(() => coordinate)),
      fc.array(fc.tuple(shape, polynomial, polynomial), { minLength: 3, maxLength: 4 }),
    )
    .map(([values, constraints]) => {
      const vanishing = (p: string) => `(${p}-(${valueOf(p, variables, values)}))`;
      return constraints.map(([text, a, b]) => text.replaceAll('A', vanishing(a)).replaceAll('B', vanishing(b))).join();
    });
}
