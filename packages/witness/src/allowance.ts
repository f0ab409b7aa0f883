/** Exact arithmetic can take any time, and a certificate is only a gamble. So it runs on an allowance of effort. */
import { LimitError, Meter, type Task } from '@ksmt/terms';

/**
 * Runs the task on a meter of its own that charges the given one. Drops it once it has spent the allowance, or needs a
 * number too large to write out.
 */
export function* withAllowance<Result>(
  meter: Meter,
  allowance: number,
  task: (meter: Meter) => Task<never, Result>,
): Task<never, Result | undefined> {
  let charged = 0;
  const charge = (): void => {
    const due = own.spent - charged;
    charged = own.spent;
    meter.spend(due);
  };
  const own: Meter = new Meter(() => {
    charge();
    if (own.spent > allowance) throw new LimitError('incomplete', 'the allowance is spent');
  });
  try {
    const result = yield* task(own);
    charge();
    return result;
  } catch (error) {
    if (error instanceof LimitError && error.reason === 'incomplete') return undefined;
    throw error;
  }
}
