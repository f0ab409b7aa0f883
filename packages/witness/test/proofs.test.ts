import { Rational } from '@ksmt/linear';
import { defineFunction } from '@ksmt/terms';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { search } from './problems.js';

const ROOT_TWO = '1.41421356237309504880168872420969807856967187537694';

const orbit = (steps) => Array.from({ length: steps }, (_, i) => `x${i + 1} = 3.7*x${i}*(1 - x${i})`).join(';');

describe('proves that an irrational solution exists', () => {
  it.each([
    ['of one equation', 'x^2 = 2; x < 0'],
    ['of a definition', 'y = sqrt(x); x > 2.4; x < 2.6; z = exp(y); z > 4'],
    ['of a definition at the edge of a domain', 'x = -1; y = asin(x); y < -1.5'],
    ['of a square system', 'x^2 + y^2 = 3; exp(x) + sin(y) = 2'],
    ['with a linear equation', 'x + 3*y - z = 1; x^2 = 2; y^2*z = 5; exp(z) > y'],
    ['with spare variables', 'exp(x) + exp(y) + exp(z) = 7; x > 0.1; y > 0.2; z > 0.3'],
    ['on a circle without rational points', 'x^2 + y^2 = 3'],
    ['with a multiple of an equation', 'x^2 + exp(y) = 3; 2*x^2 + 2*exp(y) = 6; x^2 = 3*y^2 + 1'],
    ['with a sum of equations', 'x^2 + y^3 = 3; x^3 - y^2 = 1; x^2 + x^3 + y^3 - y^2 = 4'],
    ['with a tight consequence', 'x^2 = 2; x^4 <= 4; (x^2 - 2)*exp(y) >= 0; y > x'],
    ['of two tight inequalities', 'x^2 >= 2; x^2 <= 2'],
    ['on an active bound', 'y >= 1; x^2 = 2*y; x^2 <= 2'],
    ['with equal definitions', 'y = sin(x); z = sin(x); y <= z; x^2 = 2'],
    ['with an identity', 'y = sin(x); z = cos(x); y^2 + z^2 = 1; x > 1; x < 1.1'],
    ['of a squared equation', '(exp(x) - 3)^2 <= 0'],
    ['of a sum of squares', '(x^2 - 2)^2 + (y^2 - x)^2 = 0'],
    ['at a double root of a polynomial', 'x^4 - 4*x^2 + 4 = 0'],
    ['at the common root of two polynomials', 'x^4 = 4; x^3 + x^2 - 2*x = 2'],
    ['at a maximum of the sine', 'sin(2*x + 1) >= 1; x > 5'],
    ['at a common zero of two functions', 'sin(x) = 0; cos(x) = -1; y^2 = x'],
    [
      'at a rigid packing',
      'x^2 + y^2 = 1; (x - 1)^2 + y^2 >= 1; u^2 + v^2 = 1; (u + 1)^2 + v^2 >= 1; (x - u)^2 + (y - v)^2 >= 1; y > 0; v > 0; x > u',
    ],
    ['at a kink', 'max(x^2 - 2, 3*x^2 - 6) = 0'],
    ['a hair inside a bound', `x^2 = 2; x > ${ROOT_TWO}`],
    ['a hair inside a weak bound', `x^2 = 2; x >= ${ROOT_TWO}`],
    ['with a disequality', 'x^2 = 2; x*y = 1; y != 0.7071067811865475244'],
    ['with an integer', 'x^2 = n; n > 1; n < 4'],
    ['of an iterated map, whose rational values are too long', `${orbit(30)}; x0 > 0.1; x0 < 0.9; x30 > 0.5`],
    ['of an iterated map with a given start', `${orbit(30)}; x0 = 0.3`],
    ['of a very high degree', 'x^500 + y^499 = 3; x > 1; y > 1'],
    ['at a tiny scale', 'x^2 = 2e-24; y^2*x = 1e6'],
  ])('%s', (_, text) => {
    expect(search(text).kind).toBe('proved');
  });

  it.each([
    ...['exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'].map((name) => `${name}(x)`),
    ...['min(x^2, 3 - x)', 'min(x^2 + 5, 3 - x)', 'max(x^2, 3 - x)', 'max(x^2 + 5, 3 - x)', 'abs(x^2 - 1)'],
    ...['sqrt(x + x^2)', 'atan2(x, 1 + x^2)', 'atan2(1, -x)', 'x^1.3', '3^x', '1/x^2'],
  ])('of a system that needs the derivative of %s', (term) => {
    const target = term.replaceAll(/\bx\b/g, '0.6');
    const text = `${term} + y^2/100 = ${target} + 0.02; y^3 + x^3 = 3; x > 0.5; x < 0.7`;
    expect(search(text).kind).toBe('proved');
  });

  it('in a box that holds it', () => {
    const natural = fc.integer({ min: 2, max: 10 ** 6 });
    const property = fc.property(natural, natural, fc.integer({ min: 2, max: 7 }), (a, b, degree) => {
      const { kind, span } = search(`x^${degree} = ${a}/${b}; x > 0; y = x + 1`);
      fc.pre(kind !== 'exact');
      const shifted = [span('y').lower, span('y').upper].map((end) => end.sub(Rational.ONE));
      for (const [lower, upper] of [[span('x').lower, span('x').upper], shifted]) {
        expect(lower.pow(degree).compare(Rational.of(a, b))).toBe(-1);
        expect(upper.pow(degree).compare(Rational.of(a, b))).toBe(1);
        expect(upper.sub(lower).toNumber()).toBeLessThan(1e-30);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe("proves a root of a user's function", () => {
  const machine = (precision, x) => x(precision + 8).multiply(x(precision + 8));
  const square = { name: 'square', domain: [{ atLeast: 0, atMost: 4 }], machine };
  const derivative = ([lower, upper]) => [2 * lower, 2 * upper];

  it('by a change of sign', () => {
    const { kind, span } = search('f(x) = 2; x >= 0; x <= 4', { functions: { f: defineFunction(square) } });
    expect(kind).toBe('proved');
    expect([span('x').lower, span('x').upper].map((end) => end.pow(2).compare(Rational.of(2)))).toEqual([-1, 1]);
  });

  it('in a system, given its derivative', () => {
    const functions = { f: defineFunction({ ...square, derivative }) };
    const text = 'f(x) + y^3 = 2; f(y) - x^3 = 0.1; x >= 0; x <= 4; y >= 0; y <= 4';
    expect(search(text, { functions }).kind).toBe('proved');
  });
});

describe('claims no solution where there is none', () => {
  it.each([
    ['a bound just past the root', `x^2 = 2; x > ${ROOT_TWO} + 1e-50`],
    ['a weak bound just short of the root', `x^2 = 2; x > 0; x <= ${ROOT_TWO}`],
    ['equations 1e-40 apart', 'x^2 = 2; x^4 = 4 + 1e-40'],
    ['equations closer than any box', 'x^2 = 2; x^4 = 4 + 1e-400'],
    ['transcendental equations 1e-60 apart', 'exp(x) = 3; exp(2*x) = 9 + 1e-60'],
    ['an inequality missed by less than any box', 'x^2 = 2; x^4 >= 4 + 1e-400'],
    ['a strict consequence', 'x^2 = 2; x^4 < 4'],
    ['a strict consequence that algebra does not see', 'exp(x) = 3; exp(2*x) > 9'],
    ['a disequality that is a consequence', 'x^2 = 2; x^3 != 2*x'],
    ['a double root lifted off zero', '(x^2 - 2)^2 + 1e-40 = 0'],
    ['an expanded double root lifted off zero', 'x^4 - 4*x^2 + 4 + 1e-80 = 0'],
    ['circles that nearly touch', 'x^2 + y^2 = 2; (x - 2)^2 + (y - 2)^2 = 2 - 1e-40'],
    ['nearly dependent equations', 'x^2 + y^3 = 3; 2*x^2 + 2*y^3 = 6 + 1e-50'],
    ['a maximum just out of reach', 'sin(x) = 1 + 1e-45'],
    ['a maximum that is not reached', 'sin(x) > 1'],
    ['a pole', '1e-50/(x^2 - 2) = 0; x > 1.4142135; x < 1.4142136'],
    ['a pole of the tangent', '1e-60*tan(x) + 1e-60/tan(x) = 0; x > 1.570796; x < 1.570797'],
    ['a branch cut', '1e-50*atan2(x^2 - 2, -1) = 0; x > 1.4142135623; x < 1.4142135624'],
    ['a jump', '1e-50*abs(x^2 - 2)/(x^2 - 2) = 0; x > 1.4142135623; x < 1.4142135624'],
    ['a root just outside a domain', 'x^2 = 2; sqrt(x^2 - 2 - 1e-300) >= 0'],
    ['a term that is undefined at the root', 'x^2 = 2; (x^2 - 2)*log(abs(x^2 - 2)) = 0'],
    ['a division by zero that a substitution cancels', 'x^2 = 2; y = x^2 - 2; z = y; z/y > 0'],
    ['a logarithm that a substitution cancels', 'x^2 = 2; y = 0; y*log(-abs(x)) = 0'],
    ['a factor with a negative exponent', 'x^2 = 2; 1e-200/(x^2 - 2) = 0'],
    ['a cosine of a proved zero', 'x^2 = 2; 1e-250*(cos(x^2 - 2) - 1 - 1e-300) = 0'],
    ['an integer that is nearly one', 'n^2 = 4 + 1e-40'],
    ['an integer that an equation defines', 'n = x^2 + 1e-40; x^4 = 4'],
    ['constants that differ', 'sin(1) = sin(1 + 1e-60)'],
  ])('%s', (_, text) => {
    expect([undefined, 'near']).toContain(search(text, { effort: 30_000 }).kind);
  });

  it('on either side of a root, however near', () => {
    const property = fc.property(fc.integer({ min: 2, max: 50 }), fc.integer({ min: 8, max: 150 }), (a, digits) => {
      const system = `x^3 + y^2 = ${a}; y^2 = x^3 + 1; y > 0`;
      expect(['proved', 'exact']).toContain(search(`${system}; 2*y^4 > (${a + 1})^2/2 - 1e-${digits}`).kind);
      const { kind } = search(`${system}; 2*y^4 >= (${a + 1})^2/2 + 1e-${digits}`, { effort: 10_000 });
      expect([undefined, 'near']).toContain(kind);
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });
});
