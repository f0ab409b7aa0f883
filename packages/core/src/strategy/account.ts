/**
 * One method's effort and jobs. It earns credit in proportion to the work of the linear search, and spends it in stints.
 * Stints start tiny, so that an easy problem falls to whichever method is quickest, and grow while they give no lemma, so
 * that a hard conjunction is finished in the end. A job resumes when the search comes back to its conjunction.
 */
import type { Problem } from '@ksmt/terms';
import { conjunctionKey } from './lineariser.js';
import type { Job, Method } from './methods.js';
import { TUNING, type Shape } from './tuning.js';

/** A job, until it has ended. */
export interface Slot {
  job: Job | undefined;
  /** It ended in a lemma. If the search comes back even so, the lemma rests on something that the method does not read. */
  succeeded?: boolean;
}

export class Account {
  readonly method: Method;
  credit = 0;
  private stint: number = TUNING.firstStint;
  private granted = 0;
  private readonly slots = new Map<string, Slot>();

  constructor(method: Method) {
    this.method = method;
  }

  earn(shape: Shape, linearWork: number): void {
    const headStart = Math.max(this.granted, this.method.headStart(shape));
    this.credit += this.method.share(shape) * linearWork + headStart - this.granted;
    this.granted = headStart;
  }

  stintFor(shape: Shape): number {
    return this.stint * this.method.share(shape);
  }

  lengthenStint(): void {
    this.stint *= this.stint < TUNING.usualStint ? 2 : TUNING.stintGrowth;
  }

  slotFor(problem: Problem): Slot {
    const key = conjunctionKey(problem.constraints.filter(this.method.reads));
    const known = this.slots.get(key);
    const slot = known && !known.succeeded ? known : { job: this.method.start(problem) };
    // A map keeps its order of insertion, so the first key is the one that was used longest ago.
    this.slots.delete(key);
    this.slots.set(key, slot);
    const [oldest] = this.slots.keys();
    if (this.slots.size > TUNING.pausedJobs) this.slots.delete(oldest);
    return slot;
  }
}
