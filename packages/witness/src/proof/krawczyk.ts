/**
 * Krawczyk's existence test (1969). Let X be the box of radii r around c, J an enclosure of the Jacobian of f on X, and
 * Y any matrix. By the mean value theorem, g(x) = x - Y·f(x) moves no point of X further from c than
 * |Y|·|f(c)| + |I - Y·J|·r. If that is below r, then g has a fixed point in X (Brouwer) and Y is regular, so f has a
 * zero in X.
 *
 * The bound is summed in doubles, and must come out below r/2. All its terms are positive, so that rounding changes it
 * by a tiny factor only. The exception is the product Y·J, where terms cancel, and whose error is added in.
 */
import { Rational } from '@ksmt/linear';
import { differentiate, type Derivatives, encloseOver, type Graph, type Meter, type Point } from '@ksmt/terms';
import { Factors } from '../numeric/factors.js';
import type { Box, Span } from '../witness.js';
import { multiplySizes } from './inverse.js';
import { boxAround, residualsAt, type Root } from './newton.js';
import { isSmoothOn, withUserSlopes } from './smoothness.js';

/** An entry of the Jacobian, which on the whole box lies within `spread` of `value`. */
interface Entry {
  readonly column: number;
  readonly value: number;
  readonly spread: number;
}

/** The box around the centre, with radii of 2^-bits times the root's scales, if it is shown to hold a zero. */
export function krawczyk(graph: Graph, root: Root, centre: Point, bits: number, meter: Meter): Box | undefined {
  const { equations, unknowns, inverse, scales } = root;
  const magnification = Rational.of(2).pow(bits);
  const box = boxAround(root, centre, bits);
  const derivatives = differentiate(graph, equations, meter);
  if (!isSmoothOn(equations, derivatives, box, bits + 64, meter)) return undefined;
  const jacobian = encloseJacobian(derivatives, root, box, bits + 64, meter);
  const residuals = residualsAt(root, centre, bits, meter).map((span) => sizeOf(span, magnification));
  if (inverse instanceof Factors) return contractsByFactors(jacobian, residuals, scales, meter) ? box : undefined;
  const shifts = multiplySizes(inverse, residuals);
  meter.spend((unknowns.length * jacobian.flat().length) / 100);
  // A NaN, from an entry that is undefined or too large, fails the comparison.
  const contracts = inverse.every((row, i) => shifts[i] + stretch(i, row, jacobian, scales) <= scales[i] / 2);
  return contracts ? box : undefined;
}

/**
 * The test for a large system, in time proportional to its factors. Y is the exact inverse of the product LU of the
 * computed factors, so I - Y·J = Y·(LU - J), and neither Y nor that product need be formed.
 */
function contractsByFactors(
  jacobian: Entry[][],
  residuals: readonly number[],
  scales: readonly number[],
  meter: Meter,
): boolean {
  const starts = new Int32Array(jacobian.length + 1);
  jacobian.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const columns = Int32Array.from(jacobian.flat(), ({ column }) => column);
  const entries = Float64Array.from(jacobian.flat(), ({ value }) => value);
  const factors = new Factors({ starts, columns, entries }, scales.length, 0, meter);
  if (factors.pivots.length < scales.length) return false;
  const roundings = factors.roundings(scales);
  const misses = jacobian.map((row, i) =>
    row.reduce((total, { column, spread }) => total + spread * scales[column], residuals[i] + roundings[i]),
  );
  return factors.bound(misses).every((shift, j) => shift <= scales[j] / 2);
}

function sizeOf(span: Span | undefined, factor: Rational): number {
  return span ? Math.max(span.upper.mul(factor).roundUp(), -span.lower.mul(factor).roundDown()) : NaN;
}

function encloseJacobian(
  derivatives: Derivatives,
  { unknowns }: Root,
  box: Box,
  bits: number,
  meter: Meter,
): Entry[][] {
  const { gradients } = derivatives;
  const slopes = gradients.flatMap((gradient) => [...gradient.values()]);
  const whole = withUserSlopes(derivatives, box, bits, meter);
  const spans = whole ? encloseOver(slopes, whole, bits, meter) : [];
  const columns = new Map(unknowns.map((variable, j) => [variable, j]));
  let next = 0;
  return gradients.map((gradient) =>
    Array.from(gradient.keys(), (variable) => {
      const span = spans.at(next++);
      const value = span?.lower.roundDown() ?? NaN;
      return { column: columns.get(variable) as number, value, spread: (span?.upper.roundUp() ?? NaN) - value };
    }),
  );
}

/**
 * Row i of |I - Y·J|·scales. A sum of n products is off by at most (n + 1)·ε times the sum of their sizes. Underflow
 * adds less than 1e-300 to an entry, which is negligible since the scales lie between 1e-60 and 1e100.
 */
function stretch(i: number, inverseRow: Float64Array, jacobian: Entry[][], scales: readonly number[]): number {
  const rounding = (scales.length + 1) * Number.EPSILON;
  const product = new Float64Array(scales.length);
  const doubt = new Float64Array(scales.length);
  jacobian.forEach((entries, k) => {
    for (const { column, value, spread } of entries) {
      product[column] += inverseRow[k] * value;
      doubt[column] += Math.abs(inverseRow[k]) * (spread + rounding * Math.abs(value));
    }
  });
  return scales.reduce((total, scale, j) => total + (Math.abs((i === j ? 1 : 0) - product[j]) + doubt[j]) * scale, 0);
}
