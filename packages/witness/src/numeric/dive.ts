/**
 * Diving, as in mixed-integer programming: fix one unknown at a time, and let a descent repair the rest. It makes
 * integer variables integral. It also takes a degenerate solution, which no rounding of all values at once would keep,
 * to one with simple values.
 */
import type { Task } from '@ksmt/terms';
import type { Descent, Outcome } from './descent.js';

/** After so many unknowns in a row that would not move, the solution is taken to be rigid. */
const MOST_FAILURES = 4;

/** Fixes every integer unknown, the most nearly integral first. */
export function* roundIntegers(descent: Descent, x: Float64Array, slack: number): Task<never, Outcome> {
  const open = descent.system.unknowns.flatMap((variable, j) => (variable.integer ? [j] : []));
  const frozen = new Uint8Array(x.length);
  for (;;) {
    const j = takeNearestToInteger(open, x);
    const saved = x.slice();
    const nearest = Math.round(x[j]);
    frozen[j] = 1;
    x[j] = nearest;
    let outcome = yield* descent.run(x, { slack, frozen });
    const other = nearest + (saved[j] < nearest ? -1 : 1);
    if (!outcome.settled && descent.system.lower[j] <= other && other <= descent.system.upper[j]) {
      x.set(saved);
      x[j] = other;
      outcome = yield* descent.run(x, { slack, frozen });
    }
    if (!outcome.settled || open.length === 0) return outcome;
    yield;
  }
}

/** Moves as many unknowns of a solution as it can to integers, and tells whether any moved. */
export function* simplifyValues(descent: Descent, x: Float64Array): Task<never, boolean> {
  const { unknowns, lower, upper } = descent.system;
  const frozen = Uint8Array.from(unknowns, (variable) => (variable.integer ? 1 : 0));
  const open = unknowns.flatMap((_, j) => (frozen[j] ? [] : [j]));
  let hasMoved = false;
  for (let failures = 0; open.length > 0 && failures < MOST_FAILURES;) {
    const j = takeNearestToInteger(open, x);
    const nearest = Math.round(x[j]);
    for (const value of [nearest, nearest + (x[j] < nearest ? -1 : 1)]) {
      if (frozen[j] || value < lower[j] || value > upper[j]) continue;
      const trial = x.with(j, value);
      frozen[j] = 1;
      if (value === x[j]) continue;
      if ((yield* descent.run(trial, { frozen })).clear) {
        x.set(trial);
        hasMoved = true;
        failures = -1;
      } else frozen[j] = 0;
      yield;
    }
    if (!frozen[j] || failures < 0) failures++;
  }
  return hasMoved;
}

function takeNearestToInteger(open: number[], x: Float64Array): number {
  const gapOf = (j: number): number => Math.abs(x[j] - Math.round(x[j]));
  const position = open.reduce((best, j, i) => (gapOf(j) < gapOf(open[best]) ? i : best), 0);
  return open.splice(position, 1)[0];
}
