/** A user's function as a part of a term's interval extension. */
import { Enclosure, encloseMachine, type Arithmetic } from '@ksmt/exact-real';
import type { Range, UserFunction } from '@ksmt/terms';
import { encloseRational } from './rational.js';

type Box = readonly Enclosure[];

/** The side, cut down to the closure of the range and rounded outwards. */
export function cutToRange(side: Enclosure, { lower, upper }: Range, arithmetic: Arithmetic): Enclosure | undefined {
  const from = lower ? side.lower.max(encloseRational(lower.value, arithmetic).lower) : side.lower;
  const to = upper ? side.upper.min(encloseRational(upper.value, arithmetic).upper) : side.upper;
  return from.compare(to) <= 0 ? Enclosure.between(from, to) : undefined;
}

/**
 * Undefined if the box is too wide for an answer. The function's own enclosure need not converge, so it settles the
 * matter only while it is about as narrow as the box.
 */
export function applyUserFunction(callee: UserFunction, box: Box, arithmetic: Arithmetic): Enclosure | undefined {
  // A machine may run for ever outside its domain.
  if (!callee.domain.every((range, index) => surelyMeets(box[index], range, arithmetic))) return undefined;
  const known = Math.min(arithmetic.bits, ...box.map((side) => -side.width().magnitude));
  const span = callee.enclosure?.(box.map((side) => side.toNumbers()));
  const claimed = span?.every(Number.isFinite) ? Enclosure.between(...span) : undefined;
  if (claimed && claimed.width().magnitude <= 2 - known) return claimed;
  const found = encloseMachine(callee.machine, box, known + 1);
  return (claimed && found?.intersect(claimed)) ?? found ?? claimed;
}

/** For a side that has been cut to the range. */
function surelyMeets(side: Enclosure, { lower, upper }: Range, arithmetic: Arithmetic): boolean {
  const [from, to] = [lower, upper].map((end) => end && encloseRational(end.value, arithmetic));
  const isAbove = !from || (lower?.strict ? side.lower.compare(from.upper) > 0 : side.upper.compare(from.upper) >= 0);
  const isBelow = !to || (upper?.strict ? side.upper.compare(to.lower) < 0 : side.lower.compare(to.lower) <= 0);
  return isAbove && isBelow;
}
