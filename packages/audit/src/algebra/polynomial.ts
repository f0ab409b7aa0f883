/**
 * Sparse polynomials with rational coefficients. An indeterminate is one character, and a monomial is a string of them in
 * falling order, so that comparing strings is the lexicographic order in which later indeterminates weigh more.
 */
import { Rational } from '@ksmt/linear';

export type Monomial = string;
/** No coefficient is zero. */
export type Polynomial = ReadonlyMap<Monomial, Rational>;

export function monomial(indeterminates: Monomial, coefficient: Rational = Rational.ONE): Polynomial {
  return new Map(coefficient.isZero() ? [] : [[indeterminates, coefficient]]);
}

export function constant(numerator: number, denominator: number = 1): Polynomial {
  return monomial('', Rational.of(numerator, denominator));
}

export function addTerm(target: Map<Monomial, Rational>, term: Monomial, coefficient: Rational): void {
  const total = target.get(term)?.add(coefficient) ?? coefficient;
  if (total.isZero()) target.delete(term);
  else target.set(term, total);
}

/** p + factor·q. */
export function plus(p: Polynomial, q: Polynomial, factor: Rational = Rational.ONE): Polynomial {
  const sum = new Map(p);
  for (const [term, coefficient] of q) addTerm(sum, term, coefficient.mul(factor));
  return sum;
}

export function minus(p: Polynomial, q: Polynomial): Polynomial {
  return plus(p, q, Rational.ONE.neg());
}

export function scaled(p: Polynomial, factor: Rational | number): Polynomial {
  return plus(new Map(), p, typeof factor === 'number' ? Rational.fromNumber(factor) : factor);
}

/** The greatest monomial and its coefficient; for the zero polynomial, the constant zero. */
export function leadingTerm(p: Polynomial): [Monomial, Rational] {
  let leading = '';
  for (const term of p.keys()) if (term > leading) leading = term;
  return [leading, p.get(leading) ?? Rational.ZERO];
}

/** Equal exactly for equal polynomials. */
export function keyOf(p: Polynomial): string {
  return Array.from(p, ([term, coefficient]) => `${term}${coefficient.toString()}`)
    .sort()
    .join();
}

export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  return a === '' || b === '' ? a + b : [...(a + b)].sort().reverse().join('');
}

export function divideMonomials(dividend: Monomial, divisor: Monomial): Monomial | undefined {
  let rest = dividend;
  for (const indeterminate of divisor) {
    if (!rest.includes(indeterminate)) return undefined;
    rest = rest.replace(indeterminate, '');
  }
  return rest;
}
