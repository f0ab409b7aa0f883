/**
 * Looks in doubles for a block-diagonal matrix X ⪰ 0, not zero, with A(X) = 0, and of the greatest rank. It minimises s
 * subject to A(X) = s·A(I) and a fixed trace, by a primal-dual interior point method (the direction of Helmberg, Kojima
 * and Monteiro, with Mehrotra's corrector). X = I, s = 1 is a central start, and the path ends inside the optimal face.
 */
import { cholesky, multiply, substitute } from './matrices.js';
import type { Spend } from './vectors.js';

export interface Block {
  readonly size: number;
  /** For each equation that reads the block, a symmetric matrix as a list: a position, its entry, the next position. */
  readonly rows: ReadonlyMap<number, readonly number[]>;
}

const MOST_STEPS = 50;
const LEAST_GAP = 1e-12;
/** Floating-point operations in a unit of work. */
const SPEED = 500;

export interface Solution {
  /** The blocks of X. */
  readonly matrices: readonly Float64Array[];
  /** Otherwise they are near to singular ones, since no solution is positive definite. */
  readonly isDefinite: boolean;
}

export function* solveSemidefinite(
  blocks: readonly Block[],
  equations: number,
  spend: Spend,
): Generator<undefined, Solution | undefined> {
  const path = new Path(blocks, equations);
  for (let step = 0; step < MOST_STEPS; step++) {
    spend(path.cost);
    const moved = path.step();
    // The dual value is a lower bound on s.
    if (!(path.lowerBound < 1e-6)) return undefined;
    const inner = path.innerPoint();
    if (inner) return { matrices: path.blocksOf(inner), isDefinite: true };
    if (!moved) break;
    yield;
  }
  return path.x.at(-1)! < 1e-6 ? { matrices: path.blocksOf(path.x), isDefinite: false } : undefined;
}

/** Matrices hold their blocks one after another, with s last. The last equation is that of the trace. */
class Path {
  readonly x: Float64Array;
  readonly cost: number;
  lowerBound: number;
  private readonly z: Float64Array;
  private readonly identity: Float64Array;
  private readonly blocks: { size: number; at: number; rows: [number, readonly number[]][] }[] = [];
  private readonly equations: number;
  private readonly trace: number;
  private readonly schur: Float64Array;

  constructor(blocks: readonly Block[], equations: number) {
    const column = new Float64Array(equations);
    let [at, trace, operations] = [0, 0, equations ** 3 / 6];
    const append = (size: number, rows: [number, readonly number[]][]): void => {
      const diagonal = Array.from({ length: size }, (_, i) => [i * size + i, 1]).flat();
      this.blocks.push({ size, at, rows: [...rows.sort(([a], [b]) => a - b), [equations, diagonal]] });
      const entries = rows.reduce((sum, [, row]) => sum + row.length, 0);
      operations += 300 + 30 * size ** 3 + rows.length * entries + Math.min(entries, rows.length * size) * size ** 2;
      at += size * size;
      trace += size;
    };
    for (const { size, rows } of blocks) {
      append(size, [...rows]);
      for (const [equation, row] of rows) {
        for (let e = 0; e < row.length; e += 2) if (row[e] % (size + 1) === 0) column[equation] -= row[e + 1];
      }
    }
    append(
      1,
      Array.from(column, (entry, equation) => [equation, [0, entry]]),
    );
    this.equations = equations + 1;
    this.trace = trace;
    this.lowerBound = -trace;
    this.cost = 20 + operations / SPEED;
    this.schur = new Float64Array(this.equations ** 2);
    this.identity = new Float64Array(at);
    for (const { size, at } of this.blocks) for (let i = 0; i < size; i++) this.identity[at + i * size + i] = 1;
    this.x = this.identity.slice();
    this.z = this.identity.slice();
    this.z[at - 1] = 2;
  }

  blocksOf(matrix: Float64Array): Float64Array[] {
    return this.blocks.slice(0, -1).map(({ size, at }) => matrix.subarray(at, at + size * size));
  }

  /** X - s·I solves the equations. This is it, if it is safely positive definite. */
  innerPoint(): Float64Array | undefined {
    const { x, identity } = this;
    const s = x.at(-1)!;
    const shift = identity.map((entry) => -entry * Math.max(2 * s, 1e-9)).fill(0, -1);
    return this.#reach(x, shift, 1) < 1 ? undefined : x.map((entry, i) => entry - s * identity[i]);
  }

