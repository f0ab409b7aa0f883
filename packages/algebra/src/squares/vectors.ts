/** Sparse rational vectors, and Gaussian elimination on them. */
import { gcd, Rational } from '@ksmt/linear';

/** The entries that are not zero, by their places. */
export type Vector = Map<number, Rational>;

export type Spend = (work: number) => void;

export function unit(place: number): Vector {
  return new Map([[place, Rational.ONE]]);
}

/** Adds a multiple of a vector, moved by `shift` places, to the total. */
export function addTo(total: Vector, factor: Rational, vector: Vector, shift = 0): Vector {
  for (const [place, entry] of vector) {
    const [term, known] = [factor.mul(entry), total.get(place + shift)];
    const sum = known ? known.add(term) : term;
    if (sum.isZero()) total.delete(place + shift);
    else total.set(place + shift, sum);
  }
  return total;
}

/**
 * A subspace, by a basis in reduced echelon form. Negative places are never pivots, so they can serve as tags: what
 * `reduce` leaves there tells which of the added vectors it took away.
 */
export class Span {
  /** Each pivot, with the vector that has 1 there and 0 at every other pivot. */
  readonly rows = new Map<number, Vector>();
  private readonly spend: Spend;

  constructor(spend: Spend) {
    this.spend = spend;
  }

  /** The vector less a member of the subspace, which leaves 0 at every pivot. */
  reduce(vector: Vector): Vector {
    const rest = new Map(vector);
    for (const place of vector.keys()) this.#cancel(rest, place, this.rows.get(place));
    return rest;
  }

  add(vector: Vector): void {
    const rest = this.reduce(vector);
    const pivot = Math.max(...rest.keys());
    this.spend(1 + rest.size + this.rows.size / 20);
    if (pivot < 0) return;
    const row = addTo(new Map(), rest.get(pivot)!.inverse(), rest);
    for (const other of this.rows.values()) this.#cancel(other, pivot, row);
    this.rows.set(pivot, row);
  }

  #cancel(vector: Vector, pivot: number, row: Vector | undefined): void {
    const entry = vector.get(pivot);
    if (!row || !entry) return;
    this.spend(row.size * costOf(entry));
    addTo(vector, entry.neg(), row);
  }
}

/** The work of a product and a sum with numbers of this size. */
export function costOf(number: Rational): number {
  const bits = number.bitLength();
  return bits < 24 ? 0.3 : 1 + bits / 15;
}

export function commonDenominator(numbers: Iterable<Rational>): Rational {
  let common = 1n;
  for (const { denominator } of numbers) common *= denominator / gcd(common, denominator);
  return Rational.of(common);
}
