/** An approximate inverse, by Gauss–Jordan elimination with scaled partial pivoting. No proof depends on its accuracy. */
import type { Meter } from '@ksmt/terms';
import type { SparseMatrix } from '../numeric/system.js';

/** A dense matrix, as its rows. */
export type Matrix = readonly Float64Array[];

export function invert({ starts, columns, entries }: SparseMatrix, meter: Meter): Matrix | undefined {
  const size = starts.length - 1;
  // Each row holds its part of the matrix, and then its part of the identity.
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(2 * size);
    for (let k = starts[i]; k < starts[i + 1]; k++) row[columns[k]] = entries[k];
    const largest = row.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    row[size + i] = 1;
    return row.map((entry) => entry / largest);
  });
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let i = column; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) best = i;
    const pivot = rows[best].map((entry) => entry / rows[best][column]);
    if (!pivot.every(Number.isFinite)) return undefined;
    rows[best] = rows[column];
    rows[column] = pivot;
    for (const row of rows) {
      const factor = row[column];
      if (row === pivot || factor === 0) continue;
      for (let j = column; j < row.length; j++) row[j] -= factor * pivot[j];
      meter.spend(size / 300);
    }
  }
  return rows.map((row) => row.subarray(size));
}

export function multiply(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => row.reduce((total, entry, j) => total + entry * vector[j], 0));
}

/** As `multiply`, with each entry of the matrix replaced by its size. */
export function multiplySizes(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => row.reduce((total, entry, j) => total + Math.abs(entry) * vector[j], 0));
}
