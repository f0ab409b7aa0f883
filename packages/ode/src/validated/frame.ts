/**
 * Lohner's remedy for wrapping (1987). A box that is turned and boxed again at each step grows without end, so errors
 * are kept as a box in a frame that turns with them. The frame is orthogonal, which keeps its inverse harmless.
 */
import { productBound, sumBound } from '@ksmt/interval';
import { identity, minus, norm, times, type Box } from '../boxes.js';

export interface Frame {
  /** A matrix of points. */
  readonly axes: Box;
  /** Holds its inverse. */
  readonly inverse: Box;
}

/** A frame whose first axes follow the longest edges of `matrix` × `box`. Any frame is sound. */
export function frameOf(matrix: Box, box: Box): Frame {
  const size = box.length / 2;
  const columns = Array.from({ length: size }, (_, j) => {
    const column = new Float64Array(size);
    for (let i = 0, at = 2 * j; i < size; i++, at += 2 * size) column[i] = (matrix[at] + matrix[at + 1]) / 2 || 0;
    return { column, edge: column.reduce((sum, x) => sum + Math.abs(x), 0) * (box[2 * j + 1] - box[2 * j]) };
  });
  const turn = triangulate(columns.sort((a, b) => b.edge - a.edge).map(({ column }) => column));
  const [axes, transposed] = [new Float64Array(matrix.length), new Float64Array(matrix.length)];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const [at, mirrored] = [2 * (j * size + i), 2 * (i * size + j)];
      axes[at] = axes[at + 1] = transposed[mirrored] = transposed[mirrored + 1] = turn[j][i];
    }
  }
  // Q⁻¹ = (QᵀQ)⁻¹Qᵀ = (I + F)Qᵀ, where ‖F‖ ≤ e / (1 - e) for e = ‖I - QᵀQ‖, and no entry of Q exceeds 1 + e.
  const defect = norm(minus(identity(size), times(transposed, axes, size)), size);
  if (!(defect < 0.25)) return { axes: identity(size), inverse: identity(size) };
  const error = productBound(2, defect, 1);
  for (let at = 0; at < transposed.length; at += 2) {
    transposed[at] = sumBound(transposed[at], -error, -1);
    transposed[at + 1] = sumBound(transposed[at + 1], error, 1);
  }
  return { axes, inverse: transposed };
}

/** The columns of the product of the Givens rotations that make these columns triangular. */
function triangulate(columns: readonly Float64Array[]): Float64Array[] {
  const turn = columns.map((column, j) => new Float64Array(column.length).fill(1, j, j + 1));
  const all = [...columns, ...turn];
  columns.forEach((pivot, j) => {
    for (let i = j + 1; i < pivot.length; i++) {
      if (pivot[i] === 0) continue;
      const length = Math.hypot(pivot[j], pivot[i]);
      const cosine = pivot[j] / length;
      const sine = pivot[i] / length;
      for (const column of all) {
        const upper = column[j];
        column[j] = cosine * upper + sine * column[i];
        column[i] = cosine * column[i] - sine * upper;
      }
    }
  });
  return turn;
}
