/**
 * A start for large, loosely tied systems. If a variable can move in a direction that no bound on a sum opposes, it can
 * repair all its sums whatever the others do, so those sums can be set aside, which may free further variables. Repairing
 * in the reverse order then satisfies, say, a chain x₁ < x₂ < … in linear time, where pivots would fill a triangle of
 * the tableau. Only non-basic variables move, within their bounds, so at worst the simplex starts from another point.
 */
import { Rational } from '@ksmt/linear';
import type { Assignment } from './assignment.js';
import type { Bounds } from './bounds.js';
import type { Row } from './row.js';
import type { Tableau } from './tableau.js';

interface Parts {
  readonly tableau: Tableau;
  readonly bounds: Bounds;
  readonly assignment: Assignment;
}

export function repairByPeeling(parts: Parts): void {
  for (const [slack, variable] of peel(parts).reverse()) repair(parts, slack, variable);
}

/** Slacks, each with the variable that is to repair it. */
function peel(parts: Parts): [slack: number, variable: number][] {
  const { tableau, bounds } = parts;
  const remaining = new Set(
    tableau.definitions.flatMap((row, slack) => (row && bounds.isBounded(slack) ? [slack] : [])),
  );
  // For each move (2v is v downward, and 2v + 1 upward), the number of remaining bounds that oppose it.
  const opposed = new Int32Array(2 * tableau.size);
  for (const slack of remaining) for (const move of opposedMoves(parts, slack)) opposed[move]++;
  const free = [...opposed.keys()].filter((move) => opposed[move] === 0);
  const peeled: [number, number][] = [];
  for (const move of free) {
    const variable = move >> 1;
    if (!hasRoom(parts, variable, move % 2 === 1)) continue;
    for (const slack of tableau.occurrences[variable].filter((each) => remaining.delete(each))) {
      peeled.push([slack, variable]);
      for (const other of opposedMoves(parts, slack)) if (--opposed[other] === 0) free.push(other);
    }
  }
  tableau.work += 0.5 * tableau.size;
  return peeled;
}

function opposedMoves({ tableau, bounds }: Parts, slack: number): number[] {
  const { variables, coefficients, size } = tableau.definitions[slack] as Row;
  const moves: number[] = [];
  for (let index = 0; index < size - 1; index++) {
    const raising = Number(coefficients[index] > 0);
    if (bounds.upper[slack]) moves.push(2 * variables[index] + raising);
    if (bounds.lower[slack]) moves.push(2 * variables[index] + 1 - raising);
  }
  return moves;
}

function hasRoom({ tableau, bounds, assignment }: Parts, variable: number, upward: boolean): boolean {
  if (tableau.isBasic[variable] || tableau.columns.sizes[variable] > 0) return false;
  const limit = bounds.get(variable, upward);
  return !limit || assignment.compare(limit) !== 0;
}

function repair({ tableau, assignment }: Parts, slack: number, variable: number): void {
  const bound = assignment.violatedBound(slack);
  if (!bound) return;
  const { real, infinitesimal } = assignment;
  const row = tableau.definitions[slack] as Row;
  const ratio = row.coefficient(row.size - 1).div(row.coefficient(row.indexOf(variable)));
  const value = real.value(variable).add(real.value(slack).sub(bound.value).mul(ratio));
  const drift = infinitesimal.value(slack).sub(Rational.of(bound.shift)).mul(ratio);
  assignment.move(variable, value, infinitesimal.value(variable).add(drift));
  const overshot = assignment.violatedBound(variable);
  if (overshot) assignment.moveToBound(overshot);
  tableau.work += 1;
}
