/**
 * The order of a polynomial's coefficients: the constant, then each εᵢ, then εᵢεⱼ for i ≤ j, then εᵢεⱼεₖ for
 * i ≤ j ≤ k, each group in dictionary order. The loops here multiply and bound polynomials that lie in one array.
 */

/** Of the polynomials. With degree 0 a form costs the same for any number of variables, and a sweep finds its slopes. */
export type Degree = 0 | 1 | 2 | 3;

export class Monomials {
  readonly dimension: number;
  /** Where the coefficients of each degree end. A degree that is left out has none. */
  readonly linearEnd: number;
  readonly quadraticEnd: number;
  readonly width: number;
  /** For each quadratic monomial in turn, the places of its products with each εₖ. */
  private readonly products: Int32Array;

  constructor(dimension: number, degree: Degree) {
    const pairs = (dimension * (dimension + 1)) / 2;
    this.dimension = dimension;
    this.linearEnd = 1 + (degree >= 1 ? dimension : 0);
    this.quadraticEnd = this.linearEnd + (degree >= 2 ? pairs : 0);
    this.width = this.quadraticEnd + (degree >= 3 ? (pairs * (dimension + 2)) / 3 : 0);
    this.products = new Int32Array(degree >= 3 ? pairs * dimension : 0);
    const pair = (i: number, j: number): number => (i * (2 * dimension - i - 1)) / 2 + j;
    for (let i = 0, at = this.quadraticEnd; at < this.width; i++) {
      for (let j = i; j < dimension; j++) {
        for (let k = j; k < dimension; k++, at++) {
          this.products[pair(i, j) * dimension + k] = at;
          this.products[pair(i, k) * dimension + j] = at;
          this.products[pair(j, k) * dimension + i] = at;
        }
      }
    }
  }

  /** Adds to the polynomial at `result` factor × the product of the linear parts of those at x and y. */
  addLinearByLinear(cells: Float64Array, result: number, x: number, y: number, factor: number): void {
    const { linearEnd } = this;
    let at = result + linearEnd;
    for (let i = 1; i < linearEnd; i++) {
      const a = factor * cells[x + i];
      const b = factor * cells[y + i];
      cells[at++] += a * cells[y + i];
      for (let j = i + 1; j < linearEnd; j++) cells[at++] += a * cells[y + j] + b * cells[x + j];
    }
  }

  /** The same for the linear part of x and the quadratic part of y. */
  addLinearByQuadratic(cells: Float64Array, result: number, x: number, y: number, factor: number): void {
    const { products, dimension, linearEnd, quadraticEnd } = this;
    for (let k = 0; k < dimension; k++) {
      const a = factor * cells[x + 1 + k];
      if (a === 0) continue;
      for (let i = linearEnd, at = k; i < quadraticEnd; i++, at += dimension)
        cells[result + products[at]] += a * cells[y + i];
    }
  }

  /** The same for the cube of the linear part of x. */
  addLinearCubed(cells: Float64Array, result: number, x: number, factor: number): void {
    const { linearEnd } = this;
    let at = result + this.quadraticEnd;
    for (let i = 1; i < linearEnd; i++) {
      for (let j = i; j < linearEnd; j++) {
        const pair = factor * cells[x + i] * cells[x + j];
        cells[at++] += (i === j ? 1 : 3) * pair * cells[x + j];
        const rest = (i === j ? 3 : 6) * pair;
        for (let k = j + 1; k < linearEnd; k++) cells[at++] += rest * cells[x + k];
      }
    }
  }

  /**
   * Moves what it can of the cubic part at x into the linear part at `result`, and returns the size of what is left:
   * ε³ is within 1/4 of 3ε/4, and ε² is within 1/2 of 1/2 (Chebyshev's economisation).
   */
  economise(cells: Float64Array, x: number, model: Float64Array, result: number): number {
    const { linearEnd } = this;
    let rest = 0;
    for (let i = 1, at = x + this.quadraticEnd; at < x + this.width; i++) {
      for (let j = i; j < linearEnd; j++) {
        for (let k = j; k < linearEnd; k++, at++) {
          const moved = i === k ? 0.75 : i === j || j === k ? 0.5 : 0;
          model[result + (i === j ? k : i)] += moved * cells[at];
          rest += (1 - moved) * Math.abs(cells[at]);
        }
      }
    }
    return rest;
  }
}
