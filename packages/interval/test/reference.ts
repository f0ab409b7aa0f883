/** Doubles to try, and the exact values to compare with. */
import { Arithmetic, Enclosure, ExactRealError } from '@ksmt/exact-real';
import fc from 'fast-check';

export const exact = new Arithmetic(160);

export const check = <T>(property: fc.IProperty<T>, numRuns: number) =>
  fc.assert(property, { seed: 20210427, numRuns });

/** Nothing where the function is undefined or beyond all range. */
export function attempt(compute: () => Enclosure): Enclosure | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ExactRealError) return undefined;
    throw error;
  }
}

/** Whether the exact value, which is known to 160 bits, can be in [lower, upper]. */
export function holds(lower: number, upper: number, value: Enclosure): boolean {
  const above = lower === -Infinity || (lower < Infinity && value.upper.compare(lower) >= 0);
  return above && (upper === Infinity || (upper > -Infinity && value.lower.compare(upper) <= 0));
}

/** Uniform in [0, 1), with all 53 bits in use. */
export const fraction = fc
  .noBias(fc.tuple(fc.nat(2 ** 26 - 1), fc.nat(2 ** 27 - 1)))
  .map(([a, b]) => (a * 2 ** 27 + b) / 2 ** 53);

const SPECIAL = [
  0,
  5e-324,
  2.2250738585072014e-308,
  1e-300,
  1e-160,
  2 ** -53,
  0.5,
  1 - 2 ** -53,
  1,
  1 + 2 ** -52,
  2,
  3,
  20,
];
const LANDMARKS = [Math.PI / 2, Math.PI, 2 * Math.PI, 709.78, 710.47, 745.1, 2e8, 1e13, 1e22, 1e160, Number.MAX_VALUE];

export const ordinary = fc.tuple(fraction, fc.constantFrom(1, 4, 40)).map(([x, size]) => (2 * x - 1) * size * 1.1);

export const double = fc
  .tuple(
    fc.oneof(
      ordinary,
      ordinary,
      fc.constantFrom(...SPECIAL, ...LANDMARKS),
      fc.tuple(fraction, fc.noBias(fc.integer({ min: -1074, max: 1022 }))).map(([x, k]) => (1 + x) * 2 ** k),
      fc.tuple(fraction, fc.noBias(fc.integer({ min: -60, max: 45 }))).map(([x, k]) => (1 + x) * 2 ** k),
      fc.tuple(fraction, fc.nat(52)).map(([x, k]) => 1 + (x - 0.5) * 2 ** -k),
      fc.oneof(fc.nat(20), fc.nat(1e9)).map((k) => (k * Math.PI) / 2),
    ),
    fc.boolean(),
  )
  .map(([x, negative]) => (negative ? -x : x));

/** An interval, which may be a point or unbounded, and a number in it, which is often an end. */
export const intervalWithPoint = fc
  .tuple(double, double, double, fc.nat(7), fc.nat(2))
  .map(([a, b, c, shape, which]) => {
    const sorted = (shape < 2 ? [a, a, a] : [a, b, c]).sort((x, y) => x - y);
    return {
      lower: shape === 2 || shape === 4 ? -Infinity : sorted[0],
      upper: shape === 3 || shape === 4 ? Infinity : sorted[2],
      point: sorted[which],
    };
  });
