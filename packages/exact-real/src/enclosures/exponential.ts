// exp and log on enclosures. Both increase, so the ends decide. A power of two is split off, which is a multiple of
// log 2 on the other side, and what remains is in the range of the kernel.

import JSBI from 'jsbi';
import { DomainError, OverflowError } from '../errors.js';
import { expKernel } from '../kernels/exp.js';
import { logKernel } from '../kernels/inverses.js';
import { Dyadic } from '../numbers/dyadic.js';
import { shift } from '../numbers/integer.js';
import { roundedQuotient, roundedSum } from '../numbers/rounded.js';
import { type Context, SPARE_BITS, fromFixedPoint, monotoneRange, nudge, raiseBy, thinWidth } from './context.js';
import { Enclosure } from './enclosure.js';

/** Results are kept between 2^-MAX_MAGNITUDE and 2^MAX_MAGNITUDE, so that sums of exponents are exact in doubles. */
export const MAX_MAGNITUDE = 0x10000000000;

export function exp(x: Enclosure, context: Context): Enclosure {
  if (isHuge(x.upper) && x.upper.sign > 0) throw new OverflowError('exp', isHuge(x.lower) && x.lower.sign > 0);
  const width = thinWidth(x, context);
  if (!width) return monotoneRange(expAt, x, context);
  const start = expAt(x.lower, context);
  // exp w ≤ 1 + w + w² for w ≤ 1.
  return raiseBy(
    start,
    start.upper.multiply(width).multiply(roundedSum(Dyadic.ONE, width, context.bits, 'up')),
    context,
  );
}

export function log(x: Enclosure, context: Context): Enclosure {
  if (x.lower.sign <= 0) throw new DomainError('log', 'the argument is zero or negative', x.upper.sign <= 0);
  const width = thinWidth(x, context);
  if (!width) return monotoneRange(logAt, x, context);
  return raiseBy(logAt(x.lower, context), roundedQuotient(width, x.lower, context.bits, 'up'), context);
}

/** Whether |x| ≥ MAX_MAGNITUDE, which puts exp x out of range. */
function isHuge(x: Dyadic): boolean {
  return x.magnitude > 40;
}

function expAt(x: Dyadic, context: Context): Enclosure {
  if (x.sign === 0) return Enclosure.point(Dyadic.ONE);
  if (x.magnitude < -context.bits - 2) return nudge(Dyadic.ONE, x.sign, context);
  if (isHuge(x)) return Enclosure.of(Dyadic.ZERO, Dyadic.powerOfTwo(-MAX_MAGNITUDE));
  const places = context.bits + SPARE_BITS;
  const twos = x.magnitude <= 0 ? 0 : Math.round(x.toNumber() / Math.LN2);
  const rest = JSBI.subtract(x.toFixedPoint(places), timesLogTwo(twos, places, context));
  // The rest is under 3 units off and the slope is under 3; the kernel adds 2.
  return fromFixedPoint(expKernel(rest, places, context.interrupt), 11, places - twos);
}

function logAt(x: Dyadic, context: Context): Enclosure {
  // Between 1/2 and 2 nothing is split off, since it would cancel; instead the places follow the size of the result.
  const twos = x.magnitude === 0 || x.magnitude === 1 ? 0 : x.magnitude;
  const excess = twos === 0 ? x.subtract(Dyadic.ONE) : Dyadic.ONE;
  if (excess.magnitude < -context.bits - 2) return nudge(excess, excess.sign > 0 ? -1 : 1, context);
  const places = context.bits + SPARE_BITS - excess.magnitude;
  const rest = logKernel(x.toFixedPoint(places - twos), places, context.interrupt);
  // The argument is under 1 unit off and the slope is at most 2; the kernel and the multiple of log 2 add 2 each.
  return fromFixedPoint(JSBI.add(rest, timesLogTwo(twos, places, context)), 6, places);
}

/** factor · log 2 within 2 units, for |factor| < 2^53. */
function timesLogTwo(factor: number, places: number, context: Context): JSBI {
  if (factor === 0) return JSBI.BigInt(0);
  return shift(JSBI.multiply(JSBI.BigInt(factor), context.constants.logTwo.at(places + 54, context.interrupt)), -54);
}
