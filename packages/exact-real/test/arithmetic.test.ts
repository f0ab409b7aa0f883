import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Reference, builds, thrownBy, toDecimal } from './builds.js';

function scaled(least: number, most: number) {
  return fc
    .tuple(fc.integer({ min: -(2 ** 30), max: 2 ** 30 }), fc.integer({ min: least, max: most }))
    .map(([mantissa, exponent]) => mantissa * 2 ** (exponent - 30));
}

const moderate = fc.oneof(scaled(-3, 5), scaled(-40, 0), fc.integer({ min: -4, max: 4 }));
const positive = fc
  .oneof(
    scaled(-3, 5),
    scaled(-90, 90),
    scaled(-50, -10).map((x) => 1 + x),
  )
  .map(Math.abs)
  .filter((x) => x > 0);
const unit = fc.oneof(
  scaled(-30, 0),
  scaled(0, 0),
  scaled(-40, -1).map((x) => Math.abs(x) - 1),
  fc.constantFrom(-1, 0, 1),
);
const ARGUMENTS = {
  sqrt: positive,
  exp: moderate,
  log: positive,
  sin: moderate,
  cos: moderate,
  tan: moderate,
  asin: unit,
  acos: unit,
  atan: fc.oneof(moderate, positive),
  sinh: moderate,
  cosh: moderate,
  tanh: moderate,
};
const UNARY = Object.keys(ARGUMENTS);
const BINARY = { add: 'add', subtract: 'sub', multiply: 'mul', divide: 'div', pow: 'pow', atan2: 'atan2' };

