import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gcd, mirror, negate, Rational, signSatisfies, simplestBetween } from '../src/index.js';

fc.configureGlobal({ seed: 1, numRuns: 1000 });

const q = Rational.parse;
const sized = (bits) => fc.bigInt({ min: -(1n << BigInt(bits)), max: 1n << BigInt(bits) });
const integer = fc.oneof(sized(3), sized(27), sized(53), sized(54), sized(200));
const fraction = fc.tuple(
  integer,
  integer.filter((n) => n !== 0n),
);
const rational = fraction.map(([n, d]) => Rational.of(n, d));

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function expectValue(actual, n, d) {
  expect(actual.numerator * d).toBe(n * actual.denominator);
  expect(actual.denominator > 0n && euclid(actual.numerator, actual.denominator) === 1n).toBe(true);
  expect(actual).toEqual(Rational.of(n, d));
}

describe('arithmetic', () => {
  test('agrees with schoolbook fractions on both sides of 2^53', () => {
    fc.assert(
      fc.property(fraction, fraction, ([a, b], [c, d]) => {
        const [x, y] = [Rational.of(a, b), Rational.of(c, d)];
        expectValue(x.add(y), a * d + c * b, b * d);
        expectValue(x.sub(y), a * d - c * b, b * d);
        expectValue(x.mul(y), a * c, b * d);
        expectValue(x.pow(3), a ** 3n, b ** 3n);
        if (c !== 0n) expectValue(x.div(y), a * d, b * c);
        if (c !== 0n) expectValue(y.pow(-2), d * d, c * c);
        expect(x.compare(y)).toBe(x.sub(y).sign());
        expect(x.equals(y)).toBe(a * d === c * b);
      }),
    );
  });

  test('tells neighbours apart whose cross products round to one double', () => {
    const n = Number.MAX_SAFE_INTEGER;
    expect(Rational.of(n, n - 1).compare(Rational.of(n - 1, n - 2))).toBe(-1);
  });

  test('floor and ceil are the integers on either side', () => {
    fc.assert(
      fc.property(rational, (x) => {
        expect(x.floor().isInteger() && x.floor().compare(x) <= 0 && x.ceil().compare(x) >= 0).toBe(true);
        expect(x.ceil().sub(x.floor())).toEqual(Rational.of(x.isInteger() ? 0 : 1));
      }),
    );
  });

  test('gcd agrees with Euclid at every size', () => {
    const large = fc.oneof(integer, sized(1100), sized(6000));
    fc.assert(
      fc.property(large, large, large, (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c)),
      { numRuns: 300 },
    );
    expect(gcd(3n ** 200_000n * 77n, 5n ** 140_000n * 21n) === 21n).toBe(true);
  });

  test('refuses what has no value', () => {
    expect(() => Rational.of(1, 0)).toThrow('division by zero');
    expect(() => Rational.ONE.div(Rational.ZERO)).toThrow('division by zero');
    expect(() => Rational.ZERO.pow(-1)).toThrow('division by zero');
    expect(() => Rational.of(0.5)).toThrow('0.5 is not an integer');
    expect(() => Rational.fromNumber(NaN)).toThrow('NaN is not a rational');
  });
});

describe('doubles', () => {
  test('convert exactly, both ways', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
        const exact = Rational.fromNumber(x);
        expect([exact.toNumber(), exact.roundDown(), exact.roundUp()]).toEqual([x + 0, x + 0, x + 0]);
        expectValue(exact, exact.numerator, exact.denominator);
      }),
    );
  });

  test('the nearest is the one that the language reads, and the directed ones are its neighbours', () => {
    fc.assert(
      fc.property(integer, fc.integer({ min: -400, max: 240 }), (digits, exponent) => {
        const x = q(`${digits}e${exponent}`);
        const [down, up] = [x.roundDown(), x.roundUp()];
        expect(x.toNumber()).toBe(Number(`${digits}e${exponent}`));
        expect(Rational.fromNumber(down).compare(x)).toBe(down === up ? 0 : -1);
        expect(Rational.fromNumber(up).compare(x)).toBe(down === up ? 0 : 1);
        expect([down, up]).toContain(down + (up - down) / 2);
      }),
    );
  });

  test('overflow and underflow round to the right side', () => {
    expect([q('1e400').roundDown(), q('1e400').roundUp()]).toEqual([Number.MAX_VALUE, Infinity]);
    expect([q('-1e400').roundDown(), q('-1e400').roundUp()]).toEqual([-Infinity, -Number.MAX_VALUE]);
    expect([q('-1e-400').roundDown(), q('-1e-400').roundUp()]).toEqual([-Number.MIN_VALUE, 0]);
    expect(Rational.of(10n ** 400n + 1n, 3n * 10n ** 400n).toNumber()).toBe(1 / 3);
  });
});

describe('text', () => {
  test('reads decimals and fractions', () => {
    expect(['-1.50e1', '.5', '+2.', '-6/8', '1E-2'].map((text) => `${q(text)}`)).toEqual(
      '-15 1/2 2 -3/4 1/100'.split(' '),
    );
    fc.assert(fc.property(rational, (x) => q(JSON.parse(JSON.stringify(x))).equals(x)));
  });

  test.each(['', '.', '1e', 'e1', '0x10', '1/-2', ' 1', '1.2.3'])('refuses %j', (text) => {
    expect(() => q(text)).toThrow('is not a number');
  });

  test('refuses an absurd exponent', () => {
    expect(() => q('1e999999999')).toThrow('exponent');
  });

  test('writes significant digits', () => {
    const written = ['2/3', '-1/8000', '9.996', '123456', '0', '100'].map((text) => q(text).toDecimal(3));
    expect(written).toEqual(['0.667', '-0.000125', '10', '123000', '0', '100']);
  });
});

test('simplestBetween has the least denominator', () => {
  const small = fc.tuple(fc.integer({ min: -60, max: 60 }), fc.integer({ min: 1, max: 40 }));
  fc.assert(
    fc.property(small, small, (a, b) => {
      const [lower, upper] = [Rational.of(...a), Rational.of(...b)].sort((x, y) => x.compare(y));
      const simplest = simplestBetween(lower, upper);
      expect(lower.compare(simplest) <= 0 && simplest.compare(upper) <= 0).toBe(true);
      for (let d = 1; d < simplest.denominator; d++) {
        const scale = Rational.of(d);
        expect(lower.mul(scale).ceil().compare(upper.mul(scale))).toBe(1);
      }
    }),
  );
  expect(`${simplestBetween(q('-7.5'), q('-2'))} ${simplestBetween(q('3.14'), q('3.15'))}`).toBe('-2 22/7');
});

test('relations negate and mirror', () => {
  const holding = { '<': [-1], '<=': [-1, 0], '=': [0], '!=': [-1, 1], '>=': [0, 1], '>': [1] };
  for (const [relation, signs] of Object.entries(holding)) {
    for (const sign of [-1, 0, 1]) {
      expect(signSatisfies(sign, relation)).toBe(signs.includes(sign));
      expect(signSatisfies(sign, negate(relation))).toBe(!signs.includes(sign));
      expect(signSatisfies(-sign, mirror(relation))).toBe(signs.includes(sign));
    }
  }
});
