/**
 * Forms, or Taylor models. On a box each variable is middle + radius·ε with ε in [-1, 1]. A form says that at every
 * solution in the box a quantity lies in a range, and within an error of a polynomial in the ε. What two quantities
 * have in common cancels in their polynomials, where intervals would forget it.
 *
 * Coefficients round to nearest. A result of k roundings is off by less than k·EPSILON times the sum of the sizes of
 * all that went into it, and that is added to the error.
 */
import { demand } from '../refusal.js';
import { add, ALL, between, magnitude, meet, middle, multiply, power, radius, type Interval } from './interval.js';

export interface Form {
  readonly coefficients: readonly number[];
  /** The sum of the sizes of the coefficients, for each degree and in all. */
  readonly norms: readonly number[];
  readonly mass: number;
  readonly error: number;
  readonly range: Interval;
}

/** Covers the roundings, and the underflows, in working out a bound from up to ten million terms of one sign. */
export const inflate = (bound: number): number => bound * (1 + 1e-8) + 1e-290;

export function withRange({ coefficients, norms, mass, error, range }: Form, known: Interval): Form {
  return { coefficients, norms, mass, error, range: meet(range, known) };
}

/** The forms of one degree in so many variables. */
export class Forms {
  /** Each is a rising list of variables. They are in order of degree: 1, then each ε, and so on. */
  readonly monomials: number[][] = [[]];
  /** The number of multiplications in a product. */
  readonly effort: number;
  /** The place of the product of two monomials, if its degree is not too high. */
  private readonly products: number[][];
  /** The exponent of a variable in its product with each of those monomials. */
  private readonly exponents: number[][];
  /** Where the monomials of each degree end. */
  private readonly ends: number[] = [];
  private readonly zeros: number[];
  private readonly degree: number;
  /** The share of a form's mass that is lost by substituting once for every variable. */
  private readonly noise: number;

  constructor(dimension: number, degree: number) {
    const { monomials, ends } = this;
    for (const [i, monomial] of monomials.entries()) {
      ends[monomial.length] = i + 1;
      const first = monomial.length < degree ? (monomial.at(-1) ?? 0) : dimension;
      for (let v = first; v < dimension; v++) monomials.push([...monomial, v]);
      demand(monomials.length <= 5000, 'a form has more than the limit of 5000 coefficients');
    }
    const places = new Map(monomials.map((monomial, i) => [monomial.join(), i]));
    const placeOf = (variables: number[]): number => places.get(variables.sort((a, b) => a - b).join()) as number;
    const partners = (left: number[]): number[][] => monomials.slice(0, ends[degree - left.length]);
    this.products = monomials.map((left) => partners(left).map((right) => placeOf([...left, ...right])));
    const countIn = (place: number, v: number): number => monomials[place].filter((each) => each === v).length;
    this.exponents = this.products.slice(1, 1 + dimension).map((row, v) => row.map((place) => countIn(place, v)));
    this.effort = this.products.flat().length;
    this.zeros = monomials.map(() => -0);
    [this.degree, this.noise] = [degree, 3 * degree * dimension * Number.EPSILON];
  }

  /** The form of the variable with that index, or without one a form that says no more than its range. */
  spanning(range: Interval, variable?: number): Form {
    if (!(radius(range) < Infinity)) return this.close(this.zeros, Infinity, range);
    const centre = this.zeros.with(0, middle(range));
    if (variable === undefined) return this.close(centre, radius(range), range);
    return this.close(centre.with(1 + variable, radius(range)), 0, range);
  }

  /** constant + Σ factor·form. */
  sum(constant: Interval, factors: readonly Interval[], forms: readonly Form[]): Form {
    const result = this.zeros.slice();
    result[0] = middle(constant);
    let range = constant;
    const noise = (forms.length + 1) * Number.EPSILON;
    let error = radius(constant) + noise * magnitude(constant);
    for (let k = 0; k < forms.length; k++) {
      const form = forms[k];
      const factor = middle(factors[k]);
      for (let i = 0; i < result.length; i++) result[i] += factor * form.coefficients[i];
      range = add(range, multiply(form.range, factors[k]));
      error += Math.abs(factor) * (form.error + noise * form.mass) + radius(factors[k]) * magnitude(form.range);
    }
    return this.close(result, error, range);
  }

