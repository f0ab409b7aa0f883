/** What clauses say about one variable once the others have values: the precondition of rule (A). */
import { type Assignment, type Atom, partialSum } from '../constraints/atom.js';
import type { Clause } from '../constraints/clause.js';
import type { Rational } from '../rational/rational.js';
import { mirror, negate, type Relation, signSatisfies } from '../relation.js';
import { FeasibleSet } from './feasible-set.js';

/** An atom that the assignment reduces to `variable ⋄ value`. */
export interface Threshold {
  readonly atom: Atom;
  readonly relation: Relation;
  readonly value: Rational;
}

/** A clause whose truth depends on one variable alone. */
export interface Restriction {
  readonly thresholds: readonly Threshold[];
  /** The atoms without the variable, all false. */
  readonly rest: Clause;
}

/** The clauses that some value of the variable could make false. Its own value, if it has one, is ignored. */
export function restrictions(clauses: Iterable<Clause>, variable: string, assignment: Assignment): Restriction[] {
  return [...clauses].flatMap((clause) => restrict(clause, variable, assignment) ?? []);
}

function restrict(clause: Clause, variable: string, assignment: Assignment): Restriction | undefined {
  const thresholds: Threshold[] = [];
  const rest: Atom[] = [];
  for (const atom of clause) {
    const others = partialSum(atom, assignment, variable);
    const coefficient = atom.coefficients.get(variable);
    if (!others) return undefined;
    if (coefficient) {
      const relation = coefficient.sign() > 0 ? atom.relation : mirror(atom.relation);
      thresholds.push({ atom, relation, value: others.div(coefficient).neg() });
    } else if (signSatisfies(others.sign(), atom.relation)) return undefined;
    else rest.push(atom);
  }
  return { thresholds, rest };
}

/** The values of a variable that, together with the assignment, make no clause false. */
export function feasibleSet(clauses: Iterable<Clause>, variable: string, assignment: Assignment): FeasibleSet {
  let feasible = FeasibleSet.ALL;
  for (const { thresholds } of restrictions(clauses, variable, assignment)) {
    const excluded = thresholds.reduce(
      (set, { relation, value }) => set.intersect(FeasibleSet.where(negate(relation), value)),
      FeasibleSet.ALL,
    );
    feasible = feasible.intersect(excluded.complement());
  }
  return feasible;
}
