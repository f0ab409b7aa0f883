/** A polynomial as a list of monomials, for those who read it term by term. */
import { isConstant, type Polynomial } from './polynomial.js';

/** coefficient·Π variable^exponent. */
export interface Monomial {
  readonly coefficient: bigint;
  /** The positive exponents by variable, the highest variable first. */
  readonly powers: ReadonlyMap<number, number>;
}

/** The monomials that are not zero, in rising lexicographic order. */
export function monomialsOf(polynomial: Polynomial): Monomial[] {
  const monomials: Monomial[] = [];
  const visit = (p: Polynomial, powers: readonly [number, number][]): void => {
    if (!isConstant(p)) p.coefficients.forEach((c, i) => visit(c, i > 0 ? [...powers, [p.variable, i]] : powers));
    else if (p !== 0n) monomials.push({ coefficient: p, powers: new Map(powers) });
  };
  visit(polynomial, []);
  return monomials;
}
