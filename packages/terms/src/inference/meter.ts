/**
 * Effort is counted, never timed, so that runs repeat exactly. One unit is about a microsecond of work; an estimate
 * within a factor of two is good enough. The clock is read only to stop a run.
 */

const POLL_EVERY = 500;

export class Meter {
  spent = 0;
  /** Counters for the statistics, such as `boxes`. */
  readonly counts: Record<string, number> = {};
  private nextPoll = 0;
  private readonly poll: () => void;

  /** `poll` is called about every half millisecond of work, and stops the work by throwing a `LimitError`. */
  constructor(poll: () => void = () => {}) {
    this.poll = poll;
  }

  count(name: string, amount = 1): void {
    this.counts[name] = (this.counts[name] ?? 0) + amount;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent < this.nextPoll) return;
    this.nextPoll = this.spent + POLL_EVERY;
    this.poll();
  }
}

/** Why a check gave no answer. */
export type UnknownReason = 'timeout' | 'interrupted' | 'memout' | 'incomplete';

/** Ends a check with the answer `unknown`. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
  readonly reason: UnknownReason;

  constructor(reason: UnknownReason, message: string) {
    super(message);
    this.reason = reason;
  }
}
