/**
 * Turns points into answers. The first δ-point is not the end: it is kept, and the search goes on for a bounded, counted
 * effort in the hope of an exact answer.
 */
import type { Meter, Point } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Calculus } from '../calculus.js';
import { Candidate, type Setting } from '../candidate.js';
import type { Settings } from '../options.js';
import type { DeltaSat, Result } from '../result.js';
import { TUNING } from './tuning.js';

export class Answers {
  /** The δ-point that is kept. */
  kept: DeltaSat | undefined;
  /** The point of the last answer, final or kept. */
  point: Point | undefined;
  private readonly calculus: Calculus;
  private readonly meter: Meter;
  private readonly settings: Settings;
  private readonly start: number;
  private effortLimit = Infinity;

  constructor(calculus: Calculus, meter: Meter, settings: Settings) {
    this.calculus = calculus;
    this.meter = meter;
    this.settings = settings;
    this.start = meter.spent;
  }

  /** By how much the effort for an exact answer is exceeded. */
  get overrun(): number {
    return this.meter.spent - this.effortLimit;
  }

  /** The final answer, if the witness gives one. */
  offer(setting: Setting, witness: Witness): Result | undefined {
    const { calculus, meter, settings } = this;
    const candidate = new Candidate(setting, witness);
    const result =
      calculus.finalSat(candidate) ?? (this.kept ? undefined : calculus.finalDeltaSat(candidate, settings.delta));
    if (!result) return undefined;
    this.point = witness.point;
    if (result.status === 'sat' || !settings.refine || settings.linearisation !== 'auto') return result;
    this.kept = result;
    this.effortLimit = meter.spent + TUNING.refinement + TUNING.refinementShare * (meter.spent - this.start);
    return undefined;
  }
}
