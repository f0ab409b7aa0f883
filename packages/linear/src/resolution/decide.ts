/**
 * Conflict resolution as a decision procedure: the rules (A), (R) and (B) of the ksmt calculus. Variables get values in
 * a fixed order. One with no value left gives a resolvent, which is learnt, and the search goes back to that clause's
 * last variable. Each resolvent is new, and under a fixed order only finitely many atoms can be derived, so this ends.
 */
import { Atom } from '../constraints/atom.js';
import { type Clause, evaluateClause, parseClause } from '../constraints/clause.js';
import type { Rational } from '../rational/rational.js';
import { Derivations } from './derivations.js';
import { resolve } from './resolvent.js';
import { feasibleSet } from './restriction.js';

export type Decision =
  | { readonly status: 'sat'; readonly model: ReadonlyMap<string, Rational> }
  | {
      readonly status: 'unsat';
      /**
       * Given when each constraint is a single atom other than `!=`: a multiplier for each, such that the constraints,
       * read as `left - right ≤ 0` or `right - left ≤ 0`, add up to a false comparison of constants. An equation is read
       * as `left - right = 0`, and only its multiplier can be negative.
       */
      readonly multipliers?: readonly Rational[];
    };

/** Decides whether constraints, given as clauses, atoms or text, have a common rational solution. */
export function decide(constraints: Iterable<Clause | Atom | string>): Decision {
  const clauses = Array.from(constraints, toClause);
  const isConjunction = clauses.every((clause) => clause.length === 1 && clause[0].relation !== '!=');
  const derivations = new Derivations();
  const unsat = (refuted?: Atom): Decision =>
    isConjunction
      ? { status: 'unsat', multipliers: derivations.multipliers(clauses.flat(), refuted) }
      : { status: 'unsat' };

  const model = new Map<string, Rational>();
  const falseClause = clauses.find((clause) => evaluateClause(clause, model) === false);
  if (falseClause) return unsat(falseClause[0]);

  const order = variablesByFrequency(clauses);
  const levels = new Map(order.map((variable, level) => [variable, level]));
  const byLevel = order.map((): Clause[] => []);
  for (const clause of clauses) byLevel[lastLevel(clause, levels)]?.push(clause);

  // Values above the current level stay in the model: no clause of this level reads them, and they are tried first later.
  for (let level = 0; level < order.length;) {
    const variable = order[level];
    const feasible = feasibleSet(byLevel[level], variable, model);
    const saved = model.get(variable);
    const value = saved && feasible.has(saved) ? saved : feasible.simplest();
    if (value) {
      model.set(variable, value);
      level++;
      continue;
    }
    const learnt = resolve(byLevel[level], variable, model, (lower, upper) => derivations.add(lower, upper)) as Clause;
    if (learnt.length === 0) return unsat();
    level = lastLevel(learnt, levels);
    byLevel[level].push(learnt);
  }
  return { status: 'sat', model };
}

function toClause(constraint: Clause | Atom | string): Clause {
  if (typeof constraint === 'string') return parseClause(constraint);
  return constraint instanceof Atom ? [constraint] : constraint;
}

/** The most frequent first, since the last are eliminated first and should make few resolvents. */
function variablesByFrequency(clauses: readonly Clause[]): string[] {
  const counts = new Map<string, number>();
  for (const atom of clauses.flat()) {
    for (const variable of atom.coefficients.keys()) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([variable]) => variable);
}

function lastLevel(clause: Clause, levels: ReadonlyMap<string, number>): number {
  let last = -1;
  for (const atom of clause) {
    for (const variable of atom.coefficients.keys()) last = Math.max(last, levels.get(variable) as number);
  }
  return last;
}
