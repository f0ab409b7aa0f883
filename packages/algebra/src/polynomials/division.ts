/**
 * Division by several polynomials: each step subtracts the multiple of a divisor that cancels the highest monomial that
 * any can. So wherever the divisors vanish the remainder has the dividend's sign, whatever order the monomials are taken
 * in. The order decides only how much is found, and unless the divisors are a Gröbner basis, that need not be all.
 */
import { gcd } from '@ksmt/linear';
import { monomialsOf, type Monomial } from './monomials.js';
import { add, degreesOf, indeterminate, MAX_VARIABLES, scale, subtract, type Polynomial } from './polynomial.js';
import type { Ring } from './ring.js';

/** multiplier·dividend = Σ quotients[i]·divisors[i] + remainder, and the multiplier is positive. */
export interface Division {
  readonly multiplier: bigint;
  readonly quotients: readonly Polynomial[];
  readonly remainder: Polynomial;
}

/**
 * No divisor's leading monomial, by total degree, divides a monomial of the remainder, unless the steps ran out or the
 * remainder outgrew `MAX_VARIABLES`.
 */
export function reduce(ring: Ring, dividend: Polynomial, divisors: readonly Polynomial[], steps = Infinity): Division {
  const leads = divisors.map((divisor) => highestFirst(ring, divisor).at(0));
  let [multiplier, quotients, remainder] = [1n, divisors.map((): Polynomial => 0n), dividend];
  for (let step = 0; step < steps && degreesOf(remainder).size <= MAX_VARIABLES; step++) {
    let i = -1;
    const target = highestFirst(ring, remainder).find((monomial) => {
      ring.spend(leads.length / 10);
      return (i = leads.findIndex((lead) => lead && divides(lead, monomial))) >= 0;
    });
    if (!target) break;
    const lead = leads[i]!;
    const common = gcd(lead.coefficient, target.coefficient) * (lead.coefficient < 0n ? -1n : 1n);
    const factor = lead.coefficient / common;
    let digit: Polynomial = target.coefficient / common;
    for (const [variable, exponent] of target.powers) {
      digit = ring.multiply(digit, ring.power(indeterminate(variable), exponent - (lead.powers.get(variable) ?? 0)));
    }
    multiplier *= factor;
    quotients = quotients.map((quotient, j) => add(ring.multiply(quotient, factor), j === i ? digit : 0n));
    remainder = subtract(scale(remainder, factor), ring.multiply(digit, divisors[i]));
  }
  return { multiplier, quotients, remainder };
}

/** Graded lexicographic order. The sort is stable, so monomials of one degree keep their lexicographic order. */
export function highestFirst(ring: Ring, p: Polynomial): Monomial[] {
  ring.charge(p, 5);
  const degreeOf = ({ powers }: Monomial): number => [...powers.values()].reduce((sum, exponent) => sum + exponent, 0);
  return monomialsOf(p)
    .sort((a, b) => degreeOf(a) - degreeOf(b))
    .reverse();
}

function divides(divisor: Monomial, { powers }: Monomial): boolean {
  return [...divisor.powers].every(([variable, exponent]) => (powers.get(variable) ?? 0) >= exponent);
}
