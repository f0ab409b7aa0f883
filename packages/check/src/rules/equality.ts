/** Equals for equals. */
import { Fraction } from '../logic/fraction.js';
import { replace } from '../logic/replace.js';
import type { Term } from '../logic/term.js';
import { demand } from '../refusal.js';
import { listIn, termIn, type Goal, type Rule } from './rule.js';

/**
 * `rewrite FORMULA HINT...`: the formula is a hypothesis, and rewritten it denies one. A hint is a hypothesis, which is
 * replaced by `true`, or `[FROM TO]`, two terms that a hypothesis says are equal.
 */
export const rewrite: Rule = (goal, [subject, ...hints]) => {
  const { terms } = goal;
  const images = new Map<Term, Term>();
  for (const hint of hints) {
    if (Array.isArray(hint)) {
      const [from, to] = [termIn(listIn(hint)[0]), termIn(listIn(hint)[1])];
      demand(goal.supposes(terms.compare(from, '=', to)), 'no hypothesis says that two terms are equal');
      const [multiple, base] = terms.multipleIn(from);
      if (base) images.set(base, terms.scale(Fraction.ONE.div(multiple), to));
    } else {
      const fact = termIn(hint);
      demand(goal.supposes(fact), 'a formula to replace is no hypothesis');
      images.set(fact.kind === 'not' ? fact.args[0] : fact, fact.kind === 'not' ? terms.false : terms.true);
    }
  }
  demand(goal.supposes(termIn(subject)), 'the formula to rewrite is no hypothesis');
  demand(
    goal.supposes(terms.not(replace(terms, termIn(subject), images))),
    'the rewritten formula denies no hypothesis',
  );
};

/** `congruence LEFT RIGHT`: one function has equal arguments and different values. */
export const congruence: Rule = (goal, hints) => {
  const [left, right] = [termIn(hints[0]), termIn(hints[1])];
  demand(left.kind === 'symbol' || left.kind === 'function', 'a term is no application');
  const isAlike = right.kind === left.kind && right.name === left.name && right.args.length === left.args.length;
  // Symbols of different sorts are different symbols, whatever their names.
  demand(isAlike && (left.kind === 'function' || left.sort === right.sort), 'the terms apply different functions');
  const areEqual = left.args.every((arg, i) => arg === right.args[i] || compares(goal, arg, right.args[i], true));
  demand(areEqual, 'no hypothesis says that two arguments are equal');
  demand(compares(goal, left, right, false), 'no hypothesis says that the values differ');
};

/** Whether the hypotheses say that two numbers, or two formulas, are equal, or are not. */
function compares(goal: Goal, a: Term, b: Term, equal: boolean): boolean {
  const { terms } = goal;
  if (a.sort !== 'Bool') return goal.supposes(equal ? terms.compare(a, '=', b) : terms.not(terms.compare(a, '=', b)));
  const pair = [a, equal ? b : terms.not(b)];
  return pair.every((each) => goal.supposes(each)) || pair.every((each) => goal.supposes(terms.not(each)));
}
