/** Between the checker's terms and polynomials. Whatever is no sum or product is a variable, as it is to `combine`. */
import { add, countTerms, indeterminate, isConstant, MAX_VARIABLES, monomialsOf, scale } from '@ksmt/algebra';
import { totalDegree, type Polynomial, type Ring } from '@ksmt/algebra';
import { factorsOf, Fraction, summandsOf, termsBelow, type Summand, type Term, type Terms } from '@ksmt/check/kernel';
import { gcd } from '@ksmt/linear';

/** top/bottom, with a positive bottom. */
export interface Quotient {
  readonly top: Polynomial;
  readonly bottom: bigint;
}

const MOST_TERMS = 4000;
const GREATEST_DEGREE = 200;

const isCompound = ({ kind }: Term): boolean => kind === 'sum' || kind === 'product';

export class Atoms {
  /** The term that each variable stands for. */
  readonly meanings: Term[] = [];
  private readonly terms: Terms;
  private readonly ring: Ring;
  private readonly quotients = new Map<Term, Quotient | undefined>();
  private readonly written = new Map<Polynomial, Term>();

  constructor(terms: Terms, ring: Ring) {
    this.terms = terms;
    this.ring = ring;
  }

  /** Undefined if the term is too large to multiply out. */
  read(root: Term): Quotient | undefined {
    const { quotients } = this;
    for (const term of termsBelow([root], (each) => isCompound(each) && !quotients.has(each))) {
      if (quotients.has(term)) continue;
      this.ring.spend(1);
      if (!isCompound(term)) quotients.set(term, this.atomOf(term));
      else if (term.args.some((arg) => !quotients.get(arg))) quotients.set(term, undefined);
      else quotients.set(term, term.kind === 'sum' ? this.sumOf(term, term.constant) : this.productOf(term));
    }
    return quotients.get(root);
  }

  termOf(p: Polynomial): Term {
    const { terms, meanings } = this;
    if (isConstant(p)) return terms.number(Fraction.of(p));
    let term = this.written.get(p);
    term ??= terms.sum(
      monomialsOf(p).map(({ coefficient, powers }): Summand => [
        Fraction.of(coefficient),
        terms.product(Array.from(powers, ([variable, exponent]) => [meanings[variable], exponent])),
      ]),
    );
    this.written.set(p, term);
    return term;
  }

  private atomOf(term: Term): Quotient | undefined {
    const { meanings } = this;
    return meanings.length < MAX_VARIABLES ? { top: indeterminate(meanings.push(term) - 1), bottom: 1n } : undefined;
  }

  private sumOf(term: Term, constant: Fraction): Quotient {
    let [top, bottom]: [Polynomial, bigint] = [constant.numerator, constant.denominator];
    for (const [{ numerator, denominator }, arg] of summandsOf(term)) {
      const part = this.quotients.get(arg)!;
      const common = gcd(bottom, part.bottom * denominator);
      const mine = (part.bottom * denominator) / common;
      top = add(scale(top, mine), this.ring.multiply(part.top, (numerator * bottom) / common));
      bottom *= mine;
    }
    return { top, bottom };
  }

  private productOf(term: Term): Quotient | undefined {
    let [top, bottom]: [Polynomial, bigint] = [1n, 1n];
    for (const [base, exponent] of factorsOf(term)) {
      const part = this.quotients.get(base)!;
      if (totalDegree(top) + exponent * Math.max(1, totalDegree(part.top)) > GREATEST_DEGREE) return undefined;
      for (let i = 0; i < exponent; i++) {
        if (countTerms(top) * countTerms(part.top) > MOST_TERMS) return undefined;
        top = this.ring.multiply(top, part.top);
        bottom *= part.bottom;
      }
    }
    return { top, bottom };
  }
}
