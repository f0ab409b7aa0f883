/**
 * Taking squares out of a quadratic row. Bounding mixed terms one by one is poor where they are part of a convex valley
 * d(l·ε)². A row stays valid when d(l·ε - τ)² is subtracted from it, whatever d ≥ 0, l and τ are. Steps of Cholesky's
 * method choose d and l so that the mixed terms go, and τ is l·ε at the row's lowest point, where nothing is then lost.
 */
import type { Rows } from './rows.js';

const DESCENT_SWEEPS = 12;

export class Squares {
  private readonly dimension: number;
  /** The row's quadratic part as a symmetric matrix. */
  private readonly matrix: Float64Array;
  private readonly lowest: Float64Array;
  private readonly direction: Float64Array;

  constructor(dimension: number) {
    this.dimension = dimension;
    this.matrix = new Float64Array(dimension * dimension);
    this.lowest = new Float64Array(dimension);
    this.direction = new Float64Array(dimension);
  }

  /** Subtracts squares from the row for as long as that leaves less to bound. False if it found none. */
  remove(rows: Rows, row: number): boolean {
    let count = 0;
    for (; count < this.dimension; count++) {
      this.#load(rows, row);
      const weight = this.#chooseSquare();
      if (!(weight > 0)) break;
      if (count === 0) this.#descend(rows.cells, row * rows.width + 1);
      this.#subtract(rows, row, weight);
    }
    return count > 0;
  }

  #load(rows: Rows, row: number): void {
    const { matrix, dimension } = this;
    for (let i = 0, at = row * rows.width + 1 + dimension; i < dimension; i++) {
      matrix[i * dimension + i] = rows.cells[at++];
      for (let j = i + 1; j < dimension; j++)
        matrix[i * dimension + j] = matrix[j * dimension + i] = rows.cells[at++] / 2;
    }
  }

  /** Sets l from the largest diagonal entry, and returns d, or 0 if that square would leave more mixed terms behind. */
  #chooseSquare(): number {
    const { matrix, direction, dimension } = this;
    let pivot = 0;
    for (let i = 1; i < dimension; i++) if (matrix[i * dimension + i] > matrix[pivot * dimension + pivot]) pivot = i;
    const weight = matrix[pivot * dimension + pivot];
    for (let i = 0; i < dimension; i++) direction[i] = matrix[pivot * dimension + i] / weight;
    let gain = 0;
    for (let i = 0; i < dimension; i++) {
      for (let j = i; j < dimension; j++) {
        const before = matrix[i * dimension + j];
        const after = before - weight * direction[i] * direction[j];
        gain += i === j ? Math.min(after, 0) - Math.min(before, 0) : 2 * (Math.abs(before) - Math.abs(after));
      }
    }
    return gain > 0 ? weight : 0;
  }

  /** Coordinate descent on [-1, 1]ⁿ, for the row whose slopes start at the given cell. */
  #descend(cells: Float64Array, slopes: number): void {
    const { matrix, lowest, dimension } = this;
    lowest.fill(0);
    for (let sweep = 0; sweep < DESCENT_SWEEPS; sweep++) {
      for (let i = 0; i < dimension; i++) {
        let slope = cells[slopes + i];
        lowest[i] = 0;
        for (let j = 0; j < dimension; j++) slope += 2 * matrix[i * dimension + j] * lowest[j];
        const bend = matrix[i * dimension + i];
        lowest[i] = Math.abs(slope) < 2 * bend ? -slope / (2 * bend) : -Math.sign(slope);
      }
    }
  }

  #subtract(rows: Rows, row: number, weight: number): void {
    const { direction, dimension } = this;
    const { cells } = rows;
    const start = row * rows.width;
    let level = 0;
    let length = 0;
    for (let i = 0; i < dimension; i++) {
      level += direction[i] * this.lowest[i];
      length += Math.abs(direction[i]);
    }
    for (let i = 0, at = start + 1 + dimension; i < dimension; i++) {
      cells[start + 1 + i] += 2 * weight * level * direction[i];
      for (let j = i; j < dimension; j++) cells[at++] -= (i === j ? 1 : 2) * weight * direction[i] * direction[j];
    }
    cells[start] -= weight * level * level + rows.noise * (rows.sizes[row] + 4 * weight * length * length);
    rows.measure(row);
  }
}
