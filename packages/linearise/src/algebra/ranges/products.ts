/**
 * Products, quotients, powers and roots of ranges. Each is reduced by symmetry to ranges that are not negative or that
 * hold zero inside, where it is plain which ends it reads and when the result is open. Ends that grow long are moved
 * outwards, which also makes them open.
 */
import { absolute, bitLength, Rational } from '@ksmt/linear';
import { floorRoot } from '@ksmt/terms';
import { NEGATIVE, NON_NEGATIVE, POSITIVE, ZERO } from '../claim.js';
import { because, endAt, EVERYTHING, intersect, isEmpty, looser, negate, rangeOfSigns } from './range.js';
import { reasonOfSigns, signsOfRange, type End, type Range, type Side } from './range.js';

const EXACT_BITS = 512;
const ROUNDED_BITS = 96;
/** Ends stay between 2^-MAX_MAGNITUDE and 2^MAX_MAGNITUDE in size. */
export const MAX_MAGNITUDE = 4096;
const MAX_ROOT_DEGREE = 32;

export function powerOfTwo(exponent: number): Rational {
  return Rational.of(2).pow(exponent);
}

/** What stands for an end of this sign that is too large or too small to write down. */
export function extremeEnd(sign: number, isLarge: boolean, side: Side, why: bigint): End | undefined {
  if (sign === side && isLarge) return undefined;
  if (sign !== side && !isLarge) return endAt(Rational.ZERO, true, why);
  return endAt(powerOfTwo(isLarge ? MAX_MAGNITUDE - 8 : 8 - MAX_MAGNITUDE).mul(Rational.of(sign)), true, why);
}

function magnitudeOf(value: Rational): number {
  return bitLength(value.numerator) - bitLength(value.denominator);
}

/** The end, moved outwards to about so many significant bits. */
export function roundEnd(end: End, side: Side, bits: number): End | undefined {
  const magnitude = magnitudeOf(end.value);
  if (Math.abs(magnitude) > MAX_MAGNITUDE) return extremeEnd(end.value.sign(), magnitude > 0, side, end.why);
  const unit = powerOfTwo(magnitude - bits);
  const scaled = end.value.div(unit);
  return scaled.isInteger() ? end : endAt((side < 0 ? scaled.floor() : scaled.ceil()).mul(unit), true, end.why);
}

export function shorten(end: End | undefined, side: Side): End | undefined {
  return end && end.value.bitLength() > EXACT_BITS ? roundEnd(end, side, ROUNDED_BITS) : end;
}

function multiplyEnds(a: End | undefined, b: End | undefined, side: Side, why = 0n): End | undefined {
  if (!a || !b) return undefined;
  const reachesZero = (!a.strict && a.value.isZero()) || (!b.strict && b.value.isZero());
  return shorten(endAt(a.value.mul(b.value), (a.strict || b.strict) && !reachesZero, a.why | b.why | why), side);
}

export function multiply(a: Range, b: Range): Range {
  const [first, second] = [signsOfRange(a), signsOfRange(b)];
  if (first === ZERO) return because(a, reasonOfSigns(a));
  if (second === ZERO) return multiply(b, a);
  if (first & NEGATIVE && !(first & POSITIVE)) return negate(multiply(negate(a), b));
  if (second & NEGATIVE && !(second & POSITIVE)) return negate(multiply(a, negate(b)));
  if (first & second & NEGATIVE) {
    return {
      lower: looser(multiplyEnds(a.lower, b.upper, -1), multiplyEnds(a.upper, b.lower, -1), -1),
      upper: looser(multiplyEnds(a.lower, b.lower, 1), multiplyEnds(a.upper, b.upper, 1), 1),
    };
  }
  if (first & NEGATIVE) return multiply(b, a);
  const why = reasonOfSigns(a);
  return {
    lower: multiplyEnds(second & NEGATIVE ? a.upper : a.lower, b.lower, -1, why),
    upper: multiplyEnds(a.upper, b.upper, 1, why),
  };
}

