/** An approximate inverse: written out for a small matrix, and as sparse factors for a large one. */
import type { Meter } from '@ksmt/terms';
import { Factors } from '../numeric/factors.js';
import type { SparseMatrix } from '../numeric/system.js';

/** A dense matrix, as its rows. No proof depends on its accuracy. */
export type Matrix = readonly Float64Array[];

export type Inverse = Matrix | Factors;

/** Up to this size an inverse is always written out, and up to the next one if its factors bound it badly. */
const SMALL = 40;
const LARGEST_DENSE = 2000;

export function invert(matrix: SparseMatrix, meter: Meter): Inverse | undefined {
  const size = matrix.starts.length - 1;
  const factors = new Factors(matrix, size, 0, meter);
  if (factors.pivots.length < size) return undefined;
  if (size > LARGEST_DENSE || (size > SMALL && boundsWell(factors, size))) return factors;
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  for (let j = 0; j < size; j++) {
    meter.spend((size + matrix.entries.length) / 50);
    factors.solve(new Float64Array(size).fill(1, j, j + 1)).forEach((entry, i) => (rows[i][j] = entry));
  }
  return rows.every((row) => row.every(Number.isFinite)) ? rows : undefined;
}

/** Whether the factors' own rounding errors stay small under their bound. */
function boundsWell(factors: Factors, size: number): boolean {
  const sizes = factors.bound(new Float64Array(size).fill(1));
  return factors.bound(factors.roundings(sizes)).every((error, j) => error < 1e-6 * sizes[j]);
}

export function multiply(inverse: Inverse, vector: ArrayLike<number>): number[] {
  if (inverse instanceof Factors) return inverse.solve(vector);
  return inverse.map((row) => row.reduce((total, entry, j) => total + entry * vector[j], 0));
}

/** As `multiply`, with each entry of the inverse replaced by its size, or by a bound on that. */
export function multiplySizes(inverse: Inverse, vector: ArrayLike<number>): number[] {
  if (inverse instanceof Factors) return inverse.bound(vector);
  return inverse.map((row) => row.reduce((total, entry, j) => total + Math.abs(entry) * vector[j], 0));
}
