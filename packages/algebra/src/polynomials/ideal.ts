/**
 * What follows from polynomial equations by adding and multiplying. Whatever is returned vanishes wherever the equations
 * hold, also when the completion was cut short.
 */
import { gcd } from '@ksmt/linear';
import { highestFirst, reduce } from './division.js';
import { monomialsOf, type Monomial } from './monomials.js';
import { indeterminate, primitive, scale, subtract, type Polynomial } from './polynomial.js';
import type { Ring } from './ring.js';

const MOST_PAIRS = 150;
const MOST_DEGREE = 32;

type Powers = Monomial['powers'];

/** A Gröbner basis by Buchberger's algorithm, pairs of low degree first, or as much of one as the limit allows. */
export function complete(ring: Ring, equations: readonly Polynomial[]): Polynomial[] {
  const basis: Polynomial[] = [];
  const leads: Monomial[] = [];
  const pairs: { i: number; j: number; common: Powers; degree: number }[] = [];
  const admit = (p: Polynomial): void => {
    const remainder = primitive(reduce(ring, p, basis).remainder);
    if (remainder === 0n) return;
    const [lead] = highestFirst(ring, remainder);
    leads.forEach(({ powers }, i) => {
      const common = new Map(powers);
      for (const [variable, exponent] of lead.powers)
        common.set(variable, Math.max(exponent, powers.get(variable) ?? 0));
      // A pair whose leading monomials share no variable gives nothing.
      if (common.size === powers.size + lead.powers.size) return;
      pairs.push({ i, j: basis.length, common, degree: [...common.values()].reduce((a, b) => a + b) });
    });
    basis.push(remainder);
    leads.push(lead);
  };
  equations.forEach(admit);
  for (let taken = 0; taken < MOST_PAIRS && pairs.length > 0; taken++) {
    const { i, j, common } = pairs.sort((a, b) => b.degree - a.degree).pop()!;
    const raised = (own: number, other: number): Polynomial =>
      [...common].reduce(
        (p, [variable, exponent]) =>
          ring.multiply(p, ring.power(indeterminate(variable), exponent - (leads[own].powers.get(variable) ?? 0))),
        scale(basis[own], leads[other].coefficient),
      );
    admit(subtract(raised(i, j), raised(j, i)));
  }
  return basis;
}

/**
 * A polynomial m in variable 0, not zero, such that m(p) vanishes wherever the basis does. One of low degree exists if
 * the basis has few complex zeros. It is the first linear dependence among the remainders of the powers of p.
 */
export function eliminant(ring: Ring, p: Polynomial, basis: readonly Polynomial[]): Polynomial | undefined {
  const keyOf = ({ powers }: Monomial): string => [...powers].join();
  const rows: { rest: Polynomial; image: Polynomial; pivot: Monomial }[] = [];
  // Throughout, image(p) and rest have the same values on the zeros.
  let [power, monomial]: Polynomial[] = [1n, 1n];
  for (let degree = 0; degree <= MOST_DEGREE; degree++) {
    let [rest, image] = [power, monomial];
    for (const row of rows) {
      ring.charge(rest, 5);
      const found = monomialsOf(rest).find((each) => keyOf(each) === keyOf(row.pivot));
      if (!found) continue;
      const common = gcd(found.coefficient, row.pivot.coefficient);
      const [mine, theirs] = [row.pivot.coefficient / common, found.coefficient / common];
      rest = subtract(ring.multiply(rest, mine), ring.multiply(row.rest, theirs));
      image = subtract(ring.multiply(image, mine), ring.multiply(row.image, theirs));
    }
    if (rest === 0n) return primitive(image);
    rows.push({ rest, image, pivot: highestFirst(ring, rest)[0] });
    const { multiplier, remainder } = reduce(ring, ring.multiply(power, p), basis);
    [power, monomial] = [remainder, ring.multiply(scale(monomial, multiplier), indeterminate(0))];
  }
  return undefined;
}

/** Whether the basis has finitely many zeros in these variables: a power of each one leads some member. */
export function hasFewZeros(ring: Ring, basis: readonly Polynomial[], variables: Iterable<number>): boolean {
  const leads = basis.map((p) => highestFirst(ring, p)[0].powers);
  return [...variables].every((variable) => leads.some((powers) => powers.size === 1 && powers.has(variable)));
}