/** Holds 1/x for each x of the range but zero. */
export function invert(range: Range): Range {
  const signs = signsOfRange(range);
  if (!(signs & POSITIVE)) return signs & NEGATIVE ? negate(invert(negate(range))) : EVERYTHING;
  if (signs & NEGATIVE) return EVERYTHING;
  const { value, strict, why } = range.lower!;
  const { upper } = range;
  return {
    lower: upper ? endAt(upper.value.inverse(), upper.strict, upper.why | why) : endAt(Rational.ZERO, true, why),
    upper: value.isZero() ? undefined : endAt(value.inverse(), strict, why),
  };
}

/** Holds each x for which x·factor can lie in the product's range. */
export function quotient(product: Range, factor: Range): Range {
  const mayVanish = signsOfRange(factor) & ZERO;
  if (mayVanish & signsOfRange(product)) return EVERYTHING;
  return because(multiply(product, invert(factor)), reasonOfSigns(mayVanish ? product : factor));
}

export function magnitude(range: Range): Range {
  const signs = signsOfRange(range);
  const mirrored = negate(range);
  const lower = !(signs & NEGATIVE) ? range.lower : signs & POSITIVE ? undefined : mirrored.lower;
  return intersect(rangeOfSigns(NON_NEGATIVE), { lower, upper: looser(range.upper, mirrored.upper, 1) });
}

/** Holds the points of `known` whose absolute value lies in `size`. */
export function withMagnitude(size: Range, known: Range): Range {
  const mirrored = negate(size);
  const whole = { lower: mirrored.lower, upper: size.upper };
  if (isEmpty({ lower: known.lower, upper: mirrored.upper })) return intersect(whole, because(size, known.lower!.why));
  if (isEmpty({ lower: size.lower, upper: known.upper })) return intersect(whole, because(mirrored, known.upper!.why));
  return whole;
}

export function power(range: Range, exponent: number): Range {
  if (exponent < 0) return invert(power(range, -exponent));
  if (exponent === 1) return range;
  const { lower, upper } = exponent % 2 === 0 ? magnitude(range) : range;
  return { lower: powerOfEnd(lower, exponent, -1), upper: powerOfEnd(upper, exponent, 1) };
}

function powerOfEnd(end: End | undefined, exponent: number, side: Side): End | undefined {
  if (!end || exponent === 1) return end;
  if (end.value.sign() < 0) {
    const mirrored = powerOfEnd({ ...end, value: end.value.neg() }, exponent, -side as Side);
    return mirrored && { ...mirrored, value: mirrored.value.neg() };
  }
  const half = powerOfEnd(end, exponent >> 1, side);
  const square = multiplyEnds(half, half, side);
  return exponent % 2 === 0 ? square : multiplyEnds(square, end, side);
}

/** The range of the root of this degree; for an even degree, of the one that is not negative. */
export function root(range: Range, degree: number): Range {
  if (degree === 1) return range;
  const { lower, upper } = degree % 2 === 0 ? intersect(rangeOfSigns(NON_NEGATIVE), range) : range;
  return { lower: lower && rootOfEnd(lower, degree, -1), upper: upper && rootOfEnd(upper, degree, 1) };
}

function rootOfEnd(end: End, degree: number, side: Side): End | undefined {
  const sign = end.value.sign();
  const [top, bottom] = [absolute(end.value.numerator), end.value.denominator];
  if (sign === 0 || top === bottom) return end;
  if (degree > MAX_ROOT_DEGREE) {
    // The root lies between the number and 1.
    return top > bottom === (sign === side) ? end : endAt(Rational.of(sign), true, end.why);
  }
  const exponent = BigInt(degree);
  const [above, below] = [floorRoot(top, degree), floorRoot(bottom, degree)];
  if (above ** exponent === top && below ** exponent === bottom) {
    return { ...end, value: Rational.of(BigInt(sign) * above, below) };
  }
  const shift = BigInt(Math.max(0, 48 - Math.floor(magnitudeOf(end.value) / degree)));
  const scaled = floorRoot((top << (shift * exponent)) / bottom, degree) + (sign === side ? 1n : 0n);
  return endAt(Rational.of(BigInt(sign) * scaled, 1n << shift), true, end.why);
}
