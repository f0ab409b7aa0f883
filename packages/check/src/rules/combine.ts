/**
 * `combine [OPAQUE...] [FACTOR...]...`: a Positivstellensatz certificate. Each list after the first is a product that
 * cannot be negative, and multiplied out they add up to a negative number, or to 0 though one is positive.
 *
 * A product is 0 if a hypothesis says that a factor is. Otherwise each factor must be positive or not negative by a
 * hypothesis, or be `[TERM]`, which is that term squared. The opaque terms are not multiplied out.
 */
import { Fraction } from '../logic/fraction.js';
import { summandsOf, termsBelow, type Term } from '../logic/term.js';
import { factorsOf, type Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';
import { listIn, termIn, type Goal, type Hint, type Rule } from './rule.js';

/** The coefficient of each monomial, which is written as the ids of its factors, in order and with repeats. */
type Polynomial = ReadonlyMap<string, Fraction>;

type Sign = 'zero' | 'positive' | 'not negative' | 'unknown';

/** The characters in all monomials of the polynomials of one step. */
const MOST_CHARACTERS = 50_000_000;

export const combine: Rule = (goal, [opaque, ...hints]) => {
  const ring = new Ring(goal.terms, listIn(opaque).map(termIn));
  const total = new Map<string, Fraction>();
  let strict = false;
  for (const factors of hints.map(listIn)) {
    const signs = factors.map((factor) => signOf(goal, factor));
    demand(signs.includes('zero') || !signs.includes('unknown'), 'no hypothesis gives the sign of a factor');
    strict ||= signs.every((sign) => sign === 'positive');
    const bases = factors.flatMap((factor) => (isSquare(factor) ? [factor[0], factor[0]] : [factor]));
    ring.addTo(total, Fraction.ONE, ring.product(bases.map((base) => ring.expand(termIn(base)))));
  }
  demand(total.size === (total.has('') ? 1 : 0), 'the products do not add up to a number');
  demand(total.size === 0 ? strict : total.get('')?.sign() === -1, 'the sum is no contradiction');
};

function isSquare(factor: Hint): factor is readonly Hint[] {
  return Array.isArray(factor);
}

function signOf(goal: Goal, factor: Hint): Sign {
  const { terms } = goal;
  const term = termIn(isSquare(factor) ? factor[0] : factor);
  if (goal.supposes(terms.compare(term, '='))) return 'zero';
  if (isSquare(factor)) return goal.supposes(terms.not(terms.compare(term, '='))) ? 'positive' : 'not negative';
  if (goal.supposes(terms.compare(term, '>'))) return 'positive';
  return goal.supposes(terms.compare(term, '>=')) ? 'not negative' : 'unknown';
}

/** Polynomials in the subterms that are opaque, or neither sums nor products. */
class Ring {
  private readonly terms: Terms;
  private readonly known = new Map<Term, Polynomial>();
  private characters = 0;

  constructor(terms: Terms, opaque: readonly Term[]) {
    this.terms = terms;
    for (const term of opaque) {
      const [, base] = terms.multipleIn(term);
      if (!base) continue;
      this.known.set(base, new Map([[`${base.id}`, Fraction.ONE]]));
      this.known.set(terms.scale(Fraction.ONE.neg(), base), new Map([[`${base.id}`, Fraction.ONE.neg()]]));
    }
  }

  expand(root: Term): Polynomial {
    const enters = (term: Term): boolean => !this.known.has(term) && (term.kind === 'sum' || term.kind === 'product');
    for (const term of termsBelow([root], enters)) {
      this.terms.budget.spend(5);
      if (enters(term))
        this.known.set(term, term.kind === 'sum' ? this.sumOf(term, term.constant) : this.powersOf(term));
    }
    return this.read(root);
  }

  product(factors: readonly Polynomial[]): Polynomial {
    return factors.reduce((left, right) => this.times(left, right), new Map([['', Fraction.ONE]]));
  }

  addTo(total: Map<string, Fraction>, factor: Fraction, polynomial: Polynomial, shift = ''): void {
    for (const [monomial, coefficient] of polynomial) {
      const key = shift && monomial ? `${shift} ${monomial}`.split(' ').sort().join(' ') : shift || monomial;
      if (!total.has(key)) this.characters += 20 + key.length;
      demand(this.characters <= MOST_CHARACTERS, 'the polynomials are larger than the limit');
      const sum = factor.mul(coefficient).add(total.get(key) ?? Fraction.ZERO);
      this.terms.budget.spend(key.length + factor.weight + coefficient.weight + sum.weight);
      if (sum.sign() === 0) total.delete(key);
      else total.set(key, sum);
    }
  }

  private read(term: Term): Polynomial {
    return this.known.get(term) ?? new Map([[`${term.id}`, Fraction.ONE]]);
  }

  private sumOf(term: Term, constant: Fraction): Polynomial {
    const total = new Map<string, Fraction>(constant.sign() === 0 ? [] : [['', constant]]);
    for (const [coefficient, arg] of summandsOf(term)) this.addTo(total, coefficient, this.read(arg));
    return total;
  }

  private powersOf(term: Term): Polynomial {
    let result = this.product([]);
    for (const [base, exponent] of factorsOf(term)) {
      for (let i = 0; i < exponent; i++) result = this.times(result, this.read(base));
    }
    return result;
  }

  private times(left: Polynomial, right: Polynomial): Polynomial {
    const total = new Map<string, Fraction>();
    this.terms.budget.spend(5 + right.size);
    for (const [monomial, coefficient] of right) this.addTo(total, coefficient, left, monomial);
    return total;
  }
}
