import { describe, expect, test } from 'vitest';
import { erf as example } from '../../../examples/erf.js';
import { and, cbrt, defineFunction, erf, pi, real, Solver, sqrt, UserFunctionError } from '../src/index.js';

const [x, y] = [real('x'), real('y')];
const answer = (formula) => {
  const solver = new Solver();
  solver.assert(formula);
  return solver.check().status;
};

const bare = { name: 'mine', domain: [{}], machine: example.machine };
const mine = defineFunction({
  ...bare,
  range: { above: -1, below: 1 },
  symmetry: 'odd',
  increasing: true,
  convex: { atMost: 0 },
  concave: { atLeast: 0 },
  values: [[0, 0]],
  slopes: ['2*exp(-x^2)/sqrt(pi)'],
  laws: 'x <= 0 or sqrt(pi)*f < 2*x',
});

describe.each([
  ['erf', erf],
  ["a user's erf with facts", mine],
])('%s', (_, f) => {
  test.each([
    ['never reaches 1', f(x).ge(1), 'unsat'],
    ['stays below its tangent', and(x.gt(0), f(x).ge(x.mul(2).div(sqrt(pi())))), 'unsat'],
    ['is odd', f(x).add(f(x.neg())).ne(0), 'unsat'],
    ['increases', and(x.lt(y), f(x).ge(f(y))), 'unsat'],
    ['is under 0.85 up to 1', and(x.le(1), f(x).ge(0.85)), 'unsat'],
    ['takes the value 1/2', f(x).eq(0.5), 'sat'],
    ['has a zero', f(x).eq(0), 'sat'],
  ])('%s', (_name, formula, expected) => expect(answer(formula)).toBe(expected));
});

test.each([
  ['is undone by the cube', cbrt(x).pow(3).ne(x), 'unsat'],
  ['keeps the sign', and(x.lt(0), cbrt(x).ge(0)), 'unsat'],
  ['is below the diagonal beyond 1', and(x.gt(1), cbrt(x).ge(x)), 'unsat'],
  ['is exact at a negative cube', and(x.eq(-27), cbrt(x).eq(-3)), 'sat'],
  ['meets a line', and(x.lt(0), cbrt(x).eq(x.add(0.1))), 'sat'],
])('cbrt %s', (_, formula, expected) => expect(answer(formula)).toBe(expected));

test.each([
  [{ symmetry: 'round' }, 'must be "odd" or "even"'],
  [{ symmetry: 'odd', domain: [{ atLeast: 0 }] }, 'domain is not symmetric'],
  [{ increasing: true, domain: [{}, {}] }, 'only a function of one argument'],
  [{ convex: 'yes' }, '"convex", unless it is true, must be an object'],
  [{ range: { above: 1, below: 1 } }, 'its range is empty'],
  [{ values: [[0]] }, 'its values are malformed'],
  [{ slopes: 'f' }, 'a formula for each argument'],
  [{ slopes: ['y'] }, 'expected a number, an argument or a function at "y"'],
  [{ laws: 'f' }, 'expected one comparison'],
])('%j is refused', (facts, message) => {
  expect(() => defineFunction({ ...bare, ...facts })).toThrow(UserFunctionError);
  expect(() => defineFunction({ ...bare, ...facts })).toThrow(message);
});
