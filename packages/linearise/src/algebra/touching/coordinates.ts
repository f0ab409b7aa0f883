/**
 * Changes of variable that move a touching point to a rational one: from a multiple of π, from infinity, or from the
 * diagonal x = y. And a variable in which every claim is periodic need only be searched over one period. Each result
 * has a solution if the claims have one.
 */
import { Rational } from '@ksmt/linear';
import { Fractions, nodesBelow, variablesOf, type Node } from '@ksmt/terms';
import { NON_POSITIVE, NON_NEGATIVE, ZERO, type Claim, type Reason } from '../claim.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOfSigns, signsOfRange } from '../ranges/range.js';
import { replace } from '../rewriting.js';
import type { Workspace } from '../workspace.js';

/** Periods to try, in whole turns. */
const PERIODS = [1, 2, 12];

/** Bounds that hold a whole period of each variable that has one. They need no premises. */
export function periodBounds(space: Workspace, claims: readonly Claim[]): Claim[] {
  const { graph } = space;
  const terms = claims.map(({ term }) => term);
  return variablesOf(terms).flatMap((x) => {
    const turns = PERIODS.find((count) => {
      const shifted = graph.add(x, graph.scale(Rational.of(2 * count), graph.apply('pi', [])));
      return !x.integer && replace(space, claims, x, shifted, 0n).every(({ term }, i) => term === terms[i]);
    });
    if (!turns) return [];
    return [NON_POSITIVE, NON_NEGATIVE].map((signs, i) => ({
      term: graph.add(x, space.number((i === 0 ? -4 : 4) * turns)),
      signs,
      why: 0n,
    }));
  });
}

export function* changesOfVariable(space: Workspace, claims: readonly Claim[], ranges: Ranges): Generator<Claim[]> {
  const { graph } = space;
  const nodes = nodesBelow(claims.map(({ term }) => term));
  const variables = nodes.filter((node) => node.kind === 'variable');
  const pi = graph.apply('pi', []);
  const fresh = graph.variable('t');
  const change = (x: Node, value: Node, why: Reason = 0n): Claim[] => replace(space, claims, x, value, why);
  const [x, y] = variables;
  if (variables.length === 2) yield change(x, graph.add(y, fresh));
  if (variables.length !== 1) return;
  const range = ranges.of(x);
  if (!(range.lower && range.upper) && !(signsOfRange(range) & ZERO)) {
    yield change(x, graph.power(fresh, -1), reasonOfSigns(range));
  }
  if (!nodes.includes(pi)) return;
  const fractions = new Fractions(space.graph, space.effort);
  yield change(x, graph.mul(pi, fresh)).map((claim) => {
    const term = fractions.normalForm(space.divide(claim.term, pi));
    return term.linear ? { ...claim, term } : claim;
  });
}
