/** A model is checked by reading the script with its values in place of the names. What is left is evaluated. */
import { termsBelow, type Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand, Refusal } from '../refusal.js';
import { range } from '../rules/range.js';
import { Goal } from '../rules/rule.js';
import { nameOf, type Meaning } from '../script/names.js';
import { definitionOf } from '../script/script.js';
import { shown, type Expression } from '../text/expressions.js';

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
  const [unknown] = termsBelow([value]).flatMap((term) => (term.kind === 'symbol' ? term.name : []));
  demand(!unknown, `the model gives no value to ${shown(unknown?.replace(/^\||\|$/g, ''))}`);
  demand(value === terms.true, 'evaluation cannot tell whether the assertions are true in the model');
}

function decided(terms: Terms, literal: Term): Term {
  if (literal === terms.true || literal === terms.false) return literal;
  for (const bits of [64, 256, 1024]) {
    if (isValid(terms, literal, bits)) return terms.true;
    if (isValid(terms, terms.not(literal), bits)) return terms.false;
  }
  return literal;
}

function isValid(terms: Terms, literal: Term, bits: number): boolean {
  try {
    range(new Goal(terms, [literal]), [terms.number(bits)]);
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    terms.budget.spend(0);
    return false;
  }
}
