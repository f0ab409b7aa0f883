// Sine, cosine and tangent on enclosures. Each end is written as a whole number of quarter turns plus a small angle.
// Between two multiples of π/2 all three functions are monotone, so the range is that of the ends together with the
// extremes at the multiples in between; and those are known exactly, because no dyadic but 0 is such a multiple.

import JSBI from 'jsbi';
import { DomainError } from '../errors.js';
import { rotationKernel } from '../kernels/rotation.js';
import { Dyadic } from '../numbers/dyadic.js';
import { bitLength, floorDivide, shift, signOf } from '../numbers/integer.js';
import {
  type Context,
  SPARE_BITS,
  fromFixedPoint,
  hasNegligibleSquare,
  nudge,
  thinWidth,
  withMoreBits,
} from './context.js';
import { Enclosure } from './enclosure.js';
import { add, divide, multiply, subtract } from './field.js';

/** A point of the unit circle, and ⌊angle / (π/2)⌋ modulo 8. */
interface Position {
  readonly cos: Enclosure;
  readonly sin: Enclosure;
  readonly quadrant: number;
}

/** The ends of an arc, and the multiples of π/2 in it (its start excepted), in quarter turns modulo 4. */
interface Arc {
  readonly start: Position;
  readonly end: Position;
  readonly crossings: readonly number[];
}

export function pi(context: Context): Enclosure {
  const places = context.bits + SPARE_BITS;
  return fromFixedPoint(context.constants.pi.at(places, context.interrupt), 2, places);
}

export function sin(x: Enclosure, context: Context): Enclosure {
  return wave(arcOf(x, context), 'sin', 1);
}

export function cos(x: Enclosure, context: Context): Enclosure {
  return wave(arcOf(x, context), 'cos', 0);
}

export function tan(x: Enclosure, context: Context): Enclosure {
  const finer = withMoreBits(context, 4);
  const arc = arcOf(x, finer);
  if (!arc || arc.crossings.some((turns) => turns % 2 === 1)) {
    throw new DomainError('tan', 'the argument is a pole', false);
  }
  return divide(arc.start.sin, arc.start.cos, finer.bits).hull(divide(arc.end.sin, arc.end.cos, finer.bits));
}

function wave(arc: Arc | undefined, coordinate: 'sin' | 'cos', crest: number): Enclosure {
  const top = Dyadic.ONE;
  const bottom = top.negate();
  if (!arc) return Enclosure.of(bottom, top);
  const { lower, upper } = arc.start[coordinate].hull(arc.end[coordinate]);
  return Enclosure.of(
    arc.crossings.includes(crest + 2) ? bottom : lower.max(bottom),
    arc.crossings.includes(crest) ? top : upper.min(top),
  );
}

/** Undefined for more than a full turn, and for an angle so large that reducing it would pass the precision limit. */
function arcOf(x: Enclosure, context: Context): Arc | undefined {
  if (x.width().magnitude > 3 || Math.max(x.lower.magnitude, x.upper.magnitude) > context.maxBits) return undefined;
  const start = positionAt(x.lower, context);
  const end = x.isPoint() ? start : (positionNear(start, x, context) ?? positionAt(x.upper, context));
  // A width under 8 holds at most 6 multiples of π/2, so the count modulo 8 is the count.
  const crossings = Array.from({ length: (end.quadrant - start.quadrant) & 7 }, (_, k) => (start.quadrant + k + 1) & 3);
  return { start, end, crossings };
}

/** The end of a thin arc from its start, by the addition theorems, if both are plainly in one quadrant. */
function positionNear(start: Position, x: Enclosure, context: Context): Position | undefined {
  const width = thinWidth(x, context);
  if (!width) return undefined;
  // The cosine of so small an angle is just under 1, and its sine is between 0 and the angle.
  const bits = context.bits + SPARE_BITS;
  const along = ({ lower, upper }: Enclosure): Enclosure => nudge(lower, -1, context).hull(nudge(upper, -1, context));
  const across = Enclosure.of(Dyadic.ZERO, width);
  const cos = subtract(along(start.cos), multiply(start.sin, across, bits), bits);
  const sin = add(along(start.sin), multiply(start.cos, across, bits), bits);
  const sameQuadrant = cos.sign() === start.cos.lower.sign && sin.sign() === start.sin.lower.sign;
  return sameQuadrant ? { cos, sin, quadrant: start.quadrant } : undefined;
}

function positionAt(x: Dyadic, context: Context): Position {
  if (x.sign === 0) return { cos: Enclosure.point(Dyadic.ONE), sin: Enclosure.point(x), quadrant: 0 };
  if (hasNegligibleSquare(x, context)) {
    return { cos: nudge(Dyadic.ONE, -1, context), sin: nudge(x, -1, context), quadrant: x.sign < 0 ? 7 : 0 };
  }
  const { turns, angle, places } = reduce(x, context);
  const rotation = rotationKernel(angle, places, context.interrupt);
  // The angle is under 2 units off and the slopes are at most 1; the kernel adds 2.
  let cos = fromFixedPoint(rotation.cos, 4, places);
  let sin = fromFixedPoint(rotation.sin, 4, places);
  if (turns & 1) [cos, sin] = [sin.negate(), cos];
  if (turns & 2) [cos, sin] = [cos.negate(), sin.negate()];
  return { cos, sin, quadrant: (signOf(angle) < 0 ? turns - 1 : turns) & 7 };
}

/** x = turns · π/2 + angle, modulo 4π, with as many places as give the angle all its significant bits and so its sign. */
function reduce(x: Dyadic, context: Context): { turns: number; angle: JSBI; places: number } {
  const needed = context.bits + SPARE_BITS;
  if (x.magnitude <= 0) return { turns: 0, angle: x.toFixedPoint(needed - x.magnitude), places: needed - x.magnitude };
  const guard = x.magnitude + 4;
  for (let places = needed + 8; ;) {
    const quarter = context.constants.pi.at(places + guard - 1, context.interrupt);
    const whole = x.toFixedPoint(places + guard);
    const turns = floorDivide(JSBI.add(whole, shift(quarter, -1)), quarter);
    const angle = shift(JSBI.subtract(whole, JSBI.multiply(turns, quarter)), -guard);
    const missing = needed - bitLength(angle);
    if (missing <= 0) return { turns: JSBI.toNumber(JSBI.bitwiseAnd(turns, JSBI.BigInt(7))), angle, places };
    places += missing < context.bits ? missing + 8 : places;
  }
}
