/**
 * A row is a polynomial of degree one or two that is at most zero at every solution in a box, written in coordinates
 * in which the box is [-1, 1]ⁿ. Its cells are the constant, the n slopes, and the coefficients of εᵢεⱼ for j ≥ i.
 *
 * Arithmetic on rows rounds to nearest, and each step then lowers the constant by `noise` times the size of what went
 * into it, which is more than its roundings can add up to.
 */

/** Rows of one shape, side by side. */
export class Rows {
  readonly dimension: number;
  readonly quadratic: boolean;
  readonly width: number;
  readonly cells: Float64Array;
  /** For each row, a bound on the sum of the sizes of its cells. */
  readonly sizes: Float64Array;
  readonly noise: number;

  constructor(capacity: number, dimension: number, quadratic: boolean) {
    this.dimension = dimension;
    this.quadratic = quadratic;
    this.width = 1 + dimension + (quadratic ? (dimension * (dimension + 1)) / 2 : 0);
    this.cells = new Float64Array(capacity * this.width);
    this.sizes = new Float64Array(capacity);
    this.noise = (2 * this.width + 16) * Number.EPSILON;
  }

  /** Finds the row's size. It has a floor, so that `noise` covers underflow too. */
  measure(row: number): void {
    const { cells, width } = this;
    let size = 1e-250;
    for (let at = row * width, end = at + width; at < end; at++) size += Math.abs(cells[at]);
    this.sizes[row] = size;
  }

  /** Writes a row of `source` in the coordinates of the part centres ± radii of its box. */
  zoom(row: number, source: Rows, from: number, centres: Float64Array, radii: Float64Array): void {
    const { cells, dimension, width } = this;
    const original = source.cells;
    const to = row * width;
    const offset = from * width - to;
    let constant = original[to + offset];
    for (let i = 0; i < dimension; i++) {
      cells[to + 1 + i] = original[to + offset + 1 + i];
      constant += cells[to + 1 + i] * centres[i];
    }
    for (let i = 0, at = to + 1 + dimension; i < dimension; i++) {
      let inner = 0;
      for (let j = i; this.quadratic && j < dimension; j++, at++) {
        const q = original[at + offset];
        inner += q * centres[j];
        cells[to + 1 + j] += q * centres[i];
        cells[at] = q * radii[i] * radii[j];
      }
      constant += inner * centres[i];
      cells[to + 1 + i] = (cells[to + 1 + i] + inner) * radii[i];
    }
    cells[to] = constant - 2 * this.noise * source.sizes[from];
    this.measure(row);
  }

  /** Writes the sum of the first `count` rows, with weights that are not negative. */
  combine(row: number, weights: Float64Array, count: number): void {
    const { cells, width } = this;
    const to = row * width;
    let size = 1e-250;
    cells.fill(0, to, to + width);
    for (let other = 0; other < count; other++) {
      const weight = weights[other];
      if (!(weight > 0)) continue;
      for (let i = 0; i < width; i++) cells[to + i] += weight * cells[other * width + i];
      size += weight * this.sizes[other];
    }
    cells[to] -= (count + 4) * Number.EPSILON * size;
    this.measure(row);
  }

  /** About the most that the row can be. */
  ceiling(row: number): number {
    const constant = this.cells[row * this.width];
    return constant + (this.sizes[row] - Math.abs(constant));
  }
}
