import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builds } from './builds.js';

const fractions = fc.tuple(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: 1000, max: 1999 }));
const precisions = fc.integer({ min: 0, max: 40 });

describe.each(builds)('machines ($name)', ({ library, effort }) => {
  const { Dyadic, Enclosure, PrecisionLimitError, Real, approx, composeMachines, encloseMachine, localModulus } =
    library;
  const { machineFromEnclosures, machineFromReals, runMachine, toXiName, uniformModulus } = library;
  const runs = { seed: 7, numRuns: 25 * effort };
  const formula = (x, y) => x.exp().multiply(y.multiply(5).sin());
  const machine = machineFromReals(formula);
  const within = (x, y, precision) =>
    Real.from(x).subtract(y).abs().compare(Dyadic.powerOfTwo(-precision), '1e-40') <= 0;

  function expectXiName(name, value) {
    for (let i = 0; i < 12; i++) {
      expect(
        name(i)
          .scale(i + 1)
          .isInteger(),
      ).toBe(true);
      expect(within(name(i), value, i + 1)).toBe(true);
      for (let j = i; j < 12; j++) expect(Enclosure.around(name(i), i + 1).contains(name(j))).toBe(true);
    }
  }

  it('approx gives a ξ-name', () => {
    fc.assert(
      fc.property(fractions, ([n, d]) => expectXiName(approx(n, d), Real.fraction(n, d))),
      runs,
    );
  });

  it('turns Cauchy names into ξ-names and back into reals', () => {
    fc.assert(
      fc.property(fractions, ([n]) => {
        const swinging = (k) => Dyadic.from(n / 1024).add((-2) ** -k);
        expectXiName(toXiName(swinging), Real.fraction(n, 1024));
      }),
      runs,
    );
    expectXiName(Real.pi().name(), Real.pi());
    expect(Real.fromName(Real.pi().name()).toFixed(10)).toBe('3.1415926536');
  });

  it('answers within the precision, and asks little deeper than the slope demands', () => {
    fc.assert(
      fc.property(fractions, fractions, precisions, (x, y, precision) => {
        const { value, depth } = runMachine(machine, precision, [approx(...x), approx(...y)]);
        expect(within(value, formula(Real.fraction(...x), Real.fraction(...y)), precision)).toBe(true);
        expect(depth).toBeLessThanOrEqual(precision + 10);
      }),
      runs,
    );
  });

  it('records the deepest question to any oracle', () => {
    const sum = (precision, x, y) => x(precision + 7).add(y(precision + 1));
    expect(runMachine(sum, 3, [approx(1), approx(2)]).depth).toBe(10);
    expect(runMachine(() => 5, 3, [approx(1)]).depth).toBe(0);
  });

  it('runs a machine that was made with another copy of the package', () => {
    for (const other of builds) {
      const foreign = other.library.machineFromReals((x) => x.sqrt());
      expect(Real.fromMachine(foreign, 2).toFixed(20)).toBe('1.41421356237309504880');
    }
  });

  it('composes', () => {
    const product = machineFromEnclosures((arithmetic, x, y) => arithmetic.multiply(x, y));
    const composed = composeMachines(
      product,
      machineFromReals((x) => x.exp()),
      machineFromReals((_, y) => y.multiply(5).sin()),
    );
    expect(Real.fromMachine(composed, '1/3', Real.pi().sqrt()).toFixed(40)).toBe(
      formula(Real.from('1/3'), Real.pi().sqrt()).toFixed(40),
    );
  });

  it('gives a local modulus that is one', () => {
    fc.assert(
      fc.property(
        fractions,
        fractions,
        precisions,
        fc.constantFrom(-1, 1),
        fc.constantFrom(-1, 1),
        (x, y, precision, s, t) => {
          const radius = Dyadic.powerOfTwo(-localModulus(machine, [approx(...x), approx(...y)])(precision));
          const [a, b] = [Real.fraction(...x), Real.fraction(...y)];
          expect(within(formula(a, b), formula(a.add(radius.multiply(s)), b.add(radius.multiply(t))), precision)).toBe(
            true,
          );
        },
      ),
      runs,
    );
  });

  it('allows for the rounding of the point that the machine saw', () => {
    // max(0, 1000(t - 1)) - 1 is -1 wherever |t| ≤ 1, which the first entry of a name can show. At t = 1.1 it is 99.
    const ramp = (precision, t) =>
      t(0).sign === 0
        ? -1
        : t(precision + 10)
            .subtract(1)
            .multiply(1000)
            .max(0)
            .subtract(1);
    expect(runMachine(ramp, 5, [approx(1, 5)]).depth).toBe(0);
    expect(localModulus(ramp, [approx(1, 5)])(5)).toBe(1);
  });

  it('gives a uniform modulus that holds where the function is steepest', () => {
    const modulus = uniformModulus(
      machineFromReals((x) => x.sqrt()),
      [Enclosure.between(1 / 1024, 1)],
    )(5);
    const edge = Real.fraction(1, 1024);
    expect(within(edge.sqrt(), edge.add(Dyadic.powerOfTwo(-modulus)).sqrt(), 5)).toBe(true);
    expect(modulus).toBeLessThanOrEqual(15);
  });

  it('encloses a bare machine on a box', () => {
    const cube = machineFromReals((x) => x.pow(3));
    const result = encloseMachine(cube, [Enclosure.around(2, 20)], 60);
    expect(result.contains(Enclosure.between((2 - 2 ** -20) ** 3, (2 + 2 ** -20) ** 3))).toBe(true);
    expect(result.width().toNumber()).toBeLessThan(2 ** -10);
    expect(encloseMachine(cube, [Enclosure.between(0, 100)], 60)).toBeUndefined();
  });

  it('does not trust a machine that swallows a refused question', () => {
    const careless = (precision, x) => {
      try {
        return x(precision);
      } catch {
        return 0;
      }
    };
    expect(encloseMachine(careless, [Enclosure.around(5, 4)], 30).contains(Enclosure.around(5, 4))).toBe(true);
  });

  it('reports nonsense, and gives up at a pole', () => {
    for (const answer of [NaN, undefined, '1'])
      expect(() => runMachine(() => answer, 1, [])).toThrow('a machine must return');
    expect(() => runMachine((_, x) => x(0.5), 1, [approx(1)])).toThrow('precision 0.5');
    const inverse = machineFromReals((x) => x.pow(-1), { maxBits: 300 });
    expect(() => runMachine(inverse, 1, [approx(0)])).toThrow(PrecisionLimitError);
    expect(() => uniformModulus(inverse, [Enclosure.between(-1, 1)])(1)).toThrow(PrecisionLimitError);
  });
});
