/**
 * Consequences that a linear reading cannot see: a product has the product of its factors' signs, and a square is never
 * negative. A linear refutation from these is a Positivstellensatz certificate of low degree (Stengle, 1974), and tangent
 * planes, McCormick's envelopes and the rules of sign and monotonicity all have one.
 */
import { Rational } from '@ksmt/linear';
import type { Claim } from '../claim/claim.js';
import { ANY, fact, merge, multiplySigns, NEGATIVE, normalise, only, type Fact, type Signs } from './facts.js';
import { leadingTerm, minus, monomial, plus, type Polynomial } from './polynomial.js';
import type { Reading } from './reading.js';
import type { Ring } from './ring.js';

/** The sign of each product step, from the known signs of its factors. A step outside its domain is left out. */
export function signsOfProducts(
  claim: Claim,
  reading: Reading,
  known: readonly Fact[],
  isInside: (step: number) => boolean,
): Fact[] {
  const merged = merge(known);
  const signs: Signs[] = [];
  const found: Fact[] = [];
  claim.steps.forEach(({ node, operands }, step) => {
    const polynomial = reading.polynomials[step];
    const stated = merged.get(normalise({ polynomial, signs: ANY }).key)?.signs ?? ANY;
    signs.push(multiplySigns(stated, only(leadingTerm(polynomial)[1].sign())));
    if (node.kind !== 'product' || (node.factors.some(({ exponent }) => exponent < 0) && !isInside(step))) return;
    const implied = node.factors.reduce((all, { exponent }, i) => {
      const base = signs[operands[i]];
      return multiplySigns(all, exponent % 2 === 0 ? multiplySigns(base, base) & ~NEGATIVE : base);
    }, only(1));
    signs[step] &= implied;
    if (implied !== ANY) found.push({ polynomial, signs: implied });
  });
  return found;
}

/** The products of two facts whose sign is not just any. */
export function productsOfPairs(ring: Ring, facts: readonly Fact[]): Fact[] {
  return facts.flatMap((first, i) =>
    facts.slice(0, i + 1).flatMap((second): Fact[] => {
      const signs = multiplySigns(first.signs, second.signs) & (first === second ? ~NEGATIVE : ANY);
      return signs === ANY ? [] : [{ polynomial: ring.multiply(first.polynomial, second.polynomial), signs }];
    }),
  );
}

/** For each fact that begins like a·q² + b·q, with q one of the roots, the square (q + b/2a)² ≥ 0. */
export function completedSquares(ring: Ring, facts: readonly Fact[], roots: readonly Polynomial[]): Fact[] {
  return roots.flatMap((root) => {
    const square = ring.multiply(root, root);
    return facts.flatMap(({ polynomial }): Fact[] => {
      const a = multipleIn(polynomial, square);
      const b = multipleIn(plus(polynomial, square, a.neg()), root);
      if (a.isZero() || b.isZero()) return [];
      const shifted = minus(root, monomial('', b.div(a.mul(Rational.of(-2)))));
      return [fact(ring.multiply(shifted, shifted), '>=')];
    });
  });
}

/** How often p holds the leading term of q. */
function multipleIn(p: Polynomial, q: Polynomial): Rational {
  const [term, coefficient] = leadingTerm(q);
  return term === '' ? Rational.ZERO : (p.get(term) ?? Rational.ZERO).div(coefficient);
}
