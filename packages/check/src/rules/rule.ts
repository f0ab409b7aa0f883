/**
 * What all rules share. A step states a clause. Its rule supposes that every literal is false, follows the step's hints,
 * and returns only if that leads to a contradiction.
 */
import type { Fraction } from '../logic/fraction.js';
import { valueOf, type Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';

export type Rule = (goal: Goal, hints: readonly Hint[]) => void;

/** An earlier step. */
export interface Premise {
  readonly clause: readonly Term[];
}

export type Hint = Term | Premise | string | readonly Hint[];

export class Goal {
  readonly terms: Terms;
  /** The negation of each literal, in the clause's order. */
  readonly negations: readonly Term[];
  /** The negations, and the arguments of those that are conjunctions, such as the two halves of an equation. */
  readonly hypotheses: ReadonlySet<Term>;

  constructor(terms: Terms, clause: readonly Term[]) {
    this.terms = terms;
    this.negations = clause.map((literal) => terms.not(literal));
    for (const negation of this.negations) terms.budget.spend(negation.args.length);
    this.hypotheses = new Set(this.negations.flatMap((each) => (each.kind === 'and' ? [each, ...each.args] : [each])));
  }

  /** Whether the formula is a hypothesis, or a conjunction of hypotheses. */
  supposes(formula: Term): boolean {
    this.terms.budget.spend(1 + formula.args.length);
    return (
      this.hypotheses.has(formula) || (formula.kind === 'and' && formula.args.every((a) => this.hypotheses.has(a)))
    );
  }
}

export function termIn(hint: Hint | undefined): Term {
  demand(typeof hint === 'object' && 'kind' in hint, 'expected a term among the hints');
  return hint;
}

export function numberIn(hint: Hint | undefined): Fraction {
  const value = valueOf(termIn(hint));
  demand(value, 'expected a number among the hints');
  return value;
}

export function listIn(hint: Hint | undefined): readonly Hint[] {
  demand(typeof hint === 'object' && 'length' in hint, 'expected a list among the hints');
  return hint;
}

export function textIn(hint: Hint | undefined): string {
  demand(typeof hint === 'string', 'expected a string among the hints');
  return hint;
}
