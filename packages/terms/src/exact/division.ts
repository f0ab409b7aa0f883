/** `/`, `div` and `mod` as SMT-LIB has them, for a divisor that is not zero. */
import { Rational, type Sign } from '@ksmt/linear';
import { absolute, floorOf } from './apply.js';
import type { Calculator } from './calculator.js';
import type { ClosedForm } from './closed-form.js';

/** `sign` is the divisor's. */
export function divide(
  calculator: Calculator,
  op: '/' | 'div' | 'mod',
  [dividend, divisor]: readonly ClosedForm[],
  sign: Sign,
): ClosedForm | undefined {
  if (op === '/') return calculator.div(dividend, divisor);
  const magnitude = absolute(calculator, divisor);
  const times = floorOf(calculator, calculator.div(dividend, magnitude));
  if (op === 'div') return times?.mul(Rational.of(sign));
  return times && calculator.sub(dividend, calculator.mul(times, magnitude));
}
