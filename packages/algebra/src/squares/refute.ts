/**
 * Refutations by the Positivstellensatz. If products that cannot be negative add up to zero, each is zero, and so is one
 * of its factors. With a product of strict premises that is a contradiction. Otherwise it leaves a case for each factor
 * that may vanish, with one more equation. That keeps the degree far below what a single identity would need.
 */
import { isConstant, totalDegree, type Polynomial } from '../polynomials/polynomial.js';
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
  return refute(ring, premises, excess + Math.max(1, ...premises.map(({ polynomial }) => totalDegree(polynomial))));
}

function* refute(ring: Ring, given: readonly Premise[], most: number): Generator<undefined, Refutation | undefined> {
  const tried = new Set<string>();
  for (let degree = 1; degree <= most; degree++) {
    const products = yield* findIdentity(ring, given, degree, tried);
    if (products === 'too large') break;
    if (!products) continue;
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

/** The factors that may be zero, of the product where they are fewest and simplest. */
function fewestDoubts(products: readonly Product[]): Polynomial[] {
  let [best, least]: [Polynomial[], number] = [[], Infinity];
  for (const { factors, root } of products) {
    if (root === 0n || factors.some(({ relation }) => relation === '=')) continue;
    const doubts = [...new Set(factors)].flatMap(({ polynomial, relation }) => (relation === '>=' ? [polynomial] : []));
    if (!isConstant(root)) doubts.push(root);
    const cost = doubts.reduce((sum: number, p) => sum + 10 + totalDegree(p), 0);
    if (cost < least) [best, least] = [doubts, cost];
  }
  return best;
}
