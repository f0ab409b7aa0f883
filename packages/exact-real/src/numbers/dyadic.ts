// Dyadic rationals m · 2^e: the numbers that names are made of, and the ends of enclosures. Sums, differences and
// products of dyadics are dyadics, so these are exact; whatever rounds says how. The exponent is a machine number, so
// 2^-1000000 costs no more than 1.

import JSBI from 'jsbi';
import { DomainError, OverflowError } from '../errors.js';
import { powerOfTwo, splitDouble } from './double.js';
import {
  ONE,
  ZERO,
  bitLength,
  floorDivide,
  shift,
  shiftUp,
  signOf,
  toBigInt,
  toInteger,
  trailingZeros,
} from './integer.js';

/** Towards -∞, towards +∞, or to the nearest with ties going up. */
export type Rounding = 'down' | 'up' | 'nearest';

/** A dyadic, a finite double (taken at its exact binary value), or a bigint. */
export type DyadicLike = Dyadic | number | bigint;

/** An integer as callers write it: a bigint, a whole number, or decimal digits with an optional sign. */
export type IntegerLike = bigint | number | string;

/** An exact operation refuses to write out more bits than this. */
const MAX_LENGTH = 1 << 25;

/** An immutable number m · 2^e with integers m and e. */
export class Dyadic {
  /** @internal */
  readonly mantissa: JSBI;
  /** @internal */
  readonly exponent: number;
  /** The integer n with 2^(n-1) ≤ |this| < 2^n, or -Infinity for zero. */
  readonly magnitude: number;
  readonly sign: -1 | 0 | 1;

  private constructor(mantissa: JSBI, exponent: number, length: number) {
    this.mantissa = mantissa;
    this.sign = signOf(mantissa);
    this.exponent = length === 0 ? 0 : exponent;
    this.magnitude = length === 0 ? -Infinity : exponent + length;
  }

  static readonly ZERO: Dyadic = new Dyadic(ZERO, 0, 0);
  static readonly ONE: Dyadic = new Dyadic(ONE, 0, 1);

  /** @internal */
  static of(mantissa: JSBI, exponent: number): Dyadic {
    return new Dyadic(mantissa, exponent, bitLength(mantissa));
  }

  /** Exactly this value. A string must be an integer. */
  static from(value: DyadicLike | string): Dyadic {
    if (isDyadic(value)) return adopt(value);
    if (typeof value !== 'number') return Dyadic.of(toInteger(value), 0);
    if (!Number.isFinite(value)) throw new RangeError(`expected a finite number, but got ${value}`);
    const [whole, exponent] = splitDouble(value);
    return Dyadic.of(JSBI.BigInt(whole), exponent);
  }

  static powerOfTwo(exponent: number): Dyadic {
    return Dyadic.ONE.scale(exponent);
  }

  /** The fraction, rounded to a multiple of 2^-precision. */
  static fromFraction(
    numerator: IntegerLike,
    denominator: IntegerLike,
    precision: number,
    rounding: Rounding = 'nearest',
  ): Dyadic {
    return Dyadic.of(toInteger(numerator), 0).divide(Dyadic.of(toInteger(denominator), 0), precision, rounding);
  }

  negate(): Dyadic {
    if (this.sign === 0) return this;
    return new Dyadic(JSBI.unaryMinus(this.mantissa), this.exponent, this.magnitude - this.exponent);
  }

  abs(): Dyadic {
    return this.sign < 0 ? this.negate() : this;
  }

  /** this · 2^places. */
  scale(places: number): Dyadic {
    requireWhole(places);
    if (this.sign === 0) return this;
    return new Dyadic(this.mantissa, this.exponent + places, this.magnitude - this.exponent);
  }

  add(other: DyadicLike): Dyadic {
    const that = Dyadic.from(other);
    if (this.sign === 0) return that;
    if (that.sign === 0) return this;
    const exponent = Math.min(this.exponent, that.exponent);
    return Dyadic.of(JSBI.add(this.toFixedPoint(-exponent), that.toFixedPoint(-exponent)), exponent);
  }

  subtract(other: DyadicLike): Dyadic {
    return this.add(Dyadic.from(other).negate());
  }

  multiply(other: DyadicLike): Dyadic {
    const that = Dyadic.from(other);
    const exponent = this.exponent + that.exponent;
    if (this.magnitude + that.magnitude - exponent > MAX_LENGTH) throw new OverflowError('multiply', true);
    return Dyadic.of(JSBI.multiply(this.mantissa, that.mantissa), exponent);
  }

  /** The quotient, rounded to a multiple of 2^-precision. */
  divide(other: DyadicLike, precision: number, rounding: Rounding = 'nearest'): Dyadic {
    const that = Dyadic.from(other);
    requireWhole(precision);
    if (that.sign === 0) throw new DomainError('divide', 'the divisor is zero', true);
    if (rounding === 'nearest') return this.divide(that, precision + 1, 'down').round(precision);
    if (rounding === 'up') return this.negate().divide(that, precision, 'down').negate();
    // For a positive integer d, ⌊⌊n⌋ / d⌋ = ⌊n / d⌋, so the dividend may be cut off first.
    const dividend = (that.sign < 0 ? this.negate() : this).toFixedPoint(precision - that.exponent);
    return Dyadic.of(floorDivide(dividend, that.abs().mantissa), -precision);
  }

