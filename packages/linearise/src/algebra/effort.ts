/**
 * Exact arithmetic has no cheap worst case: one resultant can outweigh everything else. So work is charged before it is
 * done, and an attempt that would overdraw its allowance is abandoned.
 */
import { LimitError, type Meter, type Task } from '@ksmt/terms';

/** Thrown to abandon an attempt. */
class Overdrawn extends Error {}

export class Effort {
  /** Unlike the meter's count, this leaves out what other methods do in between. */
  spent = 0;
  /** Whether an attempt was abandoned, so that a greater allowance might help. */
  overdrawn = false;
  private limit = Infinity;
  readonly meter: Meter;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  spend(work: number): void {
    if (this.spent + work > this.limit) throw new Overdrawn();
    this.spent += work;
    this.meter.spend(work);
  }

  /** The task's result, or undefined if it needs more than the allowance. */
  *within<Found, Result>(allowance: number, task: Task<Found, Result>): Task<Found, Result | undefined> {
    const outer = this.limit;
    this.limit = Math.min(outer, this.spent + allowance);
    try {
      return yield* task;
    } catch (error) {
      // The graph refuses numbers that are too long. They are this attempt's own, so the check can go on.
      if (error instanceof LimitError && error.reason === 'incomplete') return undefined;
      if (!(error instanceof Overdrawn) || this.limit === outer) throw error;
      this.overdrawn = true;
      return undefined;
    } finally {
      this.limit = outer;
    }
  }
}
