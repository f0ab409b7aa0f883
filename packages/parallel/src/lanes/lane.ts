import type { Result } from '@ksmt/core';
import type { OpenCheck } from '@ksmt/smtlib';
import { Attempt } from '../cubes/attempt.js';
import type { Report } from '../plan.js';
import type { Turn } from './port.js';

/** The runs of one thread. */
export class Lane {
  private readonly check: OpenCheck;
  private readonly now: () => number;
  private readonly attempts = new Map<number, Attempt>();

  /** The clock is in seconds. */
  constructor(check: OpenCheck, now = (): number => Date.now() / 1000) {
    this.check = check;
    this.now = now;
  }

  take({ id, angle, seconds, wanted, cutoff }: Turn): Report {
    const { attempts, now } = this;
    const start = now();
    for (const each of attempts.keys()) if (!wanted.includes(each)) attempts.delete(each);
    const attempt = attempts.get(id) ?? new Attempt(this.check, angle);
    attempts.set(id, attempt);
    const { best } = attempt;
    attempt.cutoff = cutoff;
    const result: Result | undefined = seconds > 0 ? attempt.advance(() => now() - start >= seconds) : attempt.stop();
    const improvement = attempt.best === best ? undefined : attempt.best;
    return { seconds: now() - start, statistics: attempt.statistics, result, improvement };
  }
}
