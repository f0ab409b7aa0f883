/** Reading obeys the time limit too. Only the time spent on commands counts, from one check to the next. */
import { LimitError } from '@ksmt/terms';

/** A pause of the machine must not cost a script with a tiny limit its assertions. */
const LEAST_SECONDS = 1;
const REPORT_MILLISECONDS = 20;

export class ReadingClock {
  private readonly report: (() => void) | undefined;
  private timeout = 0;
  private spent = 0;
  private started = 0;
  private reported = 0;
  /** Set once the limit has stopped a command. */
  overrun: LimitError | undefined;

  constructor(report: (() => void) | undefined) {
    this.report = report;
  }

  time<Value>(timeout: number, work: () => Value): Value {
    this.timeout = timeout;
    this.started = Date.now();
    try {
      return work();
    } finally {
      this.spent += Date.now() - this.started;
    }
  }

  poll(): void {
    const spent = this.spent + Date.now() - this.started;
    if (this.timeout > 0 && spent > 1000 * Math.max(this.timeout, LEAST_SECONDS)) {
      throw (this.overrun ??= new LimitError('timeout', `the time limit of ${this.timeout} s was reached in reading`));
    }
    if (spent - this.reported < REPORT_MILLISECONDS) return;
    this.reported = spent;
    this.report?.();
  }

  restart(): void {
    this.spent = this.reported = 0;
    this.overrun = undefined;
  }
}
