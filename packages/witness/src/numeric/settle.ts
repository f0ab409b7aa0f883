/** All that doubles can do from one start: a descent, a second one if the scales were wrong, and a dive for integers. */
import type { Task } from '@ksmt/terms';
import type { Descent, Outcome, Settings } from './descent.js';
import { roundIntegers } from './dive.js';

/** A distance or a value below this is small for a variable whose scale was taken to be 1. */
const SMALL = 1e-3;

/** Moves x towards a point that misses no non-linear row by more than the slack. */
export function* settle(descent: Descent, x: Float64Array, settings: Settings): Task<never, Outcome> {
  const { slack = 0 } = settings;
  let outcome = yield* descent.run(x, settings);
  const mayBeMisscaled = outcome.distance < SMALL && x.some((value) => value !== 0 && Math.abs(value) < SMALL);
  if (!outcome.settled && settings.scaling !== 'natural' && mayBeMisscaled) {
    const trial = x.slice();
    const relative = yield* descent.run(trial, { slack, scaling: 'relative' });
    if (relative.settled) {
      x.set(trial);
      outcome = relative;
    }
  }
  const hasIntegers = descent.system.unknowns.some((variable) => variable.integer);
  return hasIntegers && outcome.distance < SMALL ? yield* roundIntegers(descent, x, slack) : outcome;
}
