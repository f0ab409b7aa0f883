import { termsBelow, type Term } from './term.js';
import type { Terms } from './terms.js';

/**
 * The root with subterms replaced, from the leaves up. A subterm is looked up as it stands, and else again once its
 * arguments are replaced, then also as a multiple or a negation. If each key has the value of its image, so has the root.
 * Quantifiers are not entered.
 */
export function replace(terms: Terms, root: Term, images: ReadonlyMap<Term, Term>): Term {
  const enters = (term: Term): boolean => !images.has(term) && term.kind !== 'forall';
  return transform(terms, root, enters, (term) => {
    const isWrapped = term.kind === 'not' || (term.kind === 'sum' && term.args.length === 1);
    const inner = isWrapped ? images.get(term.args[0]) : undefined;
    return images.get(term) ?? (inner && terms.rebuild(term, [inner]));
  });
}

/** The formula with a term for its free variable. The term has no free variables, so no quantifier can capture one. */
export function instantiate(terms: Terms, formula: Term, variable: Term, value: Term): Term {
  const enters = (term: Term): boolean => term.free.includes(variable);
  return transform(terms, formula, enters, (term) => (term === variable ? value : undefined));
}

function transform(
  terms: Terms,
  root: Term,
  enters: (term: Term) => boolean,
  imageOf: (term: Term) => Term | undefined,
): Term {
  const done = new Map<Term, Term>();
  for (const term of termsBelow([root], enters)) {
    terms.budget.spend(5 + term.args.length + term.free.length);
    const args = enters(term) ? term.args.map((arg) => done.get(arg) ?? arg) : term.args;
    const rebuilt = terms.rebuild(term, args);
    done.set(term, imageOf(rebuilt) ?? rebuilt);
  }
  return done.get(root) ?? root;
}
