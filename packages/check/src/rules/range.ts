/**
 * `range BITS TERM`: the bounds among the hypotheses give ranges to the term and to its arguments, and the term's own range
 * has nothing in common with the one that follows from its arguments. Without a term, every subterm of the bounds is
 * treated so, from the leaves up. Irrational ends are computed to about BITS bits, or 128.
 */
import { boundOf, termsBelow, valueOf, type Term } from '../logic/term.js';
import { imageOf } from '../range/images.js';
import { Numerics } from '../range/numerics.js';
import { add, EVERYTHING, meet, point, scale, type Range } from '../range/ranges.js';
import { demand, Refusal } from '../refusal.js';
import { numberIn, termIn, type Rule } from './rule.js';

const MOST_BITS = 2048;

export const range: Rule = ({ terms, hypotheses }, [precision, subject]) => {
  const bits = precision ? Number(numberIn(precision).toString()) : 128;
  demand(bits >= 8 && bits <= MOST_BITS, `the precision is not a whole number from 8 to ${MOST_BITS}`);
  const numerics = new Numerics(bits, terms.budget);
  const ranges = new Map<Term, Range>();
  /** False if nothing is left. */
  const narrows = (term: Term, by: Range): boolean => {
    const common = meet(rangeOf(term), by);
    if (common) ranges.set(term, common);
    return common !== undefined;
  };
  const rangeOf = (term: Term): Range => {
    const [known, value] = [ranges.get(term), valueOf(term)];
    if (known || value) return known ?? point(value ?? 0);
    const { form, scale: factor, offset } = terms.formOf(term);
    return add(scale(factor, ranges.get(form) ?? EVERYTHING), point(offset));
  };
  for (const { form, limit, upper, strict } of [...hypotheses].flatMap((each) => boundOf(each) ?? [])) {
    const end = { value: limit, open: strict };
    if (!narrows(form, upper ? [EVERYTHING[0], end] : [end, EVERYTHING[1]])) return;
  }
  const isOperation = ({ kind }: Term): boolean => kind === 'sum' || kind === 'product' || kind === 'function';
  const subjects = subject
    ? [terms.multipleIn(termIn(subject))[1] ?? terms.true]
    : termsBelow(ranges.keys(), isOperation);
  for (const term of subjects.filter(isOperation)) {
    if (!narrows(term, imageOf(numerics, term, term.args.map(rangeOf)))) return;
  }
  throw new Refusal('the ranges leave room for a solution');
};
