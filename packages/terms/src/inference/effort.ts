/**
 * Exact arithmetic has no cheap worst case: one resultant can outweigh everything else. So work is charged before it is
 * done, and an attempt that would overdraw its allowance is abandoned.
 */
import { LimitError, Meter } from './meter.js';
import type { Task } from './problem.js';

/** Thrown to abandon an attempt. */
class Overdrawn extends Error {}

/** One method's own meter, which charges the search's. Its count leaves out what other methods do in between. */
export class Effort extends Meter {
  /** Whether an attempt was abandoned, so that a greater allowance might help. */
  overdrawn = false;
  private limit = Infinity;
  readonly meter: Meter;

  constructor(meter: Meter) {
    super();
    this.meter = meter;
  }

  override spend(work: number): void {
    if (this.spent + work > this.limit) throw new Overdrawn();
    this.spent += work;
    this.meter.spend(work);
  }

  /** As `within`, for work that never pauses. */
  attempt<Result>(allowance: number, work: () => Result): Result | undefined {
    // eslint-disable-next-line require-yield
    const task = (function* (): Task<never, Result> {
      return work();
    })();
    return this.within(allowance, task).next().value;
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
