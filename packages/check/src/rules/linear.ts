/**
 * `linear MULTIPLIER...`: Farkas' lemma, with a multiplier for each literal. Each hypothesis is a bound, which says that
 * its slack is not negative, or is positive. The slacks, times their multipliers, add up to a number that denies this.
 */
import { Fraction } from '../logic/fraction.js';
import { boundOf, summandsOf, type Term } from '../logic/term.js';
import { demand } from '../refusal.js';
import { numberIn, type Rule } from './rule.js';

export const linear: Rule = ({ terms, negations }, hints) => {
  demand(hints.length === negations.length, 'expected a multiplier for each literal');
  const totals = new Map<Term, Fraction>();
  let [constant, strict] = [Fraction.ZERO, false];
  for (const [i, hypothesis] of negations.entries()) {
    const [bound, multiplier] = [boundOf(hypothesis), numberIn(hints[i])];
    demand(bound, 'a literal is not an inequality');
    demand(multiplier.sign() > 0, 'a multiplier is not positive');
    const factor = bound.upper ? multiplier.neg() : multiplier;
    constant = constant.sub(factor.mul(bound.limit));
    strict ||= bound.strict;
    for (const [coefficient, term] of summandsOf(bound.form)) {
      const total = factor.mul(coefficient).add(totals.get(term) ?? Fraction.ZERO);
      terms.budget.spend(factor.weight + coefficient.weight + total.weight + constant.weight);
      totals.set(term, total);
    }
  }
  for (const total of totals.values()) demand(total.sign() === 0, 'the terms do not cancel');
  demand(constant.sign() < 0 || (constant.sign() === 0 && strict), 'the sum is no contradiction');
};
