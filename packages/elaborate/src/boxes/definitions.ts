/**
 * Hypotheses as the rule `enclose` takes them. A variable that an equation defines is rewritten away, which takes a
 * dimension from the boxes, and an equation, which no box satisfies. The other equations become two bounds each.
 */
import {
  boundOf,
  Fraction,
  isOperation,
  replace,
  summandsOf,
  termsBelow,
  type Term,
  type Terms,
} from '@ksmt/check/kernel';
import type { Step } from '../proof/step.js';

export interface Prepared {
  readonly hypotheses: readonly Term[];
  /** By unit propagation, these lead from the hypotheses that were given to those above. */
  readonly steps: readonly Step[];
}

const halvesOf = (hypothesis: Term): readonly Term[] => (hypothesis.kind === 'and' ? hypothesis.args : [hypothesis]);

export function withoutDefinitions(terms: Terms, given: readonly Term[]): Prepared {
  const hypotheses = new Set(given.flatMap(halvesOf));
  const steps: Step[] = [];
  const uses = new Map<Term, Term[]>();
  const enter = (hypothesis: Term): void => {
    hypotheses.add(hypothesis);
    for (const variable of variablesIn(terms, [hypothesis])) {
      if (!uses.get(variable)?.push(hypothesis)) uses.set(variable, [hypothesis]);
    }
  };
  for (const hypothesis of hypotheses) enter(hypothesis);
  // The loop also reaches the hypotheses that it adds.
  for (const hypothesis of hypotheses) {
    const bound = boundOf(hypothesis);
    if (!bound || bound.strict) continue;
    const [form, limit] = [bound.form, terms.number(bound.limit)];
    const halves = halvesOf(terms.compare(form, '=', limit));
    const chosen = halves.every((half) => hypotheses.has(half)) && definedBy(terms, form, uses);
    if (!chosen) continue;
    const [coefficient, variable] = chosen;
    const value = terms.sub(variable, terms.scale(Fraction.ONE.div(coefficient), terms.sub(form, limit)));
    for (const half of halves) hypotheses.delete(half);
    for (const old of uses.get(variable) ?? []) {
      if (!hypotheses.delete(old)) continue;
      const rewritten = replace(terms, old, new Map([[variable, value]]));
      if (rewritten === terms.true) continue;
      const clause = [...[old, ...halves].map((each) => terms.not(each)), rewritten];
      steps.push({ clause, rule: 'rewrite', hints: [old, [variable, value]] });
      for (const half of halvesOf(rewritten)) if (!hypotheses.has(half)) enter(half);
    }
  }
  return { hypotheses: [...hypotheses], steps };
}

/** The terms that count as variables. */
export function variablesIn(terms: Terms, roots: readonly Term[]): Term[] {
  const enters = (term: Term): boolean => isOperation(term) || ['atom', 'not', 'and'].includes(term.kind);
  const below = termsBelow(roots, enters);
  terms.budget.spend(3 * below.length);
  return below.filter((term) => !enters(term));
}

/** A summand that is a variable on which no other depends. One with bounds makes the better side of a box. */
function definedBy(
  terms: Terms,
  form: Term,
  uses: ReadonlyMap<Term, readonly Term[]>,
): readonly [Fraction, Term] | undefined {
  const summands = summandsOf(form);
  const inner = new Set(termsBelow(summands.flatMap(([, term]) => term.args)));
  terms.budget.spend(3 * inner.size);
  const boundsOn = (term: Term): number => uses.get(term)?.filter((use) => boundOf(use)?.form === term).length ?? 0;
  return summands
    .filter(([, term]) => !isOperation(term) && !inner.has(term) && (term.sort === 'Real' || term === form))
    .sort(([, a], [, b]) => boundsOn(a) - boundsOn(b) || b.id - a.id)
    .at(0);
}
