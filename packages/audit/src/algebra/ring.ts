/**
 * Polynomials modulo known identities, such as (√x)² = x and x·(1/x) = 1. Each identity rewrites its leading monomial to
 * smaller ones, so rewriting ends. The normal forms need not be unique: that can cost a proof, and never makes a wrong one.
 */
import type { Rational } from '@ksmt/linear';
import { addTerm, divideMonomials, leadingTerm, minus, monomial, multiplyMonomials, scaled } from './polynomial.js';
import type { Monomial, Polynomial } from './polynomial.js';

/** Past the digits and signs that keys are written with. */
const FIRST_CHARACTER = 0x100;

/** Charges for work, and throws when there has been too much. */
export type Spend = (work: number) => void;

export class Ring {
  private readonly indeterminates = new Map<string, Polynomial>();
  private readonly rules: { from: Monomial; to: Polynomial }[] = [];
  private readonly spend: Spend;

  constructor(spend: Spend) {
    this.spend = spend;
  }

  /** The indeterminate of this name. If it is new, `identity` gives a polynomial in it that is zero, if any. */
  indeterminate(name: string, identity?: (self: Polynomial) => Polynomial): Polynomial {
    const known = this.indeterminates.get(name);
    if (known) return known;
    const self = monomial(String.fromCharCode(FIRST_CHARACTER + this.indeterminates.size));
    this.indeterminates.set(name, self);
    if (identity) this.assumeZero(identity(self));
    return self;
  }

  assumeZero(zero: Polynomial): void {
    const [from, coefficient] = leadingTerm(zero);
    if (from !== '') this.rules.push({ from, to: minus(monomial(from), scaled(zero, coefficient.inverse())) });
  }

  multiply(p: Polynomial, q: Polynomial): Polynomial {
    const product = new Map<Monomial, Rational>();
    const pending = Array.from(p, ([term, coefficient]) => ({ term, coefficient, by: q }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      this.spend(next.by.size * (1 + this.rules.length / 8 + (next.coefficient.bitLength() / 100) ** 2));
      for (const [other, factor] of next.by) {
        const term = multiplyMonomials(next.term, other);
        const coefficient = next.coefficient.mul(factor);
        const rule = this.rules.find(({ from }) => divideMonomials(term, from) !== undefined);
        if (rule) pending.push({ term: divideMonomials(term, rule.from) as Monomial, coefficient, by: rule.to });
        else addTerm(product, term, coefficient);
      }
    }
    return product;
  }
}
