import Decimal from 'decimal.js';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builds, thrownBy } from './builds.js';

describe.each(builds)(
  'Real ($name)',
  ({ library: { Real, Dyadic, DomainError, OverflowError, PrecisionLimitError } }) => {
    it('knows erf and the cube root', () => {
      expect(Real.from('1/2').erf().toFixed(40)).toBe('0.5204998778130465376827466538919645287365');
      expect(Real.from(-3).erf().toFixed(40)).toBe('-0.9999779095030014145586272238704176796202');
      expect(Real.from(9).erf().toFixed(40)).toBe('0.9999999999999999999999999999999999995863');
      expect(Real.from(-2).cbrt().toFixed(40)).toBe('-1.2599210498948731647672106072782283505703');
    });

    it('reads integers, decimals and fractions exactly', () => {
      expect(Real.from(0.1).add('0.2').compare('3/10', 0)).toBe(0);
      expect(Real.from('-.5E-2').toFixed(4)).toBe('-0.0050');
      expect(
        Real.from(10n ** 30n)
          .add(1)
          .toFixed(0),
      ).toBe(`1${'0'.repeat(29)}1`);
      expect(Real.fraction(1, -3).toFixed(3)).toBe('-0.333');
      expect(Real.from('3e-1000000000').sqrt().toExponential(3)).toBe('1.732e-500000000');
      for (const text of ['', '.', '1e', '0x10', '1/2/3', NaN, Infinity])
        expect(() => Real.from(text)).toThrow(SyntaxError);
      expect(() => Real.from('1/0')).toThrow(DomainError);
    });

    it('rounds correctly at ties, carries and zero', () => {
      expect(
        ['0.15', '-0.15', '0.1499999999999999999999999', '-0.04', '9.95'].map((x) => Real.from(x).toFixed(1)),
      ).toEqual(['0.2', '-0.2', '0.1', '0.0', '10.0']);
      expect(['9.995', '9.994', '-0.001', '0'].map((x) => Real.from(x).toExponential(2))).toEqual([
        '1.00e+1',
        '9.99e+0',
        '-1.00e-3',
        '0.00e+0',
      ]);
      expect(Real.from(10).sqrt().pow(2).toExponential(3)).toBe('1.000e+1');
      expect(Real.pi().sin().toFixed(5)).toBe('0.00000');
      expect(Real.pi().sin().toNumber()).toBe(0);
      expect(Real.from(2).sqrt().toNumber()).toBe(Math.SQRT2);
    });

    it("gets Rump's polynomial right", () => {
      const [a, b] = [Real.from(77617), Real.from(33096).sqrt().pow(2)];
      const inner = a
        .pow(2)
        .multiply(b.pow(2))
        .multiply(11)
        .subtract(b.pow(6))
        .subtract(b.pow(4).multiply(121))
        .subtract(2);
      const value = b
        .pow(6)
        .multiply('333.75')
        .add(a.pow(2).multiply(inner))
        .add(b.pow(8).multiply('5.5'))
        .add(a.divide(b.multiply(2)));
      expect(value.toFixed(40)).toBe(Real.fraction(-54767, 66192).toFixed(40));
    });

    it("follows Muller's recurrence to 6, not to 100", () => {
      let [previous, current] = [Real.from(2), Real.from(-4)];
      for (let n = 1; n < 100; n++)
        [previous, current] = [
          current,
          Real.from(111).subtract(Real.from(1130).subtract(Real.from(3000).divide(previous)).divide(current)),
        ];
      const closedForm = Real.fraction(4n * 5n ** 101n - 3n * 6n ** 101n, 4n * 5n ** 100n - 3n * 6n ** 100n);
      expect(current.toFixed(50)).toBe(closedForm.toFixed(50));
    });

    it('takes 1,000 steps of the logistic map', () => {
      const Long = Decimal.clone({ precision: 400 });
      let [x, reference] = [Real.from('0.5'), new Long('0.5')];
      for (let n = 0; n < 1000; n++) {
        x = x.multiply('3.75').multiply(Real.from(1).subtract(x));
        reference = reference.mul('3.75').mul(new Long(1).sub(reference));
      }
      expect(x.toFixed(30)).toBe(reference.toFixed(30));
    });

    it('gets sin(1e22) and exp(π√163) right', () => {
      expect(Real.from('1e22').sin().toFixed(25)).toBe('-0.8522008497671888017727059');
      expect(Real.pi().multiply(Real.from(163).sqrt()).exp().toFixed(15)).toBe('262537412640768743.999999999999250');
    });

    it('agrees with decimal.js on long results', () => {
      const Long = Decimal.clone({ precision: 1010 });
      expect(Real.pi().toFixed(1000)).toBe(Long.acos(-1).toFixed(1000));
      expect(Real.from('-7.3').exp().toFixed(1000)).toBe(Long.exp('-7.3').toFixed(1000));
      expect(Real.from('7.3').log().toFixed(1000)).toBe(Long.ln('7.3').toFixed(1000));
    });

    it('keeps identities to 3,000 digits', () => {
      const x = Real.from('0.7');
      expect(x.exp().log().compare(x, '1e-3000')).toBe(0);
      expect(x.tan().atan().compare(x, '1e-3000')).toBe(0);
      expect(Real.pi().divide(6).sin().compare('1/2', '1e-3000')).toBe(0);
      expect(x.exp().log().add('1e-2999').compare(x, '1e-3000')).toBe(1);
    });

    it('has the remaining functions', () => {
      const x = Real.from('0.3');
      for (const name of ['cos', 'asin', 'acos', 'sinh', 'cosh', 'tanh'])
        expect(x[name]().toNumber()).toBeCloseTo(Math[name](0.3), 14);
      expect(Real.atan2(1, -1).compare(Real.pi().multiply('3/4'), '1e-40')).toBe(0);
      expect(
        [x.min(1), x.max(1), x.negate().abs(), Real.pi().min(4), Real.pi().negate().abs()].map((y) => y.toFixed(1)),
      ).toEqual(['0.3', '1.0', '0.3', '3.1', '3.1']);
      expect(Real.from(-2).pow(Real.fraction(9, 3)).toFixed(0)).toBe('-8');
      expect(Real.from(8).pow('1/3').toFixed(20)).toBe(`2.${'0'.repeat(20)}`);
    });

    it('evaluates a chain of 100,000 operations', () => {
      const root = Real.from(2).sqrt();
      let sum = root;
      for (let n = 1; n < 100_000; n++) sum = sum.add(root);
      expect(sum.toFixed(3)).toBe('141421.356');
    });

    it('computes a shared subexpression once', () => {
      const asked: number[] = [];
      let x = Real.fromName((precision) => (asked.push(precision), Dyadic.ONE));
      for (let n = 0; n < 200; n++) x = x.add(x).divide(2);
      expect(x.toFixed(3)).toBe('1.000');
      expect(asked).toHaveLength(1);
    });

    it('ends in a typed error where there is no value', () => {
      const zero = Real.from(2).sqrt().pow(2).subtract(2);
      const error = thrownBy(() => Real.from(1).divide(zero).toFixed(5, { maxBits: 500 }));
      expect(error).toBeInstanceOf(PrecisionLimitError);
      expect(error).toMatchObject({ maxBits: 500, cause: { operation: 'divide', certain: false } });
      expect(() => zero.log().toFixed(5)).toThrow(PrecisionLimitError);
      expect(() => zero.compare(0, 0, { maxBits: 500 })).toThrow(PrecisionLimitError);
      expect(() => Real.from(1).divide(Real.from('0.1').multiply(10).subtract(1)).toFixed(5)).toThrow(DomainError);
      expect(() => Real.from(0).log().toFixed(5)).toThrow(DomainError);
      expect(() => Real.from('1e999').exp().toFixed(5)).toThrow(OverflowError);
      expect(() =>
        Real.from(2)
          .pow(2 ** 30)
          .sin()
          .toFixed(5),
      ).toThrow(PrecisionLimitError);
      expect(() => zero.toFixed(-1)).toThrow(RangeError);
      expect(() => zero.compare(0, -1)).toThrow(RangeError);
    });
  },
);

describe('the entries', () => {
  it('/jsbi runs where BigInt is missing', () => {
    const entry = new URL('../dist/jsbi/index.js', import.meta.url).href;
    const script = `delete globalThis.BigInt;
      const { Real } = await import(${JSON.stringify(entry)});
      console.log(Real.from('1/2').asin().multiply(6).log().exp().toFixed(20));`;
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' })).toBe(
      '3.14159265358979323846\n',
    );
  });

  it('the default never loads jsbi, and no public type mentions it', () => {
    const folder = new URL('../dist/native/', import.meta.url);
    const read = (file: string) => readFileSync(new URL(file, folder), 'utf8');
    const scripts = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
    expect(scripts.filter((file) => read(file).includes("'jsbi'"))).toEqual([]);
    const declarations = [...read('index.d.ts').matchAll(/from '(.+)\.js'/g)].map(([, file]) => `${file}.d.ts`);
    expect(declarations.filter((file) => read(file).includes('JSBI'))).toEqual([]);
  });
});
