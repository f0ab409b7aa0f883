/**
 * The constraints' rows on one box, and the part of the box that they leave. Rows cost far less than the tape that
 * they came from, so they are narrowed again and again on ever smaller parts, and combined where none suffices alone.
 */
import { quotientBound } from '@ksmt/interval';
import { Multipliers } from './multipliers.js';
import { Rows } from './rows.js';
import { Separable } from './separable.js';
import { Squares } from './squares.js';

const MAX_ROUNDS = 8;

/** Another round follows one that left less than this of the volume. */
const WORTHWHILE = 0.75;

export class Relaxation {
  readonly rows: Rows;
  count = 0;
  /** By how much each row was lowered to allow for the error of its form. */
  readonly errors: Float64Array;
  /** The part of [-1, 1]ⁿ that is left, after `contract`. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How much each row matters on that part, for each unit of its value. */
  readonly importance: Float64Array;
  /** What the first row is at least, at every solution, after `contract`. */
  leastOfFirst = -Infinity;
  /** The work done, in multiplications. */
  work = 0;
  private readonly zoomed: Rows;
  /** For each zoomed row, the row that it came from. Rows that hold all over the part are left out. */
  private readonly origins: Int32Array;
  private live = 0;
  private readonly separable: Separable;
  private readonly squares: Squares | undefined;
  private readonly multipliers: Multipliers;
  private readonly centres: Float64Array;
  private readonly radii: Float64Array;
  private readonly innerLower: Float64Array;
  private readonly innerUpper: Float64Array;

  constructor(capacity: number, dimension: number, quadratic: boolean) {
    this.rows = new Rows(capacity, dimension, quadratic);
    this.zoomed = new Rows(capacity + 1, dimension, quadratic);
    this.origins = new Int32Array(capacity);
    this.errors = new Float64Array(capacity);
    this.importance = new Float64Array(capacity);
    this.separable = new Separable(dimension);
    this.squares = quadratic ? new Squares(dimension) : undefined;
    this.multipliers = new Multipliers(capacity, dimension);
    [this.lower, this.upper, this.centres, this.radii, this.innerLower, this.innerUpper] = Array.from(
      { length: 6 },
      () => new Float64Array(dimension),
    );
  }

  /** Finds the part that is left. False if there is none. */
  contract(): boolean {
    this.leastOfFirst = -Infinity;
    this.lower.fill(-1);
    this.upper.fill(1);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (!this.#narrowByEach()) return false;
      if (this.live > 1 && this.#innerVolume() > WORTHWHILE && !this.#narrowByAll()) return false;
      if (this.live > 0 && this.#innerVolume() > WORTHWHILE && !this.#narrowWithoutSquares()) return false;
      this.#keepInner();
      if (this.#innerVolume() > WORTHWHILE) break;
    }
    return true;
  }

  #narrowByEach(): boolean {
    const { rows, zoomed, separable, lower, upper, centres, radii } = this;
    for (let i = 0; i < rows.dimension; i++) {
      centres[i] = (lower[i] + upper[i]) / 2;
      radii[i] = (upper[i] - lower[i]) / 2 + 2 * Number.EPSILON;
      this.innerLower[i] = -1;
      this.innerUpper[i] = 1;
    }
    this.live = 0;
    for (let row = 0; row < this.count; row++) {
      zoomed.zoom(this.live, rows, row, centres, radii);
      this.work += 3 * rows.width;
      const ceiling = zoomed.ceiling(this.live);
      this.importance[row] = 0;
      if (ceiling <= 0) continue;
      separable.underestimate(zoomed, this.live);
      this.work += 3 * rows.width;
      if (!this.#narrow(row === 0 ? 1 : 0)) return false;
      // The nearer a row is to failing all over the part, the more it matters.
      const span = 2 * (ceiling - zoomed.cells[this.live * rows.width]) + this.errors[row];
      const failing = Math.min((ceiling + this.errors[row]) / (span + this.errors[row]), 1);
      this.importance[row] = (failing * failing * failing) / (span + this.errors[row]);
      this.origins[this.live++] = row;
    }
    return true;
  }

  #narrowByAll(): boolean {
    const { zoomed, separable, multipliers, live } = this;
    const { weights } = multipliers;
    for (let row = 0; row < live; row++) {
      separable.underestimate(zoomed, row);
      multipliers.setRow(row, separable.linearConstant(), separable.slopes, 1 / zoomed.sizes[row]);
    }
    multipliers.solve(live);
    this.work += multipliers.work + 3 * live * zoomed.width;
    for (let row = 0; row < live; row++) {
      weights[row] /= zoomed.sizes[row];
      this.importance[this.origins[row]] += weights[row];
    }
    zoomed.combine(live, weights, live);
    separable.underestimate(zoomed, live);
    return this.#narrow(this.origins[0] === 0 ? weights[0] : 0);
  }

  /** Goes on with the one live row, or with the combination of all. */
  #narrowWithoutSquares(): boolean {
    const { zoomed, separable } = this;
    const row = this.live === 1 ? 0 : this.live;
    if (!this.squares?.remove(zoomed, row)) return true;
    this.work += 40 * zoomed.width;
    separable.underestimate(zoomed, row);
    return this.#narrow(this.origins[0] !== 0 ? 0 : row === 0 ? 1 : this.multipliers.weights[0]);
  }

  /** By a row in which the first has this weight. The other rows in it are at most zero, so it bounds the first too. */
  #narrow(weight: number): boolean {
    const { separable } = this;
    if (!separable.narrow(this.innerLower, this.innerUpper)) return false;
    if (weight > 0) this.leastOfFirst = Math.max(this.leastOfFirst, quotientBound(separable.least, weight, -1));
    return true;
  }

  #innerVolume(): number {
    let volume = 1;
    for (let i = 0; i < this.radii.length; i++)
      if (this.radii[i] > 1e-6) volume *= (this.innerUpper[i] - this.innerLower[i]) / 2;
    return volume;
  }

  #keepInner(): void {
    const { lower, upper, centres, radii } = this;
    for (let i = 0; i < radii.length; i++) {
      lower[i] = Math.max(lower[i], centres[i] + radii[i] * this.innerLower[i] - 2 * Number.EPSILON);
      upper[i] = Math.min(upper[i], centres[i] + radii[i] * this.innerUpper[i] + 2 * Number.EPSILON);
    }
  }
}
