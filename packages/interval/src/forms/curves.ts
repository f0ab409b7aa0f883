/** What fitting a polynomial needs to know about each function of one argument. */
import { acos, asin, atan } from '../angles.js';
import { abs, power, reciprocal } from '../arithmetic.js';
import { cos, sin, tan } from '../circular.js';
import { erf } from '../erf.js';
import { cosh, exp, log, pow, sinh, tanh } from '../exponential.js';
import { magnitude, mignitude, type UnaryOperation } from '../interval.js';
import { atanKernel } from '../kernels/circular.js';
import { expKernel, tanhKernel } from '../kernels/exponential.js';
import { root, sqrt, sqrtBound } from '../roots.js';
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
   * Given the intervals of the argument and of the value: 0 if the fifth derivative keeps one sign there, else a
   * bound on the size of the sixth. It may be off by a few roundings.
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

/** The sixth derivative is -16t(1 - t²)(17 - 60t² + 45t⁴) for t = tanh x, and |t(17 - 60t² + 45t⁴)| < 3.7. */
function tanhRoughness(cells: Float64Array, _x: number, value: number): number {
  const least = mignitude(cells, value);
  return 60 * (1 - least) * (1 + least);
}

/** The fifth derivative is positive beyond 1.38, and the sixth is at most 120 / (1 + x²)³ in size. */
function arctangentRoughness(cells: Float64Array, x: number): number {
  const least = mignitude(cells, x);
  const base = 1 + least * least;
  return least > 1.38 ? 0 : 120 / (base * base * base);
}

/** The elementary functions of one argument. */
export const CURVES = {
  abs: curve(abs, { roughness: () => Infinity, bulge: (a, b) => (a < 0 && b > 0 ? 2 * a * (b / (b - a)) : 0) }),
  acos: curve(acos, { from: -1, to: 1 }),
  asin: curve(asin, { from: -1, to: 1 }),
  atan: curve(atan, { kernel: atanKernel, roughness: arctangentRoughness }),
  cbrt: curve((cells, result, x) => root(cells, result, x, 3), {
    roughness: (cells, x) => (holdsZero(cells, x) ? Infinity : 0),
  }),
  cos: curve(cos, { roughness: () => 1 }),
  cosh: curve(cosh, { roughness: (cells, x, value) => (holdsZero(cells, x) ? magnitude(cells, value) : 0) }),
  // The fifth derivative keeps its sign beyond 1.66, and the sixth is under 37 in size.
  erf: curve(erf, { roughness: (cells, x) => (mignitude(cells, x) > 1.66 ? 0 : 37) }),
  exp: curve(exp, { kernel: expKernel }),
  log: curve(log, { from: 0 }),
  reciprocal: curve(reciprocal, { kernel: (x) => 1 / x, bulge: reciprocalBulge }),
  sin: curve(sin, { roughness: () => 1 }),
  sinh: curve(sinh),
  sqrt: curve(sqrt, { from: 0, bulge: sqrtBulge }),
  tan: curve(tan),
  tanh: curve(tanh, { kernel: tanhKernel, roughness: tanhRoughness }),
} as const;

/** xⁿ for an integer n. Only an even power from the sixth on has a fifth derivative that changes sign. */
export function integerPowerCurve(n: number): Curve {
  const factor = n * (n - 1) * (n - 2) * (n - 3) * (n - 4) * (n - 5);
  return curve((cells, result, x) => power(cells, result, x, n), {
    roughness: (cells, x) =>
      n >= 6 && n % 2 === 0 && holdsZero(cells, x) ? factor * powerBound(magnitude(cells, x), n - 6, 1) : 0,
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
