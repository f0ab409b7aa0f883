/**
 * The polynomials up to some degree, as vectors of coefficients. A monomial's place has its exponents for digits, below
 * one for its degree. So the place of a product is the sum of the places, and a higher degree comes later.
 */
import { Rational } from '@ksmt/linear';
import { monomialsOf } from '../polynomials/monomials.js';
import { add, indeterminate, type Polynomial } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { addTo, costOf, type Vector } from './vectors.js';

export class Monomials {
  readonly ring: Ring;
  readonly variables: readonly number[];
  readonly degree: number;
  /** The place of each variable. */
  private readonly places: readonly number[];
  private readonly top: number;

  /** The caller sees to it that the places are exact: see `fit`. */
  constructor(ring: Ring, variables: readonly number[], degree: number) {
    this.ring = ring;
    this.variables = variables;
    this.degree = degree;
    let top = 1;
    const digits = variables.map(() => (top *= degree + 1) / (degree + 1));
    this.places = digits.map((digit) => top + digit);
    this.top = top;
  }

  static fit(variables: number, degree: number): boolean {
    return variables <= 31 && (variables + 1) * Math.log2(degree + 1) < 52;
  }

  degreeOf(place: number): number {
    return Math.floor(place / this.top);
  }

  exponentsOf(place: number): number[] {
    return this.places.map((own) => Math.floor(place / (own - this.top)) % (this.degree + 1));
  }

  /** The places of all monomials up to a degree. */
  upTo(degree: number): number[] {
    const found = degree < 0 ? [] : [0];
    for (const variable of this.places) {
      this.ring.spend(found.length / 5);
      for (const place of found) if (this.degreeOf(place) < degree) found.push(place + variable);
    }
    return found;
  }

  times(a: Vector, b: Vector): Vector {
    const product: Vector = new Map();
    for (const [place, entry] of b) {
      this.ring.spend(0.3 + a.size * costOf(entry));
      addTo(product, entry, a, place);
    }
    return product;
  }

  vectorOf(p: Polynomial): Vector {
    this.ring.charge(p, 5);
    const entries = monomialsOf(p).map(({ coefficient, powers }): [number, Rational] => [
      this.variables.reduce((place, variable, i) => place + (powers.get(variable) ?? 0) * this.places[i], 0),
      Rational.of(coefficient),
    ]);
    return new Map(entries);
  }

  /** The vector times a number that clears its denominators. */
  polynomialOf(vector: Vector, multiple: Rational): Polynomial {
    const { ring, variables } = this;
    let sum: Polynomial = 0n;
    for (const [place, entry] of vector) {
      const powers = this.exponentsOf(place).map((exponent, i) => ring.power(indeterminate(variables[i]), exponent));
      sum = add(
        sum,
        powers.reduce((p, q) => ring.multiply(p, q), entry.mul(multiple).numerator),
      );
    }
    return sum;
  }
}