  /** False when doubles can go no further. */
  step(): boolean {
    const { x, z } = this;
    const gapAt = (dx = x, primal = 0, dz = z, dual = 0): number =>
      x.reduce((sum, entry, i) => sum + (entry + primal * dx[i]) * (z[i] + dual * dz[i]), 0) / this.trace;
    const gap = gapAt();
    const inverse = this.#inverse();
    this.#factor(inverse);
    const trial = this.#direction(inverse, new Float64Array(x.length));
    const ratio = gapAt(trial.dx, this.#reach(x, trial.dx, 1), trial.dz, this.#reach(z, trial.dz, 1)) / gap;
    const centre = gap * Math.max(ratio ** 2, 0.02);
    const target = this.#product(trial.dx, trial.dz, inverse).map((entry, i) => centre * inverse[i] - entry);
    const { dx, dz, rise } = this.#direction(inverse, target);
    const [primal, dual] = [this.#reach(x, dx, 1 / 0.9) * 0.9, this.#reach(z, dz, 1 / 0.9) * 0.9];
    if (!(Math.min(primal, dual) > 0.01)) return false;
    for (let i = 0; i < x.length; i++) {
      x[i] += primal * dx[i];
      z[i] += dual * dz[i];
    }
    this.lowerBound += dual * rise;
    return gap > LEAST_GAP;
  }

  #inverse(): Float64Array {
    const inverse = this.z.map((entry) => 1 / entry);
    for (const { size, at } of this.blocks) {
      if (size === 1) continue;
      const factor = this.z.slice(at, at + size * size);
      cholesky(factor, size, 0);
      inverse.set(this.identity.subarray(at, at + size * size), at);
      for (let row = at; row < at + size * size; row += size) substitute(factor, inverse.subarray(row, row + size));
    }
    return inverse;
  }

  /** Factors the matrix of the traces of Aᵢ·X·Aⱼ·Z⁻¹. Equations that depend on others drop out. */
  #factor(inverse: Float64Array): void {
    const { schur, equations, x } = this;
    const image = new Float64Array(x.length);
    schur.fill(0);
    for (const { size, at, rows } of this.blocks) {
      const [half, isUsed] = [new Float64Array(size * size), new Uint8Array(size)];
      for (const [i, row] of rows) {
        for (let e = 0; e < row.length; e += 2) {
          const [p, q] = [Math.floor(row[e] / size), row[e] % size];
          isUsed[p] = 1;
          for (let k = 0; k < size; k++) half[p * size + k] += row[e + 1] * inverse[at + q * size + k];
        }
        for (let k = 0; k < size * size; k++) image[at + k] = 0;
        for (let p = 0; p < size; isUsed[p++] = 0) {
          for (let k = 0; isUsed[p] && k < size; half[p * size + k++] = 0) {
            for (let q = 0; q < size; q++) image[at + k * size + q] += half[p * size + k] * x[at + p * size + q];
          }
        }
        for (let r = 0; r < rows.length && rows[r][0] <= i; r++) {
          schur[i * equations + rows[r][0]] += dot(rows[r][1], image, at);
        }
      }
    }
    cholesky(schur, equations, 1e-14);
  }

  /** Newton's step towards X = target, as far as the equations allow. `rise` is that of the dual value. */
  #direction(inverse: Float64Array, target: Float64Array): { dx: Float64Array; dz: Float64Array; rise: number } {
    const dy = new Float64Array(this.equations).fill(this.trace, -1);
    for (const { at, rows } of this.blocks) for (const [i, row] of rows) dy[i] -= dot(row, target, at);
    substitute(this.schur, dy);
    const dz = new Float64Array(target.length);
    for (const { at, rows } of this.blocks) {
      for (const [i, row] of rows) for (let e = 0; e < row.length; e += 2) dz[at + row[e]] -= dy[i] * row[e + 1];
    }
    const dx = this.#product(this.x, dz, inverse).map((entry, i) => target[i] - this.x[i] - entry);
    return { dx, dz, rise: dy.at(-1)! * this.trace };
  }

  /** The symmetric part of a·b·c. */
  #product(a: Float64Array, b: Float64Array, c: Float64Array): Float64Array {
    const [first, result] = [a.slice(), a.map((entry, i) => entry * b[i] * c[i])];
    for (const { size, at } of this.blocks) {
      if (size === 1) continue;
      multiply(a, b, first, at, size);
      multiply(first, c, result, at, size);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < i; j++) {
          const [below, above] = [at + i * size + j, at + j * size + i];
          result[below] = result[above] = (result[below] + result[above]) / 2;
        }
      }
    }
    return result;
  }

  /** About the longest step, up to `most`, that leaves a matrix positive definite. */
  #reach(matrix: Float64Array, change: Float64Array, most: number): number {
    let length = most;
    for (const { size, at } of this.blocks) {
      if (size === 1 && change[at] < 0) length = Math.min(length, -matrix[at] / change[at]);
      for (; size > 1 && length > 0.01; length *= 0.85) {
        const moved = matrix.slice(at, at + size * size);
        for (let k = 0; k < moved.length; k++) moved[k] += length * change[at + k];
        if (cholesky(moved, size, 0) === 0) break;
      }
    }
    return length;
  }
}

function dot(row: readonly number[], matrix: Float64Array, at: number): number {
  let sum = 0;
  for (let e = 0; e < row.length; e += 2) sum += row[e + 1] * matrix[at + row[e]];
  return sum;
}
