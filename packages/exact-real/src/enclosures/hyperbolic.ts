// The hyperbolic functions, from exp. Near zero sinh and tanh are differences of almost equal numbers, so they work
// with as many more bits as will cancel.

import { Dyadic } from '../numbers/dyadic.js';
import { type Context, SPARE_BITS, hasNegligibleSquare, monotoneRange, nudge, withMoreBits } from './context.js';
import { Enclosure } from './enclosure.js';
import { OverflowError } from '../errors.js';
import { MAX_MAGNITUDE, exp } from './exponential.js';
import { add, divide, subtract } from './field.js';

export function sinh(x: Enclosure, context: Context): Enclosure {
  refuseHuge('sinh', x);
  return monotoneRange(sinhAt, x, context);
}

export function cosh(x: Enclosure, context: Context): Enclosure {
  refuseHuge('cosh', x);
  return monotoneRange(coshAt, x.abs(), context).max(Enclosure.point(Dyadic.ONE));
}

export function tanh(x: Enclosure, context: Context): Enclosure {
  return monotoneRange(tanhAt, x, context);
}

function refuseHuge(operation: string, x: Enclosure): void {
  const { lower, upper } = x.abs();
  if (upper.compare(MAX_MAGNITUDE) >= 0) throw new OverflowError(operation, lower.compare(MAX_MAGNITUDE) >= 0);
}

function sinhAt(x: Dyadic, context: Context): Enclosure {
  if (hasNegligibleSquare(x, context)) return nudge(x, 1, context);
  const [rising, falling, bits] = exponentials(x, context);
  return subtract(rising, falling, bits).scale(-1);
}

function coshAt(x: Dyadic, context: Context): Enclosure {
  if (x.sign === 0) return Enclosure.point(Dyadic.ONE);
  if (hasNegligibleSquare(x, context)) return nudge(Dyadic.ONE, 1, context);
  const [rising, falling, bits] = exponentials(x, context);
  return add(rising, falling, bits).scale(-1);
}

function tanhAt(x: Dyadic, context: Context): Enclosure {
  if (hasNegligibleSquare(x, context)) return nudge(x, -1, context);
  // 1 - tanh |x| < 2 exp(-2 |x|).
  if (x.abs().compare(context.bits / 2 + 1) > 0) return nudge(Dyadic.from(x.sign), -1, context);
  const [rising, falling, bits] = exponentials(x, context);
  return divide(subtract(rising, falling, bits), add(rising, falling, bits), bits)
    .min(Enclosure.point(1))
    .max(Enclosure.point(-1));
}

/** exp x, exp -x, and the bits that they have. */
function exponentials(x: Dyadic, context: Context): [Enclosure, Enclosure, number] {
  const finer = withMoreBits(context, SPARE_BITS + Math.max(0, -x.magnitude));
  const rising = exp(Enclosure.point(x), finer);
  return [rising, divide(Enclosure.point(Dyadic.ONE), rising, finer.bits), finer.bits];
}