describe.each(builds)('Arithmetic ($name)', ({ library, effort }) => {
  const { Arithmetic, DomainError, Dyadic, Enclosure, OverflowError, PrecisionLimitError } = library;
  const arithmetic = new Arithmetic(64);
  const span = (x: number, y: number) => Enclosure.between(Math.min(x, y), Math.max(x, y));
  const exactly = (x: number) => toDecimal(Dyadic.from(x));

  function expectSharp(result, truth, bits: number) {
    const [lower, upper] = [toDecimal(result.lower), toDecimal(result.upper)];
    const slack = truth.abs().mul('1e-100');
    expect(lower.lte(truth.add(slack)) && upper.gte(truth.sub(slack)), `${result} holds ${truth}`).toBe(true);
    expect(upper.sub(lower).lte(truth.abs().mul(2 ** (3 - bits))), `${result} is tight`).toBe(true);
  }

  function unlessUndefined(compute) {
    try {
      return compute();
    } catch (error) {
      fc.pre(!(error instanceof DomainError));
      throw error;
    }
  }

  it.each(UNARY)('%s at a point agrees with decimal.js to the last bits', (name) => {
    fc.assert(
      fc.property(ARGUMENTS[name], fc.integer({ min: 4, max: 200 }), (x, bits) => {
        expectSharp(arithmetic.withBits(bits)[name](x), exactly(x)[name === 'log' ? 'ln' : name](), bits);
      }),
      { seed: 2, numRuns: 10 * effort },
    );
  });

  it.each(Object.keys(BINARY))('%s at a point agrees with decimal.js to the last bits', (name) => {
    fc.assert(
      fc.property(moderate, moderate, fc.integer({ min: 4, max: 200 }), (x, y, bits) => {
        const result = unlessUndefined(() => arithmetic.withBits(bits)[name](x, y));
        expectSharp(result, Reference[BINARY[name]](exactly(x), exactly(y)), bits);
      }),
      { seed: 3, numRuns: 15 * effort },
    );
  });

  it.each(UNARY)('%s on a wide interval is its range', (name) => {
    const fine = arithmetic.withBits(100);
    fc.assert(
      fc.property(ARGUMENTS[name], ARGUMENTS[name], (x, y) => {
        const box = span(x, y);
        const result = unlessUndefined(() => arithmetic[name](box));
        const turns = Array.from({ length: 43 }, (_, k) => ((k - 21) * Math.PI) / 2).filter((t) => box.contains(t));
        const range = [x, y, ...turns].map((t) => fine[name](t)).reduce((all, one) => all.hull(one));
        expect(result.contains(range)).toBe(true);
        expect(
          range
            .roundToBits(50)
            .hull(arithmetic.multiply(range, span(1 - 1e-15, 1 + 1e-15)))
            .contains(result),
        ).toBe(true);
      }),
      { seed: 4, numRuns: 25 * effort },
    );
  });

  it.each(Object.keys(BINARY))('%s on a wide box holds its corners and its middle', (name) => {
    const fine = arithmetic.withBits(100);
    fc.assert(
      fc.property(moderate, moderate, moderate, fc.option(moderate, { freq: 3 }), (a, b, c, d) => {
        const [x, y] = [span(a, b), span(c, d ?? c)];
        const result = unlessUndefined(() => arithmetic[name](x, y));
        const samples = (side) => [side.lower, side.midpoint(), side.upper, ...(side.contains(0) ? [0] : [])];
        const range = samples(x)
          .flatMap((s) => samples(y).map((t) => fine[name](s, t)))
          .reduce((all, one) => all.hull(one));
        expect(result.contains(range)).toBe(true);
        const jumps = name === 'atan2' && x.lower.sign < 0 && y.lower.sign < 0 && x.upper.sign >= 0;
        if (!jumps) expect(arithmetic.multiply(range, span(1 - 1e-15, 1 + 1e-15)).contains(result)).toBe(true);
      }),
      { seed: 5, numRuns: 60 * effort },
    );
  });

  it.each(UNARY)('%s on a thin interval holds both ends', (name) => {
    const [working, fine] = [arithmetic.withBits(300), arithmetic.withBits(400)];
    fc.assert(
      fc.property(ARGUMENTS[name], fc.integer({ min: 140, max: 310 }), (x, precision) => {
        const box = Enclosure.around(x, precision);
        const result = unlessUndefined(() => working[name](box));
        const range = fine[name](box.lower).hull(fine[name](box.upper));
        expect(result.contains(range)).toBe(true);
        expect(
          result.width().compare(
            range
              .roundToBits(297)
              .width()
              .scale(1)
              .add(2 ** -279),
          ),
        ).toBe(-1);
      }),
      { seed: 6, numRuns: 10 * effort },
    );
  });

  it('sees a crest and a pole inside a thin interval', () => {
    const working = arithmetic.withBits(300);
    const nearCrest = Enclosure.around(working.pi().lower.scale(-1), 200);
    expect(working.sin(nearCrest).upper.equals(1)).toBe(true);
    expect(() => working.tan(nearCrest)).toThrow(DomainError);
  });

  it.each(['exp', 'log', 'sin', 'cos', 'atan', 'sqrt'])('%s gives nested results across its methods', (name) => {
    for (const x of [arithmetic.withBits(21_000).fraction(5, 7).lower, Dyadic.from(19.25)].slice(0, effort)) {
      const results = [1000, 7900, 8100, 20_100].map((bits) => arithmetic.withBits(bits)[name](x));
      results.slice(1).forEach((finer, index) => expect(results[index].contains(finer)).toBe(true));
    }
  });

  it('keeps exact results exact', () => {
    const exact = [
      [arithmetic.multiply(0, arithmetic.pi()), 0],
      [arithmetic.sqrt(2.25), 1.5],
      [arithmetic.fraction('-3', 8n), -0.375],
      [arithmetic.pow(-2, -3), -0.125],
      [arithmetic.pow(4, 1.5), 8],
      [arithmetic.pow(span(-1, 1), 0), 1],
      [arithmetic.pow(0, 0.3), 0],
      [arithmetic.pow(-1, 2n ** 60n + 1n), -1],
      [arithmetic.atan2(0, 3), 0],
      ...['sin', 'tan', 'asin', 'atan', 'sinh', 'tanh'].map((name) => [arithmetic[name](0), 0]),
      ...['exp', 'cos', 'cosh'].map((name) => [arithmetic[name](0), 1]),
      ...['log', 'acos'].map((name) => [arithmetic[name](1), 0]),
    ];
    for (const [result, value] of exact) expect(result.toNumbers()).toEqual([value, value]);
  });

  it('is floating: huge and tiny numbers keep their significant bits', () => {
    expectSharp(arithmetic.exp(-1e6), Reference.exp(-1e6), 64);
    expectSharp(arithmetic.log(Dyadic.powerOfTwo(-(2 ** 35))), Reference.ln(2).mul(-(2 ** 35)), 64);
    expectSharp(arithmetic.sin(Math.PI), exactly(Math.PI).sin(), 64);
    const tiny = Dyadic.powerOfTwo(-1e9);
    expect(arithmetic.add(1, tiny).toNumbers()).toEqual([1, 1 + 2 ** -52]);
    expect(arithmetic.subtract(1, tiny).toNumbers()).toEqual([1 - 2 ** -53, 1]);
    expect(arithmetic.exp(-1e300).toNumbers()).toEqual([0, Number.MIN_VALUE]);
    for (const [name, side] of Object.entries({ sin: -1, atan: -1, tanh: -1, tan: 1, asin: 1, sinh: 1 })) {
      const result = arithmetic[name](tiny);
      expect((side < 0 ? result.lower : result.upper).compare(tiny), name).toBe(side);
    }
    expect(arithmetic.cos(tiny).lower.compare(1)).toBe(-1);
    expect(arithmetic.tanh(-1e300).toNumbers()).toEqual([-1, -1 + 2 ** -53]);
  });

  it('says whether an argument is certainly or only possibly outside the domain', () => {
    const cases = [
      ['sqrt', [span(-1, 0)], false],
      ['sqrt', [-1], true],
      ['log', [span(0, 1)], false],
      ['log', [span(-1, 0)], true],
      ['divide', [1, span(0, 1)], false],
      ['divide', [0, 0], true],
      ['asin', [span(1, 2)], false],
      ['acos', [-2], true],
      ['tan', [span(1, 2)], false],
      ['atan2', [span(0, 1), 0], false],
      ['atan2', [0, 0], true],
      ['pow', [-1, 0.5], true],
      ['pow', [-1, span(0.5, 1)], false],
      ['pow', [0, -1], true],
      ['pow', [0, -0.5], true],
      ['pow', [span(-1, 1), -2], false],
      ['pow', [0, span(-1, 0)], false],
    ] as const;
    for (const [name, operands, certain] of cases) {
      const error = thrownBy(() => arithmetic[name](...operands));
      expect(error).toBeInstanceOf(DomainError);
      expect(error).toMatchObject({ operation: name, certain });
    }
  });

  it('refuses absurd sizes at once', () => {
    expect(thrownBy(() => arithmetic.exp(10n ** 999n))).toMatchObject({ name: 'OverflowError', certain: true });
    expect(thrownBy(() => arithmetic.exp(span(0, 1e300)))).toMatchObject({ name: 'OverflowError', certain: false });
    expect(() => arithmetic.pow(9, arithmetic.pow(9, 99))).toThrow(OverflowError);
    expect(() => arithmetic.cosh(-1e300)).toThrow(OverflowError);
    expect(arithmetic.sin(Dyadic.powerOfTwo(2 ** 30)).toNumbers()).toEqual([-1, 1]);
    expect(() => new Arithmetic(64, { maxBits: 100 }).withBits(101)).toThrow(PrecisionLimitError);
  });

  it('can be interrupted, and works afterwards', () => {
    let patience = 3;
    const interrupt = () => {
      if (patience-- === 0) throw new Error('enough');
    };
    const interruptible = new Arithmetic(64, { interrupt });
    expect(() => interruptible.withBits(1_000_000).pi()).toThrow('enough');
    expectSharp(interruptible.pi(), Reference.acos(-1), 64);
  });
});
