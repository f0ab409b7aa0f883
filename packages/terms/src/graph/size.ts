/** How large a constant may grow. A single operation on a number cannot be interrupted, so these bound its time. */
import type { Rational } from '@ksmt/linear';
import { LimitError } from '../inference/meter.js';

export const MAX_EXPONENT = 2 ** 30;
/** A larger power of a constant stays symbolic. */
export const MAX_POWER_BITS = 2 ** 17;
const MAX_BITS = 2 ** 21;

export function checkedSize(value: Rational): Rational {
  if (value.bitLength() <= MAX_BITS) return value;
  throw new LimitError('incomplete', `a constant has more than ${MAX_BITS} bits`);
}
