import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Rational } from '@ksmt/linear';
import { meets, Meter } from '@ksmt/terms';
import { gridFor, TERMS } from './algebra-grid.js';
import {
  ALGEBRAIC,
  ANGLES,
  planted,
  plantedVarieties,
  POLYNOMIAL,
  RADICAL,
  RATIONALS,
  TRANSCENDENTAL,
} from './algebra-planted.js';
import { attempt } from './algebra-problems.js';

/** Enough for one round of every method on a small problem. */
const SHORT_BUDGET = 40_000;

/**
 * Each of these has no solution, but only just: with the part in [brackets] replaced by what follows the bar, it has.
 */
const TIGHT = {
  ranges: [
    'y <= 1/x, x [>|>=] 12/19, y >= 19/12',
    'a^2+b^2+c^2+d^2+e^2 < 1, a*b*c*d*e > [1|0]',
    'x^(1/3) [>|>=] 2, x <= 8',
    'exp(-x^2) [>|>=] 1',
    'atan(x) >= [1.5707963268|1.5707963267]',
    'x > 1000, exp(x) < [1e434|1e435]',
    'exp(1) < 2.71828182845904523536028747135[2|3]',
    'i*i = [2|4]',
    'i*j = [7|9], i > 1, j > 1',
  ],
  polynomials: [
    'z > 0, x [>|>=] y, x*z <= y*z',
    'a*b*c*d = 0, a*b*c*[d|f]*e != 0',
    'a = b*b, a*a != b^[4|3]',
    'a^2+b^2+c^2+d^2+e^2 [<|<=] a*(b+c+d+e)',
    'x^2+2*y^2-2*x*y <= [0|1e-30], x != 0',
    'x > 0, x + 1/x [<|<=] 2',
    'abs(x+y) [>|>=] abs(x)+abs(y)',
    'x >= 0, y >= 0, sqrt(x*y) [>|>=] (x+y)/2',
  ],
  coverings: [
    'x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 [<|<=] 0',
    '(a^2+b^2)*(c^2+d^2) [<|<=] (a*c+b*d)^2',
    'x > 0, y > 0, z > 0, x/(y+z)+y/(x+z)+z/(x+y) [<|<=] 3/2',
    'x^2+y^2 <= 1, x+y [>|>=] sqrt(2)',
    'x^2 = 2, y^2 = 3, z^2 = 6, x > 0, y > 0, z [>|<] 0, x*y != z',
    'y^3 + 2*y^2 + x^4 - 4*x^2 + 4 [<|<=] 0, y > -1',
    'x^3 = 2, y^3 = 4, x^2 [>|>=] y',
    'x^2+y^2 <= 1, (x-2)^2+y^2 <= [1|1.000001], y != 0',
    'x^5 - x - 1 = 0, y^2 + x*y + x^2/4 <= 0, 32*y^5 - 2*y + 1 [!=|=] 0',
    'x*z^2 + y*z - x*y [>|>=] 0, x^4 + y^4 <= x^2*y^2',
  ],
  identities: [
    'sin(2*a) != [2|3]*sin(a)*cos(a)',
    'cos(x-y) != cos(x)*cos(y) [+|-] sin(x)*sin(y)',
    'tan(2*x) != 2*tan(x)/(1 [-|+] tan(x)^2)',
    'cosh(x)^2 [-|+] sinh(x)^2 != 1',
    'x > 0, y > 0, log(8*x*y) != log(x)+log(y)+[3|2]*log(2)',
    'x > 0, x^y*x^z != x^(y [+|-] z)',
    'cos(asin(x)) != [1|-1]*sqrt(1-x^2)',
    'x [>|<] 0, atan(x) + atan(1/x) != pi/2',
    'sin(x + [2|1]*pi*k) != sin(x)',
    'x = r*cos(t), y = r*sin(t), x^2+y^2 [>|>=] r^2',
  ],
  order: [
    'x [<|<=] y, exp(x) >= exp(y)',
    '0 <= x, x < y, y <= [pi|3.15], cos(x) <= cos(y)',
    'x > 0, x [<|<=] pi, sin(x) <= 0',
    'x > 3, x < [6|7], sin(x) = 0, x != pi',
    'abs(sin(x)) [>|>=] abs(x)',
  ],
  touching: [
    'x [>|>=] 0, sin(x) <= x - x^3/6',
    'x > [0|-1], exp(x) < 1 + x + x^2/2',
    'x > 1, log(x) <= [2|2.01]*(x-1)/(x+1)',
    'x > 0, x < 1, asin(x) [>=|<] x/sqrt(1-x^2)',
    'x > [13|12], exp(x) < x^5',
    'exp(x) [<|<=] exp(1)*x',
    'x >= 0, x <= pi/2, sin(x) [<|<=] 2*x/pi',
    'x > 0, log(1+1/x) <= 1/([1|0.4]+x)',
    'exp(x) [<|<=] exp(y)*(1+x-y)',
    'sin(x)*exp(cos(x)) > [1.46|1.45]',
    'x*sin(x) + y^2 + x*y/2 <= 0, x^2 < [4|16], y^2 < 4, x != 0',
    'x*sin(x) + y^2 + [1|2.1]*x*y < 0, x^2 < 1, y^2 < 1',
  ],
};

