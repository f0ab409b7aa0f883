/**
 * Refutations by the Positivstellensatz. If products that cannot be negative add up to zero, each is zero, and so is one
 * of its factors. With a product of strict premises that is a contradiction. Otherwise it leaves a case for each factor
 * that may vanish, with one more equation. That keeps the degree far below what a single identity would need.
 */
import { add, degreesOf, isConstant, totalDegree, type Polynomial } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { findIdentity, type Premise, type Product } from './identity.js';

export interface Refutation {
  /** They add up to zero, and one is positive unless the polynomial of some case is zero. */
  readonly products: readonly Product[];
  readonly cases: readonly Case[];
}

/** Its refutation may also use that the polynomial is zero, and that those of earlier cases are not. */
export interface Case {
  readonly polynomial: Polynomial;
  readonly refutation: Refutation;
}

/** Looks for identities whose degree is at most `excess` above that of the premises, the lowest first. */
export function refuteBySquares(
  ring: Ring,
  premises: readonly Premise[],
  excess: number,
): Generator<undefined, Refutation | undefined> {
  const degrees = new Map<number, number>();
  for (const { polynomial } of premises) if (totalDegree(polynomial) > 1) degreesOf(polynomial, degrees);
  // Each premise multiplies the products, so those on what occurs in no product, such as an angle, are left out.
  const relevant = premises.filter(({ polynomial }) => [...degreesOf(polynomial).keys()].some((v) => degrees.has(v)));
  return refute(ring, relevant, excess + Math.max(1, ...premises.map(({ polynomial }) => totalDegree(polynomial))));
}

/** Those of the premises that the refutation uses. */
export function premisesOf<Given extends Premise>(refutation: Refutation, premises: readonly Given[]): Given[] {
  const all = [refutation];
  for (const { cases } of all) all.push(...cases.map((each) => each.refutation));
  const factors = all.flatMap(({ products }) => products.flatMap((product) => product.factors));
  const used = new Set(factors.map(({ polynomial }) => polynomial));
  return premises.filter(({ polynomial }) => used.has(polynomial));
}

function* refute(ring: Ring, given: readonly Premise[], most: number): Generator<undefined, Refutation | undefined> {
  const [tried, triedUnbounded] = [new Set<string>(), new Set<string>()];
  const unbounded = given.filter(({ polynomial }) => totalDegree(polynomial) > 1 || degreesOf(polynomial).size > 1);
  for (let degree = 1; degree <= most; degree++) {
    let products = yield* findIdentity(ring, given, degree, tried);
    // Rational squares that vanish at an irrational point vanish at its conjugates. Without the bounds that exclude those,
    // the solution in doubles does too.
    if (products === 'inexact' && unbounded.length < given.length)
      products = yield* findIdentity(ring, unbounded, degree, triedUnbounded);
    if (products === 'too large') break;
    if (!products || products === 'inexact') continue;
    check(ring, products);
    let premises = given;
    const cases: Case[] = [];
    for (const polynomial of fewestDoubts(products)) {
      const own = premises.find((premise) => premise.polynomial === polynomial);
      const others = premises.filter((premise) => premise !== own);
      const refutation = yield* refute(ring, [...others, { polynomial, relation: '=' }], most);
      if (!refutation) return undefined;
      cases.push({ polynomial, refutation });
      premises = [...others, { ...own, polynomial, relation: own ? '>' : '!=' }];
    }
    return { products, cases };
  }
  return undefined;
}

/** An answer rests on the identity, so it is multiplied out once more, by arithmetic that had no part in finding it. */
function check(ring: Ring, products: readonly Product[]): void {
  let sum: Polynomial = 0n;
  for (const { multiplier, factors, root } of products) {
    const parts = [root, root, ...factors.map(({ polynomial }) => polynomial)];
    sum = add(
      sum,
      parts.reduce((p, q) => ring.multiply(p, q), multiplier),
    );
  }
  const signed = products.filter(isSigned);
  const isPositive = ({ multiplier }: Product): boolean => isConstant(multiplier) && multiplier > 0n;
  if (sum !== 0n || signed.length === 0 || !signed.every(isPositive)) throw new Error('the products are no identity');
}

const isSigned = ({ factors, root }: Product): boolean =>
  root !== 0n && factors.every(({ relation }) => relation !== '=');

/** The factors that may be zero, of the product where they are fewest and simplest. */
function fewestDoubts(products: readonly Product[]): Polynomial[] {
  let [best, least]: [Polynomial[], number] = [[], Infinity];
  for (const { factors, root } of products.filter(isSigned)) {
    const doubts = [...new Set(factors)].flatMap(({ polynomial, relation }) => (relation === '>=' ? [polynomial] : []));
    if (!isConstant(root)) doubts.push(root);
    const cost = doubts.reduce((sum: number, p) => sum + 10 + totalDegree(p), 0);
    if (cost < least) [best, least] = [doubts, cost];
  }
  return best;
}
