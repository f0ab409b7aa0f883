/**
 * Narrowing by one row. The row is first bounded from below by c + Σ (aᵢεᵢ + dᵢεᵢ²), whose least value is the sum of
 * those of its terms; then each variable keeps only the values at which its own term leaves room for the others.
 *
 * A mixed term qεᵢεⱼ is at least -|q|, and also at least |q|(σᵢεᵢ + σⱼεⱼ - 1) for signs with qσᵢσⱼ > 0 (McCormick).
 * One of the two is exact at the corner σ that the slopes point to, so a monotone row loses nothing at its minimum.
 */
import type { Rows } from './rows.js';

export class Separable {
  constant = 0;
  /** The least value of the bound where it was last narrowed. */
  least = 0;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  private readonly minima: Float64Array;

  constructor(dimension: number) {
    this.slopes = new Float64Array(dimension);
    this.bends = new Float64Array(dimension);
    this.minima = new Float64Array(dimension);
  }

  /** Becomes a lower bound of the row, low enough to cover the roundings of `narrow` as well. */
  underestimate(rows: Rows, row: number): void {
    const { cells, dimension } = rows;
    const { slopes, bends } = this;
    let at = row * rows.width;
    let constant = cells[at++] - 4 * rows.noise * rows.sizes[row];
    for (let i = 0; i < dimension; i++) slopes[i] = cells[at++];
    for (let i = 0; rows.quadratic && i < dimension; i++) {
      bends[i] = cells[at++];
      for (let j = i + 1; j < dimension; j++) {
        const q = cells[at++];
        constant -= Math.abs(q);
        if (Math.sign(q) * Math.sign(slopes[i]) * Math.sign(slopes[j]) <= 0) continue;
        // Any mixture of the two bounds is one. This one stops short of turning a slope round.
        const part = Math.min(Math.abs(q), Math.abs(slopes[i]), Math.abs(slopes[j]));
        slopes[i] -= Math.sign(slopes[i]) * part;
        slopes[j] -= Math.sign(slopes[j]) * part;
      }
    }
    this.constant = constant;
  }

  /** The constant of a linear function with the same slopes that is about as low. */
  linearConstant(): number {
    let constant = this.constant;
    for (let i = 0; i < this.bends.length; i++) constant += Math.min(this.bends[i], 0);
    return constant;
  }

  /** Cuts from [lower, upper] ⊆ [-1, 1]ⁿ ends on which the bound is positive. False if it is so all over. */
  narrow(lower: Float64Array, upper: Float64Array): boolean {
    const { slopes, bends, minima } = this;
    let least = this.constant;
    for (let i = 0; i < slopes.length; i++) least += minima[i] = minimum(slopes[i], bends[i], lower[i], upper[i]);
    if ((this.least = least) > 0) return false;
    for (let i = 0; i < slopes.length; i++) {
      const a = slopes[i];
      const d = bends[i];
      const room = minima[i] - least;
      if (upper[i] * (a + d * upper[i]) > room) upper[i] = lastWithin(a, d, room, lower[i], upper[i]);
      if (lower[i] * (a + d * lower[i]) > room) lower[i] = -lastWithin(-a, d, room, -upper[i], -lower[i]);
    }
    return true;
  }
}

/** The least value of at + dt² on [from, to]. */
function minimum(a: number, d: number, from: number, to: number): number {
  if (a + 2 * d * from < 0 && a + 2 * d * to > 0) return (a / d) * a * -0.25;
  return Math.min(from * (a + d * from), to * (a + d * to));
}

/** A point of [from, to] beyond which at + dt² exceeds the room. The root is only a guess, which is then checked. */
function lastWithin(a: number, d: number, room: number, from: number, to: number): number {
  const radical = Math.sqrt(Math.max(a * a + 4 * d * room, 0));
  const root = a > 0 ? (2 * room) / (a + radical) : (radical - a) / (2 * d);
  const end = Math.max(root + 1e-9, from);
  return end < to && minimum(a, d, end, to) > room ? end : to;
}
