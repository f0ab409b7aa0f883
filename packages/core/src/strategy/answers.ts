/**
 * Turns points into answers. The first δ-point is not the end: it is kept, and the search goes on for a bounded, counted
 * effort in the hope of an exact answer.
 */
import type { Meter } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Calculus } from '../calculus.js';
import { Candidate, type Setting } from '../candidate.js';
import type { Settings } from '../options.js';
import type { DeltaSat, Result } from '../result.js';

/** The effort after the first δ-point: this much, and half of what finding it took. */
const REFINEMENT = 600_000;

export class Answers {
  /** The δ-point that is kept. */
  kept: DeltaSat | undefined;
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

  /** Whether the effort for an exact answer is used up. */
  get exhausted(): boolean {
    return this.meter.spent > this.effortLimit;
  }

  /** The final answer, if the witness gives one. */
  offer(setting: Setting, witness: Witness): Result | undefined {
    const { calculus, meter, settings } = this;
    const candidate = new Candidate(setting, witness);
    const sat = calculus.finalSat(candidate);
    if (sat || this.kept) return sat;
    const near = calculus.finalDeltaSat(candidate, settings.delta);
    if (!near || !settings.refine || settings.linearisation !== 'auto') return near;
    this.kept = near;
    this.effortLimit = meter.spent + REFINEMENT + (meter.spent - this.start) / 2;
    return undefined;
  }
}
