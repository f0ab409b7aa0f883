/** Exact arithmetic can take any time, and a certificate is only a gamble. So it runs on an allowance of effort. */
import { LimitError, Meter, type Task } from '@ksmt/terms';

/** As a `LimitError`, it passes through users' functions and is not taken for a fault of theirs. */
class Overdrawn extends LimitError {}

/** Runs the task on a meter of its own that charges the given one, and drops it once it has spent the allowance. */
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
    if (own.spent > allowance) throw new Overdrawn('incomplete', 'the allowance is spent');
  });
  try {
    const result = yield* task(own);
    charge();
    return result;
  } catch (error) {
    if (error instanceof Overdrawn) return undefined;
    throw error;
  }
}
