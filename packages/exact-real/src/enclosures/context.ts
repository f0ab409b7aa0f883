// What the elementary functions need besides their argument, and the steps that they share: from a kernel's result to
// an enclosure, and from a function's values at points to its range on an interval.

import JSBI from 'jsbi';
import type { Constants } from '../kernels/constants.js';
import type { Interrupt } from '../kernels/fixed-point.js';
import { Dyadic } from '../numbers/dyadic.js';
import { roundedSum } from '../numbers/rounded.js';
import { Enclosure } from './enclosure.js';

export interface Context {
  /** The significant bits that a result should have. */
  readonly bits: number;
  readonly maxBits: number;
  readonly constants: Constants;
  readonly interrupt: Interrupt;
}

/** Encloses a function's value at one point, to about `context.bits` significant bits. */
export type PointFunction = (x: Dyadic, context: Context) => Enclosure;

/** Bits beyond those asked for, so that a few units of error don't show in the result. */
export const SPARE_BITS = 12;

export function withMoreBits(context: Context, extra: number): Context {
  const { bits, maxBits, constants, interrupt } = context;
  return { bits: bits + extra, maxBits, constants, interrupt };
}

/** value ± error, both in units of 2^-places. */
export function fromFixedPoint(value: JSBI, error: number, places: number): Enclosure {
  const radius = JSBI.BigInt(error);
  return Enclosure.of(Dyadic.of(JSBI.subtract(value, radius), -places), Dyadic.of(JSBI.add(value, radius), -places));
}

/** Whether x² is too small to show beside 1. True for zero. */
export function hasNegligibleSquare(x: Dyadic, context: Context): boolean {
  return 2 * x.magnitude < -context.bits - 2;
}

/** Encloses x · (1 + t) for every t between 0 and side · 2^-(bits + 1). */
export function nudge(x: Dyadic, side: -1 | 1, context: Context): Enclosure {
  const step = (side < 0 ? x.negate() : x).scale(-context.bits - 1);
  if (step.sign < 0) return Enclosure.of(roundedSum(x, step, context.bits, 'down'), x);
  return Enclosure.of(x, roundedSum(x, step, context.bits, 'up'));
}

/** The range of a function that is monotone on x, in either direction. */
export function monotoneRange(at: PointFunction, x: Enclosure, context: Context): Enclosure {
  const first = at(x.lower, context);
  return x.isPoint() ? first : first.hull(at(x.upper, context));
}

/**
 * The width of x, if x is so thin that the square of its width is negligible, both beside 1 and beside x². Then a value
 * at one end and a bound on the slope are as tight as values at both ends, for half the work.
 */
export function thinWidth(x: Enclosure, context: Context): Dyadic | undefined {
  if (context.bits < 256) return undefined;
  const width = roundedSum(x.upper, x.lower.negate(), context.bits, 'up');
  return width.sign > 0 && 2 * (width.magnitude - Math.min(0, x.lower.magnitude)) < -context.bits - 8
    ? width
    : undefined;
}

/** The values with their upper end raised. */
export function raiseBy(values: Enclosure, rise: Dyadic, context: Context): Enclosure {
  return Enclosure.of(values.lower, roundedSum(values.upper, rise, context.bits + SPARE_BITS, 'up'));
}
