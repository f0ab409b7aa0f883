import { instantiate } from '../logic/replace.js';
import type { Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';
import { termIn, type Rule } from './rule.js';

/** `instance FORALL TERM`: the formula is true, yet its body is false at the term. */
export const instance: Rule = (goal, hints) => {
  const [formula, value] = [termIn(hints[0]), termIn(hints[1])];
  const body = bodyAt(goal.terms, formula, value);
  demand(goal.supposes(formula) && goal.supposes(goal.terms.not(body)), 'the clause is not that instance');
};

/**
 * `witness FORALL`: the formula is false, yet its body is true at its witness. No script can name that constant,
 * so it may be taken to be a value at which the body is false, if there is one.
 */
export const witness: Rule = (goal, hints) => {
  const formula = termIn(hints[0]);
  const body = bodyAt(goal.terms, formula, goal.terms.witness(formula));
  demand(goal.supposes(goal.terms.not(formula)) && goal.supposes(body), 'the clause is not that of the witness');
};

export function bodyAt(terms: Terms, formula: Term, value: Term): Term {
  demand(formula.kind === 'forall', "expected a 'forall'");
  const [variable, body] = formula.args;
  demand(value.free.length === 0, 'an instance has a variable of a quantifier');
  const fits = value.sort === variable.sort || (value.sort === 'Int' && variable.sort === 'Real');
  demand(fits, 'an instance has the wrong sort');
  return instantiate(terms, body, variable, value);
}
