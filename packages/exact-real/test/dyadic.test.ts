import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builds } from './builds.js';

const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
const integers = fc.bigInt(-(2n ** 200n), 2n ** 200n);

describe.each(builds)('Dyadic ($name)', ({ library: { Dyadic, DomainError, OverflowError }, effort }) => {
  const runs = { seed: 1, numRuns: 200 * effort };

  it('holds every double exactly, and orders them as they are ordered', () => {
    fc.assert(
      fc.property(doubles, doubles, (x, y) => {
        for (const rounding of ['down', 'up', 'nearest'] as const)
          expect(Dyadic.from(x).toNumber(rounding)).toBe(x + 0);
        expect(Dyadic.from(x).compare(y)).toBe(x < y ? -1 : x > y ? 1 : 0);
        expect(Dyadic.from(x).isInteger()).toBe(Number.isInteger(x));
      }),
      runs,
    );
  });

  it('rounds exact sums and products to the doubles on each side', () => {
    fc.assert(
      fc.property(doubles, doubles, (x, y) => {
        for (const [exact, nearest] of [
          [Dyadic.from(x).add(y), x + y],
          [Dyadic.from(x).multiply(y), x * y],
        ] as const) {
          const [down, up] = [exact.toNumber('down'), exact.toNumber('up')];
          expect(down === nearest || up === nearest).toBe(true);
          expect(down === -Infinity || exact.compare(down) >= 0).toBe(true);
          expect(up === Infinity || exact.compare(up) <= 0).toBe(true);
        }
      }),
      runs,
    );
  });

  it('knows its magnitude on both sides of every power of two', () => {
    for (let n = 2; n < 20_000; n += n < 1100 ? 1 : 100) {
      expect(Dyadic.from(2n ** BigInt(n) - 1n).magnitude).toBe(n);
      expect(Dyadic.from(1n - 2n ** BigInt(n)).magnitude).toBe(n);
      expect(Dyadic.from(-(2n ** BigInt(n))).magnitude).toBe(n + 1);
    }
  });

  it('divides to the neighbouring multiples of a power of two', () => {
    fc.assert(
      fc.property(integers, integers, fc.integer({ min: -50, max: 300 }), (n, d, precision) => {
        fc.pre(d !== 0n);
        const residual = (rounding) =>
          Dyadic.fromFraction(n, d, precision, rounding)
            .multiply(d)
            .subtract(n)
            .multiply(d < 0n ? -1 : 1);
        const unit = Dyadic.from(d).abs().scale(-precision);
        expect([residual('down').sign <= 0, residual('down').abs().compare(unit)]).toEqual([true, -1]);
        expect([residual('up').sign >= 0, residual('up').compare(unit)]).toEqual([true, -1]);
        expect(residual('nearest').abs().compare(unit.scale(-1))).toBeLessThan(1);
      }),
      runs,
    );
  });

  it('converts to lowest terms', () => {
    expect(Dyadic.from(-24).scale(-6).toFraction()).toEqual({ numerator: -3n, denominator: 8n });
    expect(Dyadic.from(3).scale(2).toFraction()).toEqual({ numerator: 12n, denominator: 1n });
    expect(Dyadic.ZERO.toFraction()).toEqual({ numerator: 0n, denominator: 1n });
    expect(String(Dyadic.from(-0.375))).toBe('-3/8');
    expect(String(Dyadic.from(6).scale(-100_000))).toBe('3*2^-99999');
  });

  it('refuses bad input and absurd sizes', () => {
    expect(() => Dyadic.from(NaN)).toThrow('finite');
    expect(() => Dyadic.from('1.5')).toThrow('integer');
    expect(() => Dyadic.ONE.round(0.5)).toThrow('whole');
    expect(() => Dyadic.ONE.divide(0, 10)).toThrow(DomainError);
    expect(() => Dyadic.powerOfTwo(2 ** 30).add(1)).toThrow(OverflowError);
    expect(() => Dyadic.powerOfTwo(-(2 ** 30)).toFraction()).toThrow(OverflowError);
  });
});
