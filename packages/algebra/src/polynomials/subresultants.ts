/**
 * Subresultants are Euclid's remainders with the factors that are known in advance divided out (Collins, 1967; in the
 * form of Ducos, 2000). They are determinants in the coefficients, so they commute with setting the lower variables:
 * where both leading coefficients are non-zero, the greatest common divisor is the last subresultant whose own leading
 * coefficient is non-zero.
 */
import { degreeIn, leadingCoefficient, levelOf, type Polynomial, type Proper } from './polynomial.js';
import type { Ring } from './ring.js';

/**
 * The polynomial of lesser degree, then the regular subresultants by falling degree, each up to its sign. The last is
 * the resultant, unless the two have a common factor. Both have the same highest variable.
 */
export function subresultants(ring: Ring, p: Proper, q: Proper): Polynomial[] {
  const { variable } = p;
  const gap = (a: Polynomial, b: Polynomial): number => degreeIn(a, variable) - degreeIn(b, variable);
  if (gap(p, q) < 0) return subresultants(ring, q, p);
  const chain: Polynomial[] = [q];
  let previous = q;
  let principal = ring.power(leadingCoefficient(q), gap(p, q));
  let next = ring.pseudoRemainder(p, q, variable);
  while (next !== 0n) {
    const drop = gap(previous, next);
    const isLast = levelOf(next) < variable;
    const lead = isLast ? next : leadingCoefficient(next as Proper);
    let regular = next;
    for (let i = 1; i < drop; i++) regular = ring.divide(ring.multiply(regular, lead), principal)!;
    chain.push(regular);
    if (isLast) break;
    const known = ring.multiply(ring.power(principal, drop), leadingCoefficient(previous));
    next = ring.divide(ring.pseudoRemainder(previous, next, variable), known)!;
    previous = regular as Proper;
    principal = leadingCoefficient(previous);
  }
  return chain;
}
