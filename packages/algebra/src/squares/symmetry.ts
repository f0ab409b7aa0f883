/**
 * Symmetries split the search into small ones (Gatermann and Parrilo, 2004). If some scaling of the variables only
 * scales each premise, then an identity falls into parts of one weight each, which are identities too. And if a change of
 * signs keeps every premise, then averaging over it leaves squares whose monomials all change sign, or none does.
 */
import { Rational } from '@ksmt/linear';
import type { Monomials } from './monomials.js';
import { addTo, Span, unit, type Vector } from './vectors.js';

export class Symmetry {
  private readonly monomials: Monomials;
  /** For each variable, one number that stands for its weights under all the scalings. */
  private readonly weights: readonly number[];
  /** Sets of variables, as bits, whose products no change of signs alters. Each lacks the top bits of those before it. */
  private readonly even: number[] = [];

  constructor(monomials: Monomials, inequalities: readonly Vector[], equations: readonly Vector[]) {
    this.monomials = monomials;
    const weightless = new Span(monomials.ring.spend);
    const exponentsOf = (place: number): Vector =>
      new Map(monomials.exponentsOf(place).flatMap((exponent, i) => (exponent ? [[i, Rational.of(exponent)]] : [])));
    for (const vector of [...inequalities, ...equations]) {
      const [first] = vector.keys();
      for (const place of vector.keys()) {
        weightless.add(addTo(exponentsOf(place), Rational.of(-1), exponentsOf(first)));
        const odd = this.parityOf(place) ^ (equations.includes(vector) ? this.parityOf(first) : 0);
        if (odd !== 0) this.even.push(odd);
      }
    }
    this.weights = monomials.variables.map((_, i) =>
      [...weightless.reduce(unit(i))].reduce((sum, [free, entry]) => sum + entry.toNumber() * Math.sin(free + 1), 0),
    );
  }

  /** A key that monomials share if every scaling treats them alike. */
  weightOf(place: number): number {
    const exponents = this.monomials.exponentsOf(place);
    return Math.round(1e7 * exponents.reduce((sum, exponent, i) => sum + exponent * this.weights[i], 0));
  }

  /** A key that monomials share if every change of signs treats them alike. */
  parityOf(place: number): number {
    const odd = this.monomials.exponentsOf(place).reduce((bits, exponent, i) => bits | ((exponent & 1) << i), 0);
    return this.even.reduce((bits, even) => Math.min(bits, bits ^ even), odd);
  }
}
