/**
 * Interval arithmetic on rational ends that are open or closed. Nothing is rounded until a number grows long, so ranges
 * that touch are told from ranges that meet: x > 12/19 gives 1/x < 19/12, which no enclosure in doubles can say. Each
 * end carries the premises that it rests on, and an operation passes on only those of the ends that it reads.
 */
import { Rational } from '@ksmt/linear';
import type { End as PlainEnd } from '@ksmt/terms';
import { NEGATIVE, POSITIVE, ZERO, type Reason, type Signs } from '../claim.js';

export interface End extends PlainEnd {
  readonly why: Reason;
}

/** A `Range` of `@ksmt/terms` whose ends have reasons. A missing end is infinite. */
export interface Range {
  readonly lower: End | undefined;
  readonly upper: End | undefined;
}

/** The direction in which an end moves outwards: -1 for a lower end, 1 for an upper one. */
export type Side = -1 | 1;

export const EVERYTHING: Range = { lower: undefined, upper: undefined };

export function endAt(value: Rational, strict = false, why: Reason = 0n): End {
  return { value, strict, why };
}

export function pointRange(value: Rational): Range {
  const end = endAt(value);
  return { lower: end, upper: end };
}

/** The smallest range that holds the numbers of these signs. */
export function rangeOfSigns(signs: Signs, why: Reason = 0n): Range {
  const end = endAt(Rational.ZERO, !(signs & ZERO), why);
  return { lower: signs & NEGATIVE ? undefined : end, upper: signs & POSITIVE ? undefined : end };
}

export function signsOfRange({ lower, upper }: Range): Signs {
  const [low, high] = [lower?.value.sign() ?? -1, upper?.value.sign() ?? 1];
  const hasZero = (low < 0 || (low === 0 && !lower?.strict)) && (high > 0 || (high === 0 && !upper?.strict));
  return (low < 0 ? NEGATIVE : 0) | (hasZero ? ZERO : 0) | (high > 0 ? POSITIVE : 0);
}

/** The premises of `signsOfRange`. */
export function reasonOfSigns({ lower, upper }: Range): Reason {
  return (lower && lower.value.sign() >= 0 ? lower.why : 0n) | (upper && upper.value.sign() <= 0 ? upper.why : 0n);
}

export function reasonOf({ lower, upper }: Range): Reason {
  return (lower?.why ?? 0n) | (upper?.why ?? 0n);
}

export function because(range: Range, why: Reason): Range {
  if (why === 0n) return range;
  const [lower, upper] = [range.lower, range.upper].map((end) => end && endAt(end.value, end.strict, end.why | why));
  return { lower, upper };
}

/** Whether the first end excludes more than the second. */
export function isTighter(a: End | undefined, b: End | undefined, side: Side): boolean {
  if (!a || !b) return a !== undefined;
  const order = a.value.compare(b.value);
  return order === 0 ? a.strict && !b.strict : order !== side;
}

export function isEmpty({ lower, upper }: Range): boolean {
  if (!lower || !upper) return false;
  const order = lower.value.compare(upper.value);
  return order > 0 || (order === 0 && (lower.strict || upper.strict));
}

export function onlyValue({ lower, upper }: Range): Rational | undefined {
  return lower && upper?.value.equals(lower.value) ? lower.value : undefined;
}

/** The first range itself, if the second takes nothing from it. */
export function intersect(a: Range, b: Range): Range {
  const lower = isTighter(b.lower, a.lower, -1) ? b.lower : a.lower;
  const upper = isTighter(b.upper, a.upper, 1) ? b.upper : a.upper;
  return lower === a.lower && upper === a.upper ? a : { lower, upper };
}

export function looser(a: End | undefined, b: End | undefined, side: Side): End | undefined {
  if (!a || !b) return undefined;
  const { value, strict } = isTighter(a, b, side) ? b : a;
  return endAt(value, strict, a.why | b.why);
}

export function hull(a: Range, b: Range): Range {
  return { lower: looser(a.lower, b.lower, -1), upper: looser(a.upper, b.upper, 1) };
}

export function scale({ lower, upper }: Range, factor: Rational): Range {
  const low = lower && endAt(lower.value.mul(factor), lower.strict, lower.why);
  const high = upper && endAt(upper.value.mul(factor), upper.strict, upper.why);
  return factor.sign() > 0 ? { lower: low, upper: high } : { lower: high, upper: low };
}

export function negate(range: Range): Range {
  return scale(range, Rational.ONE.neg());
}

export function add(a: Range, b: Range): Range {
  return { lower: addEnds(a.lower, b.lower), upper: addEnds(a.upper, b.upper) };
}

function addEnds(a: End | undefined, b: End | undefined): End | undefined {
  return a && b && endAt(a.value.add(b.value), a.strict || b.strict, a.why | b.why);
}

/** The range's integers lie in the result. */
export function integerPart({ lower, upper }: Range): Range {
  const { ONE } = Rational;
  return {
    lower: lower && endAt(lower.strict ? lower.value.floor().add(ONE) : lower.value.ceil(), false, lower.why),
    upper: upper && endAt(upper.strict ? upper.value.ceil().sub(ONE) : upper.value.floor(), false, upper.why),
  };
}
