/** A model is checked by reading the script with its values in place of the names. What is left is evaluated. */
import { termsBelow, type Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand, Refusal } from '../refusal.js';
import { RULES } from '../rules/index.js';
import { Goal } from '../rules/rule.js';
import { nameOf, type Meaning } from '../script/names.js';
import { definitionOf } from '../script/script.js';
import { printable, shown, type Expression } from '../text/expressions.js';

/** `(define-fun NAME ((PARAMETER SORT)...) SORT BODY)`. The body can use no name of the script. */
export function define(model: Map<string, Meaning>, [head, ...rest]: readonly Expression[]): void {
  demand(head === 'define-fun', `expected a define-fun, not ${shown(head)}`);
  demand(!model.has(nameOf(rest[0])), `${shown(rest[0])} is defined twice`);
  model.set(nameOf(rest[0]), definitionOf(rest, new Map()));
}

/** Throws a `Refusal` unless the formula is plainly true. */
export function confirm(terms: Terms, formula: Term): void {
  const values = new Map<Term, Term>();
  for (const term of termsBelow([formula], ({ kind }) => kind !== 'forall')) {
    const args = term.args.map((arg) => values.get(arg) ?? arg);
    const rebuilt = term.kind === 'forall' ? term : terms.rebuild(term, args);
    values.set(term, term.kind === 'atom' ? decided(terms, rebuilt) : rebuilt);
  }
  const value = values.get(formula) ?? formula;
  demand(value !== terms.false, 'an assertion is not true in the model');
  const unknown = termsBelow([value]).find((term) => term.kind === 'symbol');
  demand(
    !unknown,
    `the model gives no value to ${printable(unknown?.kind === 'symbol' ? unknown.name.slice(0, 60) : '')}`,
  );
  demand(value === terms.true, 'evaluation cannot tell whether the assertions are true in the model');
}

function decided(terms: Terms, literal: Term): Term {
  if (literal === terms.true || literal === terms.false) return literal;
  return isValid(terms, literal) ? terms.true : isValid(terms, terms.not(literal)) ? terms.false : literal;
}

function isValid(terms: Terms, literal: Term): boolean {
  return ['range', 'enclose'].some((rule) => {
    try {
      RULES.get(rule)?.(new Goal(terms, [literal]), []);
      return RULES.has(rule);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      terms.budget.spend(0);
      return false;
    }
  });
}