  /** For x = p + d and y = q + e, xy = pq + xe + yd - de. Terms of pq of too high a degree go into the error. */
  multiply(x: Form, y: Form): Form {
    const result = this.zeros.slice();
    for (let i = 0; i < result.length; i++) {
      const factor = x.coefficients[i];
      const places = this.products[i];
      if (factor !== 0) for (let j = 0; j < places.length; j++) result[places[j]] += factor * y.coefficients[j];
    }
    let error = magnitude(x.range) * y.error + magnitude(y.range) * x.error + x.error * y.error;
    for (let i = 1; i <= this.degree; i++) {
      for (let j = this.degree + 1 - i; j <= this.degree; j++) {
        // A square lies between 0 and its bound.
        const shift = x === y && i === j ? (x.norms[i] * y.norms[j]) / 2 : 0;
        result[0] += shift;
        error += x.norms[i] * y.norms[j] - shift;
      }
    }
    error += ((1 << this.degree) + this.degree) * Number.EPSILON * x.mass * y.mass;
    return this.close(result, error, x === y ? power(x.range, 2) : multiply(x.range, y.range));
  }

  /** The form on a part of its box, which is given by an interval within [-1, 1] for each ε. */
  restrict(form: Form, part: readonly Interval[]): Form {
    const result = form.coefficients.slice();
    for (const [v, side] of part.entries()) if (side.low > -1 || side.high < 1) this.substitute(result, v, side);
    return this.close(result, form.error + this.noise * form.mass, form.range);
  }

  /** An upper bound. Where the polynomial rises or falls with a variable all over, it is greatest at that one's end. */
  ceiling(form: Form): number {
    const result = form.coefficients.slice();
    for (let isMoving = this.degree > 1; isMoving;) {
      isMoving = false;
      for (let v = 0; v < this.exponents.length; v++) {
        const places = this.products[1 + v];
        const slope = result[1 + v];
        let bend = 0;
        for (let j = 1; j < places.length; j++) bend += this.exponents[v][j] * Math.abs(result[places[j]]);
        if (!(Math.abs(slope) > inflate(bend))) continue;
        this.substitute(result, v, between(Math.sign(slope), Math.sign(slope)));
        isMoving = true;
      }
    }
    return this.close(result, form.error + this.noise * form.mass, ALL).range.high;
  }

  /** Puts middle + radius·ε for one ε, by Horner's rule. Within [-1, 1], that adds nothing to the sum of the sizes. */
  private substitute(result: number[], v: number, side: Interval): void {
    const places = this.products[1 + v];
    const exponents = this.exponents[v];
    const shift = middle(side);
    const scale = radius(side);
    for (let pass = 1; pass <= this.degree; pass++) {
      for (let j = places.length - 1; j >= 0; j--) if (exponents[j] >= pass) result[j] += shift * result[places[j]];
    }
    for (let j = 0; j < places.length; j++) for (let k = 0; k < exponents[j]; k++) result[places[j]] *= scale;
  }

  /** Narrows the range by the polynomial: aε + bε² is bounded exactly for each ε, and other terms by their size. */
  private close(coefficients: number[], roughError: number, known: Interval): Form {
    const norms = [Math.abs(coefficients[0])];
    let spread = 0;
    for (let i = 1, degree = 1; degree <= this.degree; degree++) {
      let norm = 0;
      for (const end = this.ends[degree]; i < end; i++) norm += Math.abs(coefficients[i]);
      norms.push(norm);
      spread += norm;
    }
    let below = 0;
    let above = 0;
    for (let i = 1; i <= this.exponents.length && this.degree > 1; i++) {
      const a = Math.abs(coefficients[i]);
      const b = coefficients[this.products[i][i]];
      const saving = a >= 2 * Math.abs(b) ? 2 * Math.abs(b) : a + Math.abs(b) - (a / Math.abs(4 * b)) * a;
      if (b > 0) below += saving;
      else above += saving;
    }
    const error = roughError < Infinity ? inflate(roughError) : Infinity;
    // The last term covers the rounding of the ends.
    const reach = inflate(spread + error) + 2 * Number.EPSILON * (norms[0] + spread);
    const bounds = between(coefficients[0] - (reach - below), coefficients[0] + (reach - above));
    return { coefficients, norms, mass: norms[0] + spread, error, range: reach < 1e300 ? meet(known, bounds) : known };
  }
}
