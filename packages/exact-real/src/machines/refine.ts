// Computation by restarts (Müller, "The iRRAM: Exact arithmetic in C++", 2000): try at some working precision, and try
// again at a higher one if the result is too wide or an argument too close to the edge of a domain. The precision grows
// geometrically, so the last attempt costs about as much as all the others together.

import type { Arithmetic } from '../enclosures/arithmetic.js';
import { PrecisionLimitError, isUndecided } from '../errors.js';

/**
 * The first result that `attempt` gives, starting at the precision of `start`. To ask for more bits it returns
 * undefined, or lets an uncertain `DomainError` or `OverflowError` pass. Ends in a `PrecisionLimitError` at `maxBits`.
 */
export function refine<Result>(start: Arithmetic, attempt: (arithmetic: Arithmetic) => Result | undefined): Result {
  for (let arithmetic = start; ;) {
    let obstacle: Error | undefined;
    arithmetic.interrupt();
    try {
      const result = attempt(arithmetic);
      if (result !== undefined) return result;
    } catch (error) {
      if (!isUndecided(error)) throw error;
      obstacle = error;
    }
    const { bits, maxBits } = arithmetic;
    if (bits === maxBits) throw new PrecisionLimitError(maxBits, obstacle);
    const step = Math.min(bits, Math.max(64, 4 * (bits - start.bits)));
    arithmetic = arithmetic.withBits(Math.min(bits + step, maxBits));
  }
}
