/** One run of the ordinary solver, which can be paused between any two of its steps. */
import type { DeltaSat, Result, Sat, Statistics, Unknown } from '@ksmt/core';
import type { Checked, OpenCheck } from '@ksmt/smtlib';
import { formulasOf, type Cube } from './cube.js';

/** How a run differs from the session's own. */
export interface Angle {
  readonly cube: Cube;
  /** It is added to the script's seed. */
  readonly seed: number;
}

const SEEDS = 2 ** 32;
/** Most cubes have no solution, and each would repeat the search for one. Whole runs lean either way in turn. */
const REFUTING = { witness: 0.15, algebra: 0.15, simulation: 0.05 };
const SOLVING = { witness: 3, simulation: 3 };

export class Attempt {
  statistics: Statistics = {};
  /** With objectives: what it would answer if it were stopped now. */
  best: Sat | DeltaSat | Unknown | undefined;
  /** A value of the objective that another run has reached. */
  cutoff: string | undefined;
  private readonly signal = { aborted: false };
  private readonly steps: Generator<undefined, Checked>;

  /** With no angle, it is the run that one thread alone would make. */
  constructor(check: OpenCheck, angle?: Angle) {
    const variation = angle && {
      options: { timeout: 0, seed: ((check.options.seed ?? 0) + angle.seed) % SEEDS },
      restrictions: formulasOf(angle.cube, check),
    };
    const onProgress = (statistics: Statistics): void => void (this.statistics = statistics);
    const onImprovement = (best: Sat | DeltaSat | Unknown): void => void (this.best = best);
    const cutoff = (): string | undefined => this.cutoff;
    const shares = angle && (angle.cube.length > 0 || angle.seed % 2 === 0 ? REFUTING : SOLVING);
    this.steps = check.start({ signal: this.signal, onProgress, onImprovement, cutoff, shares }, variation);
  }

  /** Works until it has a result, or until `isDue` says that its turn is over. */
  advance(isDue: () => boolean): Result | undefined {
    for (;;) {
      const step = this.steps.next();
      if (step.done) {
        this.statistics = step.value.statistics;
        return step.value.result;
      }
      if (isDue()) return undefined;
    }
  }

  /** Ends it as a time limit does: with the best point that it has found, or else with `unknown`. */
  stop(): Result {
    this.signal.aborted = true;
    return this.advance(() => false) as Result;
  }
}

/** The answer of a run that was stopped from outside, when it had got as far as `best`. */
export function stoppedAt(best: Attempt['best'], stop: Unknown): Sat | DeltaSat | Unknown {
  const objectives = best?.objectives?.map((each) =>
    each.status === 'open' ? { ...each, reason: stop.reason } : each,
  );
  return best ? { ...('model' in best ? best : stop), objectives } : stop;
}

/** The sum of the counters, apart from the time. */
export function totalOf(all: Iterable<Statistics>): Record<string, number> {
  const total: Record<string, number> = {};
  for (const statistics of all) {
    for (const [name, count] of Object.entries(statistics))
      if (name !== 'seconds') total[name] = (total[name] ?? 0) + count;
  }
  return total;
}