  /** Rounds to a multiple of 2^-precision. */
  round(precision: number, rounding: Rounding = 'nearest'): Dyadic {
    requireWhole(precision);
    const places = this.exponent + precision;
    if (places >= 0) return this;
    if (rounding === 'down') return Dyadic.of(shift(this.mantissa, places), -precision);
    if (rounding === 'up') return Dyadic.of(shiftUp(this.mantissa, places), -precision);
    return Dyadic.of(shiftUp(shift(this.mantissa, places + 1), -1), -precision);
  }

  /** Rounds to a number of significant bits. */
  roundToBits(bits: number, rounding: Rounding = 'nearest'): Dyadic {
    return this.sign === 0 ? this : this.round(bits - this.magnitude, rounding);
  }

  compare(other: DyadicLike): -1 | 0 | 1 {
    const that = Dyadic.from(other);
    if (this.sign !== that.sign) return this.sign < that.sign ? -1 : 1;
    if (this.magnitude !== that.magnitude) return this.magnitude > that.magnitude === this.sign > 0 ? 1 : -1;
    const exponent = Math.min(this.exponent, that.exponent);
    const left = shift(this.mantissa, this.exponent - exponent);
    const right = shift(that.mantissa, that.exponent - exponent);
    if (JSBI.lessThan(left, right)) return -1;
    return JSBI.equal(left, right) ? 0 : 1;
  }

  equals(other: DyadicLike): boolean {
    return this.compare(other) === 0;
  }

  min(other: DyadicLike): Dyadic {
    return this.compare(other) <= 0 ? this : Dyadic.from(other);
  }

  max(other: DyadicLike): Dyadic {
    return this.compare(other) >= 0 ? this : Dyadic.from(other);
  }

  isInteger(): boolean {
    return this.exponent >= 0 || this.exponent + trailingZeros(this.mantissa) >= 0;
  }

  /** A double, rounded as asked. Beyond the doubles' range that is an infinity or the largest double. */
  toNumber(rounding: Rounding = 'nearest'): number {
    if (this.sign === 0) return 0;
    const { mantissa, exponent, magnitude } = this.round(Math.min(53 - this.magnitude, 1074), rounding);
    if (magnitude <= 1024) return JSBI.toNumber(mantissa) * powerOfTwo(exponent);
    return this.sign * (rounding === (this.sign > 0 ? 'down' : 'up') ? Number.MAX_VALUE : Infinity);
  }

  /** The value in lowest terms. This is the one method that needs a global `BigInt` in the jsbi build. */
  toFraction(): { numerator: bigint; denominator: bigint } {
    const places = this.fractionalBits();
    return {
      numerator: toBigInt(this.toFixedPoint(places)),
      denominator: toBigInt(Dyadic.ONE.toFixedPoint(places)),
    };
  }

  /** The value in lowest terms, as in "-3/8" or "12"; one that is too long to write out, as in "3*2^-100000". */
  toString(): string {
    const zeros = this.sign === 0 ? 0 : trailingZeros(this.mantissa);
    const exponent = this.exponent + zeros;
    if (Math.abs(exponent) > 10_000) return `${shift(this.mantissa, -zeros).toString()}*2^${exponent}`;
    const places = Math.max(0, -exponent);
    const numerator = this.toFixedPoint(places).toString();
    return places === 0 ? numerator : `${numerator}/${shift(ONE, places).toString()}`;
  }

  /** @internal ⌊this · 2^places⌋. */
  toFixedPoint(places: number): JSBI {
    if (this.sign === 0) return ZERO;
    if (this.magnitude + places > MAX_LENGTH) throw new OverflowError('exact arithmetic', true);
    return shift(this.mantissa, this.exponent + places);
  }

  private fractionalBits(): number {
    return this.sign === 0 ? 0 : Math.max(0, -this.exponent - trailingZeros(this.mantissa));
  }
}

/** @internal Also true of a dyadic from another copy of this package, such as a user's module loads beside a bundle. */
export function isDyadic(value: unknown): value is Dyadic {
  return value instanceof Dyadic || (typeof value === 'object' && value !== null && 'mantissa' in value);
}

function adopt(value: Dyadic): Dyadic {
  const { mantissa, exponent } = value;
  if (value instanceof Dyadic) return value;
  requireWhole(exponent);
  return Dyadic.of(toInteger(typeof mantissa === 'bigint' ? mantissa : String(mantissa)), exponent);
}

function requireWhole(places: number): void {
  if (!Number.isSafeInteger(places)) throw new RangeError(`expected a whole number of bits, but got ${places}`);
}
