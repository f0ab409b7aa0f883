/**
 * Weights with which linear rows add up to the row that is hardest to satisfy on [-1, 1]ⁿ. They are the dual solution
 * of "minimise t where every row is at most t", found by the dual simplex method on a dense dictionary. Nothing here
 * need be exact: any weights that are not negative give a valid row.
 */

const TOLERANCE = 1e-9;

export class Multipliers {
  /** The weight of each row, after `solve`. */
  readonly weights: Float64Array;
  /** The work done by the last `solve`, in multiplications. */
  work = 0;
  private readonly dimension: number;
  /** Each line is a basic variable in terms of the others: a coefficient for each column, then its present value. */
  private readonly table: Float64Array;
  private readonly width: number;
  /** Variables below `dimension` are coordinates, and the others are the rows' slacks. */
  private readonly basic: Int32Array;
  private readonly columns: Int32Array;
  /** The way in which each column's variable can move off its bound. */
  private readonly directions: Float64Array;
  private count = 0;
  private objective = 0;

  constructor(capacity: number, dimension: number) {
    this.dimension = dimension;
    this.width = dimension + 2;
    this.table = new Float64Array(capacity * this.width);
    this.weights = new Float64Array(capacity);
    this.basic = new Int32Array(capacity);
    this.columns = new Int32Array(dimension + 1);
    this.directions = new Float64Array(dimension + 1);
  }

  /** Sets a row to scale × (constant + slopes · ε). */
  setRow(row: number, constant: number, slopes: Float64Array, scale: number): void {
    const { table, dimension, width } = this;
    for (let i = 0; i < dimension; i++) table[row * width + i] = scale * slopes[i];
    table[row * width + dimension + 1] = scale * constant;
  }

  /** Finds the weights of the first `count` rows, and returns the least t. It stops early once that is positive. */
  solve(count: number): number {
    const { table, width, dimension, weights } = this;
    this.count = count;
    this.work = count * width;
    this.#begin();
    const value = this.objective * width + dimension + 1;
    for (let pivots = 0; pivots < 3 * dimension + 10 && table[value] < TOLERANCE; pivots++) {
      const line = this.#mostViolated();
      if (line < 0 || !this.#repair(line)) break;
    }
    weights.fill(0, 0, count);
    for (let column = 0; column <= dimension; column++) {
      const row = this.columns[column] - dimension;
      if (row >= 0) weights[row] = Math.max(table[this.objective * width + column], 0);
    }
    return table[value];
  }

  /** Starts with t equal to the row that is highest at the centre, at that row's best corner. */
  #begin(): void {
    const { table, width, dimension, count, directions } = this;
    let top = 0;
    for (let row = 1; row < count; row++)
      if (table[row * width + dimension + 1] > table[top * width + dimension + 1]) top = row;
    this.objective = top;
    for (let i = 0; i <= dimension; i++) {
      this.columns[i] = i < dimension ? i : dimension + top;
      directions[i] = i === dimension || table[top * width + i] >= 0 ? 1 : -1;
    }
    for (let row = 0; row < count; row++) {
      this.basic[row] = dimension + row;
      for (let i = 0; i < dimension; i++) table[row * width + dimension + 1] -= table[row * width + i] * directions[i];
    }
    for (let row = 0; row < count; row++) {
      for (let i = 0; row !== top && i < width; i++)
        table[row * width + i] = table[top * width + i] - table[row * width + i];
      table[row * width + dimension] = 1;
    }
  }

  /** How far a basic variable must move to get within its bounds. */
  #shortfall(line: number): number {
    const value = this.table[line * this.width + this.dimension + 1];
    return (this.basic[line] < this.dimension ? Math.min(Math.max(value, -1), 1) : Math.max(value, 0)) - value;
  }

  #mostViolated(): number {
    let worst = -1;
    let largest = TOLERANCE;
    for (let line = 0; line < this.count; line++) {
      const size = line === this.objective ? 0 : Math.abs(this.#shortfall(line));
      if (size <= largest) continue;
      worst = line;
      largest = size;
    }
    return worst;
  }

  /** Moves a basic variable to its bound, through the column that raises t least. */
  #repair(line: number): boolean {
    const { table, width, directions } = this;
    const shortfall = this.#shortfall(line);
    let best = -1;
    let cheapest = Infinity;
    for (let column = 0; column <= this.dimension; column++) {
      const rate = table[line * width + column] * directions[column] * Math.sign(shortfall);
      if (rate < TOLERANCE) continue;
      const cost = (Math.abs(table[this.objective * width + column]) + TOLERANCE) / rate;
      if (cost >= cheapest) continue;
      best = column;
      cheapest = cost;
    }
    if (best >= 0) this.#pivot(line, best, shortfall);
    return best >= 0;
  }

  #pivot(line: number, column: number, shortfall: number): void {
    const { table, width, dimension, columns, directions } = this;
    const from = line * width;
    const inverse = 1 / table[from + column];
    const step = shortfall * inverse;
    const entering = columns[column];
    for (let i = 0; i <= dimension; i++) table[from + i] *= -inverse;
    table[from + column] = inverse;
    table[from + dimension + 1] = (entering < dimension ? -directions[column] : 0) + step;
    for (let to = 0; to < this.count * width; to += width) {
      const factor = table[to + column];
      if (to === from || factor === 0) continue;
      table[to + column] = 0;
      for (let i = 0; i <= dimension; i++) table[to + i] += factor * table[from + i];
      table[to + dimension + 1] += factor * step;
      this.work += width;
    }
    columns[column] = this.basic[line];
    directions[column] = Math.sign(shortfall);
    this.basic[line] = entering;
  }
}
