/** Disjunctions of linear atoms. */
import { type Assignment, Atom } from './atom.js';
import { readAtom } from './notation.js';

/** Holds when one of its atoms does, so the empty clause is false. */
export type Clause = readonly Atom[];

/** Reads atoms joined by `or`, or `false` for the empty clause. */
export function parseClause(text: string): Clause {
  if (text.trim() === 'false') return [];
  const breaks = Array.from(text.matchAll(/\bor\b/g), (match) => match.index);
  return [...breaks, text.length].map((end, i) => new Atom(...readAtom(text, i === 0 ? 0 : breaks[i - 1] + 2, end)));
}

export function formatClause(clause: Clause): string {
  return clause.length === 0 ? 'false' : clause.join(' or ');
}

/** True if an atom is true, false if all are false, and otherwise undefined. */
export function evaluateClause(clause: Clause, assignment: Assignment): boolean | undefined {
  const values = clause.map((atom) => atom.evaluate(assignment));
  return values.includes(true) || (values.includes(undefined) ? undefined : false);
}
