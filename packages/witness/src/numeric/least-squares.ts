/**
 * Damped linear least squares by conjugate gradients on the normal equations (CGLS; Hestenes and Stiefel, 1952). It
 * never forms AᵀA, so an iteration costs as much as the matrix has entries, and where the rows leave freedom it finds
 * the shortest solution.
 */
import type { Meter } from '@ksmt/terms';

export class LeastSquares {
  readonly solution: Float64Array;
  private rowCount = 0;
  private entryCount = 0;
  private readonly ends: Int32Array;
  private readonly columns: Int32Array;
  private readonly entries: Float64Array;
  private readonly targets: Float64Array;
  private readonly residual: Float64Array;
  private readonly image: Float64Array;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;

  /** Makes room for a matrix of at most this size. */
  constructor(rows: number, columns: number, entries: number) {
    this.ends = new Int32Array(rows);
    this.columns = new Int32Array(entries);
    this.entries = new Float64Array(entries);
    this.targets = new Float64Array(rows);
    this.residual = new Float64Array(rows);
    this.image = new Float64Array(rows);
    this.solution = new Float64Array(columns);
    this.gradient = new Float64Array(columns);
    this.direction = new Float64Array(columns);
  }

  clear(): void {
    this.rowCount = this.entryCount = 0;
  }

  addEntry(column: number, entry: number): void {
    this.columns[this.entryCount] = column;
    this.entries[this.entryCount++] = entry;
  }

  /** Closes a row: the entries since the last one, times the solution, should come to the target. */
  endRow(target: number): void {
    this.targets[this.rowCount] = target;
    this.ends[this.rowCount++] = this.entryCount;
  }

  /** Minimises |A·solution - targets|² + damping·|solution|², and returns the first of the two terms. */
  solve(damping: number, meter: Meter): number {
    const { solution, residual, image, gradient, direction, rowCount } = this;
    const size = Math.min(rowCount, solution.length);
    solution.fill(0);
    residual.set(this.targets);
    let steepness = this.#updateGradient(damping);
    // A large system is solved roughly while the targets are far (an inexact Newton step).
    const enough = steepness * (size < 12 ? 1e-24 : Math.min(1e-3, Math.max(1e-24, squaredNorm(residual, rowCount))));
    direction.set(gradient);
    for (let round = Math.min(3 * size + 2, 300); round > 0 && steepness > enough; round--) {
      const length = steepness / (this.#multiply() + damping * squaredNorm(direction, direction.length));
      if (!Number.isFinite(length)) break;
      for (let j = 0; j < solution.length; j++) solution[j] += length * direction[j];
      for (let i = 0; i < rowCount; i++) residual[i] -= length * image[i];
      const previous = steepness;
      steepness = this.#updateGradient(damping);
      for (let j = 0; j < solution.length; j++) direction[j] = gradient[j] + (steepness / previous) * direction[j];
      meter.spend(0.05 + (this.entryCount + 2 * solution.length + rowCount) / 220);
    }
    return squaredNorm(residual, rowCount);
  }

  /** Sets image to A·direction, and returns its squared length. */
  #multiply(): number {
    const { ends, columns, entries, direction, image } = this;
    for (let row = 0, k = 0; row < this.rowCount; row++) {
      let total = 0;
      for (const end = ends[row]; k < end; k++) total += entries[k] * direction[columns[k]];
      image[row] = total;
    }
    return squaredNorm(image, this.rowCount);
  }

  /** Sets gradient to Aᵀ·residual - damping·solution, and returns its squared length. */
  #updateGradient(damping: number): number {
    const { ends, columns, entries, residual, gradient, solution } = this;
    for (let j = 0; j < gradient.length; j++) gradient[j] = -damping * solution[j];
    for (let row = 0, k = 0; row < this.rowCount; row++) {
      const factor = residual[row];
      for (const end = ends[row]; k < end; k++) gradient[columns[k]] += entries[k] * factor;
    }
    return squaredNorm(gradient, gradient.length);
  }
}

function squaredNorm(vector: Float64Array, length: number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += vector[i] * vector[i];
  return total;
}
