/**
 * Consequences that a linear reading cannot see: a product has the product of its factors' signs, and a square is never
 * negative. A linear refutation from these is a Positivstellensatz certificate of low degree (Stengle, 1974), and tangent
 * planes, McCormick's envelopes and the rules of sign and monotonicity all have one.
 */
import { Rational } from '@ksmt/linear';
import {
  ANY,
  denial,
  fact,
  merge,
  multiplySigns,
  NEGATIVE,
  normalise,
  only,
  type Alternatives,
  type Fact,
  type Signs,
} from './facts.js';
import { leadingTerm, minus, monomial, plus, type Monomial, type Polynomial } from './polynomial.js';
import type { Reading } from './reading.js';
import type { Ring } from './ring.js';

/** The sign of each product step, from the known signs of its factors. A step outside its domain is left out. */
export function signsOfProducts(reading: Reading, known: readonly Fact[]): Fact[] {
  const merged = merge(known);
  const signs: Signs[] = [];
  const found: Fact[] = [];
  reading.claim.steps.forEach(({ node, operands }, step) => {
    const polynomial = reading.polynomials[step];
    const stated = merged.get(normalise({ polynomial, signs: ANY }).key)?.signs ?? ANY;
    signs.push(multiplySigns(stated, only(leadingTerm(polynomial)[1].sign())));
    if (node.kind !== 'product' || !reading.inside[step]) return;
    const implied = node.factors.reduce((all, { exponent }, i) => {
      const base = signs[operands[i]];
      return multiplySigns(all, exponent % 2 === 0 ? multiplySigns(base, base) & ~NEGATIVE : base);
    }, only(1));
    signs[step] &= implied;
    if (implied !== ANY) found.push({ polynomial, signs: implied });
  });
  return found;
}

/** The rule of signs for each monomial of higher degree, as its first indeterminate times the rest. */
export function rulesOfSign(terms: ReadonlySet<Monomial>): Alternatives[] {
  const all = new Set(terms);
  const clauses: Alternatives[] = [];
  for (const term of all) {
    if (term.length < 2) continue;
    all.add(term.slice(1));
    const [left, right, product] = [monomial(term[0]), monomial(term.slice(1)), monomial(term)];
    clauses.push([fact(left, '!='), fact(product, '=')], [fact(right, '!='), fact(product, '=')]);
    for (const [a, b] of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ]) {
      const exceptions = [denial({ polynomial: left, signs: only(a) }), denial({ polynomial: right, signs: only(b) })];
      clauses.push([...exceptions, { polynomial: product, signs: only(a * b) }]);
    }
  }
  return clauses;
}

/** What is worth multiplying: the facts, every step and indeterminate, and the squares that the monomials hold. */
export function factorsFor(reading: Reading, facts: readonly Fact[], terms: ReadonlySet<Monomial>): Fact[] {
  const indeterminates = [...new Set([...terms].join(''))];
  const parts = [...reading.polynomials, ...indeterminates.map((each) => monomial(each))];
  const squares = indeterminates
    .map((each) => each + each)
    .filter((square) => [...terms].some((term) => term.includes(square)));
  const all = [
    ...facts,
    ...parts.map((polynomial) => ({ polynomial, signs: ANY })),
    ...squares.map((square) => fact(monomial(square), '>=')),
  ];
  return [...merge(all).values()].filter(({ polynomial }) => leadingTerm(polynomial)[0] !== '');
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

/** For each fact that begins like a·q² + b·q, with q one of the factors, the square (q + b/2a)² ≥ 0. */
export function completedSquares(ring: Ring, facts: readonly Fact[], factors: readonly Fact[]): Fact[] {
  return factors.flatMap(({ polynomial: root }) => {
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
