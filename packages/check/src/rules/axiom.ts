/** `axiom "NAME" TERM...`: the clause has every literal of an instance of an axiom, but for those that are plainly false. */
import { AXIOMS } from '../logic/axioms.js';
import type { Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';
import { shown } from '../text/expressions.js';
import { termsOf } from '../text/notation.js';
import { termIn, textIn, type Rule } from './rule.js';

export const axiom: Rule = (goal, [name, ...args]) => {
  for (const literal of axiomAt(goal.terms, textIn(name), args.map(termIn))) {
    demand(goal.supposes(goal.terms.not(literal)), 'the clause lacks a literal of the axiom');
  }
};

export function axiomAt(terms: Terms, name: string, args: readonly Term[]): Term[] {
  const clause = AXIOMS.get(name);
  demand(clause, `there is no axiom ${shown(name)}`);
  return termsOf(terms, clause, ['x', 'y', 'z'].slice(0, args.length), args);
}
