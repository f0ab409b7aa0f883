/**
 * Rule (R): arithmetical resolution (Korovin, Tsiskaridze and Voronkov, "Conflict resolution", 2009). From A ∨ l ≤ z
 * and B ∨ z ≤ u follows A ∨ B ∨ l ≤ u. When no value of z is left, the stretches that the clauses exclude cover the
 * line. Sweeping it from the left, and resolving each clause's upper bounds against the lower bounds of the one before,
 * ends in a clause without z, all of whose atoms are false under the assignment.
 */
import { type Assignment, Atom } from '../constraints/atom.js';
import type { Clause } from '../constraints/clause.js';
import type { Rational } from '../rational/rational.js';
import { signSatisfies } from '../relation.js';
import { comparePlaces, type Place } from './feasible-set.js';
import { type Restriction, restrictions, type Threshold } from './restriction.js';

/** An atom's sum times a factor, which makes it negative (or zero, unless strict) and gives z the coefficient ±1. */
export interface Side {
  readonly atom: Atom;
  readonly factor: Rational;
  readonly strict: boolean;
}

/** A clause that is false from the sweep's place up to `end`, weakened to bounds on z. */
interface Stretch {
  readonly rest: Clause;
  readonly uppers: readonly Side[];
  readonly lowers: readonly Side[];
  /** Undefined for infinity. */
  readonly end: Place | undefined;
}

/**
 * A clause that the given ones imply, that lacks the variable, and that is false under the assignment. There is one
 * exactly when the variable's feasible set is empty; otherwise the result is undefined.
 */
export function resolvent(clauses: Iterable<Clause>, variable: string, assignment: Assignment): Clause | undefined {
  return resolve(clauses, variable, assignment, addSides);
}

/** The same, with a say in how a lower and an upper bound are added. */
export function resolve(
  clauses: Iterable<Clause>,
  variable: string,
  assignment: Assignment,
  add: (lower: Side, upper: Side) => Atom,
): Clause | undefined {
  const candidates = restrictions(clauses, variable, assignment);
  const atoms: Atom[] = [];
  let previous: Stretch | undefined;
  do {
    const stretches = candidates.flatMap((each) => stretchFrom(previous?.end, each, variable) ?? []);
    if (stretches.length === 0) return undefined;
    const next = stretches.reduce((best, each) => (isBetter(each, best) ? each : best));
    for (const atom of next.rest) atoms.push(atom);
    for (const lower of previous?.lowers ?? []) for (const upper of next.uppers) atoms.push(add(lower, upper));
    previous = next;
  } while (previous.end);
  const distinct = new Map(atoms.filter((atom) => atom.coefficients.size > 0).map((atom) => [atom.toString(), atom]));
  return [...distinct.values()];
}

export function addSides(lower: Side, upper: Side): Atom {
  const coefficients = [lower, upper].flatMap(({ atom, factor }) =>
    Array.from(atom.coefficients, ([variable, coefficient]) => [variable, coefficient.mul(factor)] as const),
  );
  const constant = lower.atom.constant.mul(lower.factor).add(upper.atom.constant.mul(upper.factor));
  return new Atom(coefficients, constant, lower.strict || upper.strict ? '<' : '<=');
}

/** The one that reaches further, or else the shorter clause. */
function isBetter(a: Stretch, b: Stretch): boolean {
  const reach = a.end && b.end ? comparePlaces(a.end, b.end) : Number(!a.end) - Number(!b.end);
  return (reach || b.rest.length + b.uppers.length - a.rest.length - a.uppers.length) > 0;
}

/** The stretch that a clause excludes just right of a place (of -∞, if undefined), if it is false there. */
function stretchFrom(
  place: Place | undefined,
  { thresholds, rest }: Restriction,
  variable: string,
): Stretch | undefined {
  const uppers: Side[] = [];
  const lowers: Side[] = [];
  let end: Place | undefined;
  for (const threshold of thresholds) {
    const { relation, value } = threshold;
    const sign = place ? place.value.compare(value) || Number(place.after) : -1;
    if (signSatisfies(sign, relation)) return undefined;
    // z ≠ t is z < t ∨ z > t, and z = t implies whichever of z ≤ t and z ≥ t is false here.
    if (sign > 0 || signSatisfies(-1, relation)) uppers.push(sideOf(threshold, variable, true));
    if (sign < 0 || signSatisfies(1, relation)) {
      const lower = sideOf(threshold, variable, false);
      const start = { value, after: lower.strict };
      lowers.push(lower);
      if (!end || comparePlaces(start, end) < 0) end = start;
    }
  }
  return { rest, uppers, lowers, end };
}

function sideOf({ atom, relation }: Threshold, variable: string, isUpper: boolean): Side {
  const factor = (atom.coefficients.get(variable) as Rational).inverse();
  return { atom, factor: isUpper ? factor : factor.neg(), strict: !signSatisfies(0, relation) };
}
