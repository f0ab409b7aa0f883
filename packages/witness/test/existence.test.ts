// The search seldom hands the existence tests a box without a zero, so here they get such boxes directly.
import { Rational } from '@ksmt/linear';
import { differentiate, encloseAt } from '@ksmt/terms';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Consequences } from '../src/proof/consequences.js';
import { krawczyk } from '../src/proof/krawczyk.js';
import { bracketRoot } from '../src/proof/sign-change.js';
import { problemOf } from './problems.js';

function termsOf(text) {
  const { graph, constraints, variables, meter } = problemOf(text.replaceAll(/;|$/g, ' = 0$&'));
  return { graph, meter, terms: constraints.map(({ term }) => term), unknowns: [...variables.values()] };
}

describe("Krawczyk's test", () => {
  const passes = (text, centre, scales, inverse) => {
    const { graph, meter, terms, unknowns } = termsOf(text);
    const root = { equations: terms, unknowns, scales, inverse: inverse.map((row) => Float64Array.from(row)) };
    const point = new Map(unknowns.map((variable, j) => [variable, Rational.fromNumber(centre[j])]));
    return krawczyk(graph, root, point, 0, meter) !== undefined;
  };

  it('passes only boxes that hold a zero', () => {
    const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low + (k * (high - low)) / 1000);
    const pair = (low, high) => fc.tuple(between(low, high), between(low, high));
    let passed = 0;
    // The only zeros are (1, 2) and (-1, -2), and the inverse at the first is [[1/4, 1/4], [1/2, -1/2]].
    const property = fc.property(pair(-0.03, 0.03), pair(0.005, 0.15), pair(0.7, 1.3), (offsets, radii, factors) => {
      const inverse = [
        [0.25, 0.25],
        [0.5, -0.5],
      ].map((row, i) => row.map((entry) => entry * factors[i]));
      if (!passes('x*y - 2; 2*x - y', [1 + offsets[0], 2 + offsets[1]], radii, inverse)) return;
      passed++;
      for (const j of [0, 1]) expect(Math.abs(offsets[j])).toBeLessThan(radii[j]);
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
    expect(passed).toBeGreaterThan(10);
  });

  it.each([
    ['a slope that changes over the box', 'x^2 + 0.0001', 0.1, 0.3, 5],
    ['a slope that is right at one end of the box only', '-x^2 - 0.0001', 0.1, 0.3, -1.25],
    ['a singular matrix', 'x^2 + 1', 0, 1, 0],
    ['a negative residual', 'x - 5', 0, 1, 1],
    ['a negative matrix', '5 - x', 0, 1, -1],
    ['a branch cut', 'atan2(x, -1) - 3.1416', 0.001, 0.01, -1],
    ['a jump that the derivative does not show', 'x + 0.01*abs(x)/x', 0.001, 0.1, 1],
    ['a box that leaves the domain', 'exp(log(x)*1.0001) + 0.001', 0.001, 0.1, 1],
  ])('is not fooled by %s', (_, text, centre, radius, inverse) => {
    expect(passes(text, [centre], [radius], [[inverse]])).toBe(false);
  });
});

describe('a change of sign', () => {
  const bracket = (text) => {
    const { meter, terms, unknowns } = termsOf(text);
    return bracketRoot(terms[0], unknowns[0], Math.SQRT2, 100, meter)?.get(unknowns[0]);
  };

  it.each(['x^2 - 2', '2 - x^2', '(x^2 - 2)^3*exp(x)'])('brackets the root of %s', (text) => {
    const { lower, upper } = bracket(text);
    expect([lower, upper].map((end) => end.pow(2).compare(Rational.of(2)))).toEqual([-1, 1]);
  });

  it.each([
    '1/(x^2 - 2)',
    'tan(x^2 - 2 + 2*atan(1) + sin(1e-200))',
    'atan2(x^2 - 2, -1)',
    'abs(x^2 - 2)/(x^2 - 2)',
    '(x^2 - 2)^2 + 1e-90',
  ])('is no root of %s', (text) => {
    expect(bracket(text)).toBeUndefined();
  });
});

it.each([
  ...['exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'sqrt'].map(
    (f) => `${f}(x*y)`,
  ),
  ...[
    'min(x, y^2)',
    'min(x^3, y)',
    'max(x, y^2)',
    'max(x^3, y)',
    'abs(x - y)',
    'abs(x*y)',
    'atan2(x, y)',
    'x^y',
    'x^3/y^2',
  ],
])('the derivatives of %s agree with its difference quotients', (text) => {
  const { graph, meter, terms, unknowns } = termsOf(text);
  const point = new Map(unknowns.map((variable, j) => [variable, Rational.of(3 + j, 7)]));
  const step = Rational.parse('1e-20');
  for (const [variable, slope] of differentiate(graph, terms, meter).gradients[0]) {
    const ahead = new Map(point).set(variable, point.get(variable).add(step));
    const [before, after] = [point, ahead].map((at) => encloseAt(terms, at, 150, meter)[0].lower);
    expect(encloseAt([slope], point, 60, meter)[0].lower.toNumber()).toBeCloseTo(
      after.sub(before).div(step).toNumber(),
      12,
    );
  }
});

it.each([
  ['x^4 - 4; x^2 - 2', true],
  ['x^4 - 4 + 1e-90; x^2 - 2', false],
  ['x^2 + 2; x^2 - 2', false],
  ['x*y - 2; x^2 - 2; y^2 - 2', false],
  ['sin(x^2 - 2)/y; x^2 - 2', true],
  ['cos(x^2 - 2); x^2 - 2', false],
  ['y/(x^2 - 2); x^2 - 2', false],
  ['y + 0; x*y', false],
  ['1/x - x/2; x^2 - 2', true],
  ['1/x - x/3; x^2 - 2', false],
  ['exp(x*(y + 1)) - 3; exp(x*y + x) - 3', true],
  ['sin(x)^2 + cos(x)^2 - 1; y', true],
  ['sin(x)^2 + cos(y)^2 - 1; z', false],
])('the first of %s vanishes with the others: %s', (text, expected) => {
  const { graph, meter, terms } = termsOf(text);
  expect(new Consequences(graph, terms.slice(1), meter).vanishes(terms[0])).toBe(expected);
});
