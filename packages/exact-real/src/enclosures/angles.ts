// The inverse trigonometric functions on enclosures, all from the arctangent. The formulas for asin and acos use
// 1 - x and 1 + x, which are exact, so they lose nothing near ±1.

import { DomainError } from '../errors.js';
import { atanKernel } from '../kernels/inverses.js';
import { Dyadic } from '../numbers/dyadic.js';
import {
  type Context,
  SPARE_BITS,
  fromFixedPoint,
  hasNegligibleSquare,
  monotoneRange,
  nudge,
  raiseBy,
  thinWidth,
  withMoreBits,
} from './context.js';
import { Enclosure } from './enclosure.js';
import { add, divide, multiply, sqrt, subtract } from './field.js';
import { pi } from './trigonometric.js';

export function atan(x: Enclosure, context: Context): Enclosure {
  const width = thinWidth(x, context);
  if (!width) return monotoneRange(atanAt, x, context);
  const { bits } = context;
  const inverseSlope = add(Enclosure.point(Dyadic.ONE), multiply(x, x, bits), bits);
  return raiseBy(atanAt(x.lower, context), divide(Enclosure.point(width), inverseSlope, bits).upper, context);
}

export function asin(x: Enclosure, context: Context): Enclosure {
  requireUnitRange('asin', x);
  return monotoneRange(asinAt, x, withMoreBits(context, SPARE_BITS));
}

export function acos(x: Enclosure, context: Context): Enclosure {
  requireUnitRange('acos', x);
  return monotoneRange(acosAt, x, withMoreBits(context, SPARE_BITS));
}

/** The angle of (x, y) in (-π, π]. On a box that avoids the origin and the jump, its extremes are at corners. */
export function atan2(y: Enclosure, x: Enclosure, context: Context): Enclosure {
  if (x.contains(Dyadic.ZERO) && y.contains(Dyadic.ZERO)) {
    throw new DomainError('atan2', 'both arguments are zero', x.sign() === 0 && y.sign() === 0);
  }
  if (x.lower.sign < 0 && y.lower.sign < 0 && y.upper.sign >= 0) return pi(context).hull(pi(context).negate());
  // The angle grows with y where x > 0, and with x where y < 0.
  const leastX = y.lower.sign >= 0 ? x.upper : x.lower;
  const greatestX = y.upper.sign >= 0 ? x.lower : x.upper;
  const finer = withMoreBits(context, SPARE_BITS);
  const least = angleAt(leastX.sign >= 0 ? y.lower : y.upper, leastX, finer);
  if (x.isPoint() && y.isPoint()) return least;
  return least.hull(angleAt(greatestX.sign >= 0 ? y.upper : y.lower, greatestX, finer));
}

function requireUnitRange(operation: string, x: Enclosure): void {
  const { lower, upper } = x.abs();
  if (upper.compare(Dyadic.ONE) > 0) {
    throw new DomainError(operation, 'the argument is outside [-1, 1]', lower.compare(Dyadic.ONE) > 0);
  }
}

function atanAt(x: Dyadic, context: Context): Enclosure {
  if (hasNegligibleSquare(x, context)) return nudge(x, -1, context);
  if (x.sign < 0) return atanAt(x.negate(), context).negate();
  const places = context.bits + SPARE_BITS + Math.max(0, -x.magnitude);
  const reduced = x.magnitude <= 0 ? x : Dyadic.ONE.divide(x, places, 'down');
  // The argument is under 1 unit off and the slope is at most 1; the kernel adds 2.
  const angle = fromFixedPoint(atanKernel(reduced.toFixedPoint(places), places, context.interrupt), 3, places);
  return x.magnitude <= 0 ? angle : subtract(pi(context).scale(-1), angle, places);
}

function asinAt(x: Dyadic, context: Context): Enclosure {
  if (hasNegligibleSquare(x, context)) return nudge(x, 1, context);
  const [below, above] = distancesToEnds(x, context);
  return atan2(Enclosure.point(x), sqrt(multiply(below, above, context.bits), context.bits), context);
}

function acosAt(x: Dyadic, context: Context): Enclosure {
  const [below, above] = distancesToEnds(x, context);
  if (below.sign() === 0) return pi(context);
  return atan(sqrt(divide(above, below, context.bits), context.bits), context).scale(1);
}

/** 1 + x and 1 - x. */
function distancesToEnds(x: Dyadic, { bits }: Context): [Enclosure, Enclosure] {
  const one = Enclosure.point(Dyadic.ONE);
  return [add(one, Enclosure.point(x), bits), subtract(one, Enclosure.point(x), bits)];
}

function angleAt(y: Dyadic, x: Dyadic, context: Context): Enclosure {
  if (y.sign < 0) return angleAt(y.negate(), x, context).negate();
  if (x.sign === 0) return pi(context).scale(-1);
  const angle = atan(divide(Enclosure.point(y), Enclosure.point(x), context.bits), context);
  return x.sign > 0 ? angle : add(angle, pi(context), context.bits);
}
