/**
 * Gaussian elimination that keeps a matrix sparse (Markowitz, 1957). The shortest row goes next, with a pivot that is
 * large for its row and rare in its column. A banded matrix then costs time in proportion to its size, in whatever
 * order its rows come, and a few dense rows or columns do no harm.
 */
import type { Meter } from '@ksmt/terms';
import type { SparseMatrix } from './system.js';

/** A pivot is at least this share of the largest entry in its row. */
const THRESHOLD = 0.1;

type Entries = readonly (readonly [index: number, value: number])[];

/** A row of L and one of U. The matrix's row is the row of U, plus multiples of earlier ones. */
export interface Pivot {
  readonly row: number;
  readonly column: number;
  readonly value: number;
  /** The earlier pivots, by their places, with their multipliers. */
  readonly lower: Entries;
  /** The rest of the row of U, by columns. */
  readonly upper: Entries;
}

export class Factors {
  /** One for each row, but for those that the others cancel to within the tolerance. */
  readonly pivots: Pivot[] = [];
  private readonly width: number;

  constructor({ starts, columns, entries }: SparseMatrix, width: number, tolerance: number, meter: Meter) {
    this.width = width;
    const users = Array.from({ length: width }, () => new Set<number>());
    const rows = Array.from({ length: starts.length - 1 }, (_, i) => {
      const values = new Map<number, number>();
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        values.set(columns[k], entries[k]);
        users[columns[k]].add(i);
      }
      return { values, lower: [] as [number, number][], size: largestOf(values), isDone: false };
    });
    /** The rows of each length. One whose length has changed since it was filed is passed over. */
    const shelves: number[][] = [];
    let shortest = 0;
    const file = (i: number): void => {
      (shelves[rows[i].values.size] ??= []).push(i);
      shortest = Math.min(shortest, rows[i].values.size);
    };
    rows.forEach((_, i) => file(i));
    while (shortest < shelves.length) {
      const i = shelves[shortest]?.pop();
      if (i === undefined) shortest++;
      if (i === undefined || rows[i].isDone || rows[i].values.size !== shortest) continue;
      const { values, lower, size } = rows[i];
      rows[i].isDone = true;
      for (const column of values.keys()) users[column].delete(i);
      const largest = largestOf(values);
      if (!(largest > tolerance * size && largest < Infinity)) continue;
      const [column, value] = choosePivot(values, THRESHOLD * largest, users);
      const upper = [...values].filter(([other]) => other !== column);
      meter.spend(2 + (users[column].size * (3 + upper.length)) / 8);
      for (const k of users[column]) {
        const row = rows[k];
        const multiplier = (row.values.get(column) as number) / value;
        row.values.delete(column);
        row.lower.push([this.pivots.length, multiplier]);
        row.size = Math.max(row.size, Math.abs(multiplier) * largest);
        for (const [other, entry] of upper) {
          row.values.set(other, (row.values.get(other) ?? 0) - multiplier * entry);
          users[other].add(k);
        }
        file(k);
      }
      this.pivots.push({ row: i, column, value, lower, upper });
    }
  }

  /** A solution of the pivots' rows, in which the other columns are 0. */
  solve(vector: ArrayLike<number>): number[] {
    return this.#substitute(
      vector,
      (entry) => -entry,
      (pivot) => pivot,
      0,
    );
  }

  /**
   * At least |(LU)⁻¹|·vector, but for rounding, for a vector that is not negative: no sum in the substitution cancels.
   * It is exact for the matrices of diffusion, and can be far too large for those of waves. A floor covers underflow.
   */
  bound(vector: ArrayLike<number>): number[] {
    return this.#substitute(vector, Math.abs, Math.abs, 1e-300);
  }

  /**
   * At least |LU - matrix|·sizes. An entry that went through k roundings is off by at most kε times its place in |L||U|
   * (Higham, "Accuracy and Stability of Numerical Algorithms", 9.3), and by a little more if any of them underflowed.
   */
  roundings(sizes: ArrayLike<number>): number[] {
    const totals: number[] = [];
    const result: number[] = [];
    let all = 0;
    for (let j = 0; j < sizes.length; j++) all += sizes[j];
    for (const { row, column, value, lower, upper } of this.pivots) {
      const own = upper.reduce(
        (total, [j, entry]) => total + Math.abs(entry) * sizes[j],
        Math.abs(value) * sizes[column],
      );
      const whole = lower.reduce((total, [k, multiplier]) => total + (Math.abs(multiplier) + 1e-300) * totals[k], own);
      totals.push(own);
      result[row] = (lower.length + 2) * (Number.EPSILON * whole + 1e-300 * all);
    }
    return result;
  }

  #substitute(
    vector: ArrayLike<number>,
    offDiagonal: (entry: number) => number,
    diagonal: (pivot: number) => number,
    floor: number,
  ): number[] {
    const { pivots } = this;
    const reduced: number[] = [];
    for (const { row, lower } of pivots) {
      reduced.push(
        lower.reduce((total, entry) => total + offDiagonal(entry[1]) * reduced[entry[0]], vector[row] + floor),
      );
    }
    const solution = new Array<number>(this.width).fill(0);
    for (let k = pivots.length - 1; k >= 0; k--) {
      const { column, value, upper } = pivots[k];
      const total = upper.reduce((sum, entry) => sum + offDiagonal(entry[1]) * solution[entry[0]], reduced[k]);
      solution[column] = total / diagonal(value) + floor;
    }
    return solution;
  }
}

function largestOf(values: ReadonlyMap<number, number>): number {
  let largest = 0;
  for (const value of values.values()) largest = Math.max(largest, Math.abs(value));
  return largest;
}

function choosePivot(
  values: ReadonlyMap<number, number>,
  least: number,
  users: readonly Set<number>[],
): [number, number] {
  const meritOf = ([column, value]: [number, number]): number =>
    Math.abs(value) >= least ? Math.abs(value) / (1 + users[column].size) : -1;
  return [...values].reduce((best, entry) => (meritOf(entry) > meritOf(best) ? entry : best));
}
