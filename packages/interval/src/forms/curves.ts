/** What fitting a polynomial needs to know about each function of one argument. */
import { acos, asin, atan } from '../angles.js';
import { abs, power, reciprocal } from '../arithmetic.js';
import { cos, sin, tan } from '../circular.js';
import { cosh, exp, log, pow, sinh, tanh } from '../exponential.js';
import { magnitude, mignitude, type UnaryOperation } from '../interval.js';
import { atanKernel } from '../kernels/circular.js';
import { expKernel, tanhKernel } from '../kernels/exponential.js';
import { sqrt, sqrtBound } from '../roots.js';
import { powerBound } from '../rounding.js';

/** A function that is smooth wherever its enclosure is bounded, unless `roughness` is infinite there. */
export interface Curve {
  readonly enclose: UnaryOperation;
  /** The value at a point, as accurate as a kernel. It saves enclosing the point from both sides. */
  readonly kernel: ((x: number) => number) | undefined;
  /** The closure of the domain. */
  readonly from: number;
  readonly to: number;
  /**
   * Given the intervals of the argument and of the value: 0 if the fourth derivative keeps one sign there, else a
   * bound on the size of the fifth. It may be off by a few roundings.
   */
  readonly roughness: (cells: Float64Array, x: number, value: number) => number;
  /** If the curve keeps to one side of its chord: its greatest height above it (negative below), to a few roundings. */
  readonly bulge: ((from: number, to: number) => number) | undefined;
}

function curve(enclose: UnaryOperation, facts: Partial<Curve> = {}): Curve {
  const { from = -Infinity, to = Infinity, roughness = (): number => 0, kernel, bulge } = facts;
  return { enclose, kernel, from, to, roughness, bulge };
}

function holdsZero(cells: Float64Array, x: number): boolean {
  return cells[x] < 0 && cells[x + 1] > 0;
}

/** (√b - √a)² / (4(√a + √b)), written without cancellation. */
function sqrtBulge(a: number, b: number): number {
  const sum = sqrtBound(a, -1) + sqrtBound(b, -1);
  const difference = (b - a) / sum;
  return (difference / (4 * sum)) * difference;
}

/** ∓(1/√|a| - 1/√|b|)², written without cancellation. */
function reciprocalBulge(a: number, b: number): number {
  const difference = (b - a) / (sqrtBound(Math.abs(a), -1) + sqrtBound(Math.abs(b), -1));
  return -Math.sign(a) * (difference / a) * (difference / b);
}

/** The fifth derivative is (9 + 72x² + 24x⁴) / (1 - x²)^4.5, and the fourth has the sign of x. */
function arcsineRoughness(cells: Float64Array, x: number): number {
  if (!holdsZero(cells, x)) return 0;
  const s = magnitude(cells, x) * magnitude(cells, x);
  return s > 0.99 ? Infinity : (9 + s * (72 + 24 * s)) / powerBound(1 - s, 5, -1);
}

/** The fourth derivative has the sign of x(1 - x²), and the fifth is at most 24 / (1 + x²)^2.5 in size. */
function arctangentRoughness(cells: Float64Array, x: number): number {
  const least = mignitude(cells, x);
  return least >= 1 ? 0 : 24 / ((1 + least * least) * (1 + least * least));
}

function tangentRoughness(cells: Float64Array, _x: number, value: number): number {
  const s = magnitude(cells, value) * magnitude(cells, value);
  return holdsZero(cells, value) ? 16 + s * (136 + s * (240 + 120 * s)) : 0;
}

/** The fifth derivative is 8(1 - t²)(2 - 15t² + 15t⁴) for t = tanh x, and the last factor is at most 2 in size. */
function tanhRoughness(cells: Float64Array, _x: number, value: number): number {
  const least = mignitude(cells, value);
  return 16 * (1 - least) * (1 + least);
}

/** The elementary functions of one argument. */
export const CURVES = {
  abs: curve(abs, { roughness: () => Infinity, bulge: (a, b) => (a < 0 && b > 0 ? 2 * a * (b / (b - a)) : 0) }),
  acos: curve(acos, { from: -1, to: 1, roughness: arcsineRoughness }),
  asin: curve(asin, { from: -1, to: 1, roughness: arcsineRoughness }),
  atan: curve(atan, { kernel: atanKernel, roughness: arctangentRoughness }),
  cos: curve(cos, { roughness: () => 1 }),
  cosh: curve(cosh),
  exp: curve(exp, { kernel: expKernel }),
  log: curve(log, { from: 0 }),
  reciprocal: curve(reciprocal, { kernel: (x) => 1 / x, bulge: reciprocalBulge }),
  sin: curve(sin, { roughness: () => 1 }),
  sinh: curve(sinh, { roughness: (cells, x, value) => (holdsZero(cells, x) ? 1 + magnitude(cells, value) : 0) }),
  sqrt: curve(sqrt, { from: 0, bulge: sqrtBulge }),
  tan: curve(tan, { roughness: tangentRoughness }),
  tanh: curve(tanh, { kernel: tanhKernel, roughness: tanhRoughness }),
} as const;

/** xⁿ for an integer n. Only an odd power from the fifth on has a fourth derivative that changes sign. */
export function integerPowerCurve(n: number): Curve {
  const factor = n * (n - 1) * (n - 2) * (n - 3) * (n - 4);
  return curve((cells, result, x) => power(cells, result, x, n), {
    roughness: (cells, x) =>
      n >= 5 && n % 2 === 1 && holdsZero(cells, x) ? factor * powerBound(magnitude(cells, x), n - 5, 1) : 0,
  });
}

/** xᵖ on x ≥ 0, for one fixed p in [lower, upper]. */
export function realPowerCurve(lower: number, upper: number): Curve {
  const operands = Float64Array.of(0, 0, lower, upper);
  const enclose: UnaryOperation = (cells, result, x) => {
    operands[0] = Math.max(cells[x], 0);
    operands[1] = cells[x + 1];
    pow(operands, 0, 0, 2);
    cells[result] = operands[0];
    cells[result + 1] = operands[1];
  };
  return curve(enclose, { from: 0 });
}