describe.each(Object.entries(TIGHT))('%s', (_, cases) => {
  test.each(cases)('%s', (text) => {
    const [impossible, possible] = ['$1', '$2'].map((choice) => text.replace(/\[(.*)\|(.*)]/, choice));
    const { lemma, spent } = attempt(impossible);
    expect(lemma?.conclusion).toEqual([]);
    expect(attempt(possible, spent + SHORT_BUDGET / 4).premises).toBeUndefined();
  });
});

test('a lemma leaves out the constraints that played no part', () => {
  expect(attempt('z > 3, x > 2, x < 9, y*z > 1, y > 2, x*y < 4').premises).toEqual(['x > 2', 'y > 2', 'x*y < 4']);
  expect(attempt('z^2 > x, x^2 + y^2 < 2, z < 7, x*y > 1').premises).toEqual(['x^2 + y^2 < 2', 'x*y > 1']);
});

test('a product that is zero says nothing of a factor unless the other is not zero', () => {
  expect(attempt('x*y = 0, x > 0, y >= 1').premises).toHaveLength(3);
});

test.each(['y', '-y'])('a cell in %s ends where the roots that bound it cross', (y) => {
  expect(attempt(`(${y}-x^3-1)*(${y}-5) <= 0, ${y} < x^3 + 1/2`).candidates).toHaveLength(1);
});

test('a square root is not followed into the side where it is undefined', () => {
  expect(attempt('x >= 0, x <= 1, sqrt(-x) + exp(x) >= 1', SHORT_BUDGET).lemma).toBeUndefined();
});

test.each([
  ['x^2 + y^2 <= 1, 3*x + 4*y >= 5', '0'],
  ['x*y = 1, z = x + y, z <= 2, x > 0', '0'],
  ['x^2 = 2, y^2 = x, x*y*z = 1', '1e-25'],
])('it yields a solution of %s', (text, slack) => {
  const { candidates, constraints } = attempt(text);
  expect(meets(constraints, candidates[0], Rational.parse(slack), new Meter())).toBe(true);
});

test('it pauses often, and gives up on numbers too long for the graph', () => {
  const hard = attempt('sqrt(a^2+b^2)+sqrt(c^2+d^2) < sqrt((a+c)^2+(b+d)^2)', 100_000);
  expect(hard.longestSlice).toBeLessThan(30_000);
  expect(attempt('x = y^1000000, sin(x^1000000) > 1/2', SHORT_BUDGET).lemma).toBeUndefined();
});

test.each([
  ['polynomial', planted(POLYNOMIAL, ALGEBRAIC, ['x', 'y', 'z'], 3), 200],
  ['radical', planted(RADICAL, RATIONALS, ['x', 'y'], 2), 200],
  ['transcendental', planted(TRANSCENDENTAL, RATIONALS, ['x'], 2), 100],
  ['angular', planted(TRANSCENDENTAL, ANGLES, ['x', 'y'], 2), 60],
])('no lemma on %s constraints excludes a planted point', (_, problems, numRuns) => {
  const isSound = ({ holds, fails }) => {
    const { premises } = attempt([...holds, ...fails].join(), SHORT_BUDGET / 4);
    return !premises || premises.some((premise) => fails.includes(premise));
  };
  fc.assert(fc.property(problems, isSound), { seed: 1, numRuns });
});

test.each([
  ['xy', 100],
  ['xyz', 50],
])('a covering in %s leaves a planted solution uncovered', (variables, numRuns) => {
  const isOpen = (text: string) => !attempt(text, SHORT_BUDGET / 4).lemma;
  fc.assert(fc.property(plantedVarieties([...variables]), isOpen), { seed: 1, numRuns });
});

test.each(TERMS)('no lemma on %s excludes a point of the grid', (term) => {
  const { conjunctions, solutionOf } = gridFor(term);
  const check = (constraints: string[]) => {
    const { premises } = attempt(constraints.join(), solutionOf(constraints) ? 100 : SHORT_BUDGET / 10);
    expect(premises && solutionOf(premises)).toBeUndefined();
  };
  fc.assert(fc.property(conjunctions, check), { seed: 1, numRuns: 120 });
});
