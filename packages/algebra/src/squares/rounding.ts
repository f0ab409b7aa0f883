/**
 * From doubles to an exact identity. A positive definite solution can be rounded, and moved back onto the equations
 * (Peyrl and Parrilo, 2008). Where an inequality is tight there is none, since every square must vanish at that point.
 * Then the range of the singular solution is read as a rational subspace, and the search starts again inside it (facial
 * reduction; Monniaux and Corbineau, 2011). Only the last, exact step needs to be right.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { addTo, commonDenominator, costOf, Span, type Spend, type Vector } from './vectors.js';

/** weight·(Σ root[i]·basis[i])², with a positive weight. */
export interface Square {
  readonly weight: Rational;
  readonly root: Vector;
}

/** The places of the lower triangle, row by row. */
export function triangle(size: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) pairs.push([i, j]);
  return pairs;
}

/** Numbers near to the given ones, with which the columns add up to zero exactly. Each set has more digits than the last. */
export function* exactSolutions(
  columns: readonly Vector[],
  values: readonly number[],
  scales: readonly number[],
  spend: Spend,
): Generator<Rational[]> {
  const span = new Span(spend);
  const rows = new Set(columns.flatMap((column) => [...column.keys()])).size;
  for (const i of [...columns.keys()].sort((a, b) => columns[a].size - columns[b].size)) {
    if (span.rows.size < rows) span.add(new Map(columns[i]).set(-1 - i, Rational.ONE));
  }
  for (const precision of [2 ** 4, 2 ** 10, 2 ** 20, 2 ** 36]) {
    const rounded = values.map((value, i) =>
      Rational.fromNumber((Math.round(value * precision) / precision) * scales[i]),
    );
    const excess: Vector = new Map();
    for (const [i, column] of columns.entries()) {
      spend(column.size * costOf(rounded[i]));
      addTo(excess, rounded[i], column);
    }
    // The excess is in the span, so only tags are left: they say how to take it away.
    const correction = span.reduce(excess);
    yield rounded.map((value, i) => value.add(correction.get(-1 - i) ?? Rational.ZERO));
  }
}

/** The quadratic form with these coefficients, in the order of `triangle`, as a sum of squares, if it is one. */
export function completeSquares(coefficients: readonly Rational[], size: number, spend: Spend): Square[] | undefined {
  const rows = Array.from({ length: size }, (): Vector => new Map());
  for (const [k, [i, j]] of triangle(size).entries()) {
    if (!coefficients[k].isZero()) rows[i].set(j, coefficients[k].div(Rational.of(i === j ? 1 : 2)));
  }
  const squares: Square[] = [];
  for (let row = rows.pop(); row; row = rows.pop()) {
    if (row.size === 0) continue;
    const weight = row.get(rows.length);
    if (!weight || weight.sign() < 0) return undefined;
    const root = addTo(new Map(), weight.inverse(), row);
    spend((row.size ** 2 * costOf(weight)) / 2);
    for (const [i, entry] of row) {
      if (i < rows.length) addTo(rows[i], entry.neg(), new Map([...root].filter(([j]) => j <= i)));
    }
    squares.push({ weight, root });
  }
  return squares;
}

/**
 * A rational basis for the range of a nearly singular matrix, whose coordinates are in units of `scales`. If none is in
 * sight, the axes on which the matrix is not zero.
 */
export function rangeOf(matrix: Float64Array, scales: readonly number[], negligible: number): Vector[] {
  const size = scales.length;
  const rows = scales.map((_, i) => matrix.slice(i * size, (i + 1) * size));
  const axes = [...rows.keys()].filter((i) => rows[i][i] > negligible);
  const pivots: number[] = [];
  for (;;) {
    const [pivot] = axes.filter((i) => !pivots.includes(i)).sort((a, b) => rows[b][b] - rows[a][a]);
    if (!(rows[pivot]?.[pivot] > negligible)) break;
    const row = (rows[pivot] = rows[pivot].map((entry) => entry / rows[pivot][pivot]));
    for (const i of axes) if (i !== pivot) rows[i] = rows[i].map((entry, j) => entry - rows[i][pivot] * row[j]);
    pivots.push(pivot);
  }
  for (let error = 1e-9; error < 0.03; error *= 3) {
    const basis: Vector[] = [];
    const isRational = pivots.every((i) => {
      const units = scales.map((scale) => scale / scales[i]);
      const vector = recognise(rows[i], axes, units, error);
      return vector && basis.push(vector);
    });
    if (isRational) return basis;
  }
  return axes.map((i) => new Map([[i, Rational.ONE]]));
}

/** The simplest fractions within the error, unless they might be that simple by accident. */
function recognise(
  row: Float64Array,
  axes: readonly number[],
  units: readonly number[],
  error: number,
): Vector | undefined {
  const vector: Vector = new Map();
  let isSimple = true;
  for (const j of axes) {
    const [lower, upper] = [-error, error].map((side) => Rational.fromNumber((row[j] + side) * units[j]));
    const entry = simplestBetween(lower, upper);
    // Any number is this near to a fraction with a denominator of about 1/√error.
    isSimple &&= entry.isZero() || Number(entry.denominator) ** 2 * error * units[j] < 0.05;
    if (!entry.isZero()) vector.set(j, entry);
  }
  // Several numbers are seldom all near to fractions of one denominator.
  const common = commonDenominator(vector.values()).toNumber();
  const count = new Set(Array.from(vector.values(), (entry) => entry.abs().toNumber() % 1)).size - 1;
  return isSimple || common * (2 * common * error) ** count < 0.05 ? vector : undefined;
}
