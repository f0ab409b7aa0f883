/**
 * Exact rational numbers, always in lowest terms. Most that a solver meets are small, so a fraction whose two parts
 * are safe integers is held in machine numbers, and any other in bigints. A product or sum of safe integers is exact
 * whenever its rounded result is safe too, which is the only test the fast paths need. The slow paths cancel before
 * they multiply (Knuth, TAOCP 4.5.1), which keeps the greatest common divisors short.
 */
import { absolute, bitLength, smallBitLength } from './bits.js';
import { exactFraction, roundQuotient } from './doubles.js';
import { gcd, smallGcd } from './gcd.js';
import { formatDecimal, parseFraction } from './text.js';

export type Sign = -1 | 0 | 1;

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = 0x1f_ffff_ffff_ffffn;

/** An immutable rational number. */
export class Rational {
  static readonly ZERO: Rational = new Rational(0, 1);
  static readonly ONE: Rational = new Rational(1, 1);

  /** Both parts are numbers or both are bigints, and the bottom is positive. */
  declare private readonly top: number | bigint;
  declare private readonly bottom: number | bigint;

  private constructor(top: number | bigint, bottom: number | bigint) {
    this.top = top;
    this.bottom = bottom;
  }

  /** The quotient of two integers. */
  static of(numerator: number | bigint, denominator: number | bigint = 1): Rational {
    if (denominator === 0 || denominator === 0n) throw new RangeError('division by zero');
    if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) {
      return Rational.reduced(numerator as number, denominator as number);
    }
    const top = toBigInt(numerator);
    const bottom = toBigInt(denominator);
    if (bottom === 1n) return Rational.coprime(top, bottom);
    const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return Rational.coprime(top / divisor, bottom / divisor);
  }

  /** The exact value of a decimal such as `-1.5e3` or a fraction such as `-3/4`. */
  static parse(text: string): Rational {
    return Rational.of(...parseFraction(text));
  }

  /** The exact value of a double: `0.1` gives 3602879701896397/36028797018963968. */
  static fromNumber(x: number): Rational {
    if (Number.isSafeInteger(x)) return Rational.reduced(x, 1);
    if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number`);
    return Rational.coprime(...exactFraction(x));
  }

  private static reduced(top: number, bottom: number): Rational {
    if (top === 0) return Rational.ZERO;
    if (bottom === 1) return new Rational(top, 1);
    const divisor = bottom < 0 ? -smallGcd(top, bottom) : smallGcd(top, bottom);
    return new Rational(top / divisor, bottom / divisor);
  }

  private static coprime(top: bigint, bottom: bigint): Rational {
    if (top === 0n) return Rational.ZERO;
    const small = bottom <= BIG_SAFE && top <= BIG_SAFE && top >= -BIG_SAFE;
    return small ? new Rational(Number(top), Number(bottom)) : new Rational(top, bottom);
  }

  get numerator(): bigint {
    return BigInt(this.top);
  }

  /** Always positive. */
  get denominator(): bigint {
    return BigInt(this.bottom);
  }

  add(other: Rational): Rational {
    return this.top === 0 ? other : this.plus(other.top, other.bottom);
  }

  sub(other: Rational): Rational {
    return this.plus(-other.top, other.bottom);
  }

  mul(other: Rational): Rational {
    return this.times(other.top, other.bottom);
  }

  div(other: Rational): Rational {
    if (other.top === 0) throw new RangeError('division by zero');
    return other.top < 0 ? this.times(-other.bottom, -other.top) : this.times(other.bottom, other.top);
  }

  private plus(top: number | bigint, bottom: number | bigint): Rational {
    if (typeof top === 'number') {
      if (top === 0) return this;
      if (typeof this.top === 'number') {
        const mine = this.bottom as number;
        const theirs = bottom as number;
        const shared = mine === theirs ? mine : smallGcd(mine, theirs);
        const left = this.top * (theirs / shared);
        const right = top * (mine / shared);
        const common = mine * (theirs / shared);
        if (Math.abs(left) + Math.abs(right) <= SAFE && common <= SAFE) {
          return shared === 1 && common !== 1
            ? new Rational(left + right, common)
            : Rational.reduced(left + right, common);
        }
      }
    }
    return this.bigPlus(BigInt(top), BigInt(bottom));
  }

  private bigPlus(top: bigint, bottom: bigint): Rational {
    const { numerator, denominator } = this;
    const shared = denominator === bottom ? bottom : gcd(denominator, bottom);
    if (shared === 1n) return Rational.coprime(numerator * bottom + top * denominator, denominator * bottom);
    const sum = numerator * (bottom / shared) + top * (denominator / shared);
    const divisor = gcd(sum, shared);
    return Rational.coprime(sum / divisor, (denominator / shared) * (bottom / divisor));
  }

  private times(top: number | bigint, bottom: number | bigint): Rational {
    if (top === 0 || this.top === 0) return Rational.ZERO;
    if (top === 1 && bottom === 1) return this;
    if (typeof top !== 'number' || typeof this.top !== 'number') return this.bigTimes(BigInt(top), BigInt(bottom));
    const first = bottom === 1 ? 1 : smallGcd(this.top, bottom as number);
    const second = this.bottom === 1 ? 1 : smallGcd(top, this.bottom as number);
    const a = this.top / first;
    const b = top / second;
    const c = (this.bottom as number) / second;
    const d = (bottom as number) / first;
    if (Math.abs(a * b) <= SAFE && c * d <= SAFE) return new Rational(a * b, c * d);
    return new Rational(BigInt(a) * BigInt(b), BigInt(c) * BigInt(d));
  }

  private bigTimes(top: bigint, bottom: bigint): Rational {
    const { numerator, denominator } = this;
    const first = bottom === 1n ? 1n : gcd(numerator, bottom);
    const second = denominator === 1n ? 1n : gcd(top, denominator);
    return Rational.coprime((numerator / first) * (top / second), (denominator / second) * (bottom / first));
  }

  neg(): Rational {
    return this.top === 0 ? this : new Rational(-this.top, this.bottom);
  }

  abs(): Rational {
    return this.top < 0 ? this.neg() : this;
  }

  inverse(): Rational {
    if (this.top === 0) throw new RangeError('division by zero');
    return this.top < 0 ? new Rational(-this.bottom, -this.top) : new Rational(this.bottom, this.top);
  }

  /** An integer power; zero to the power zero is one. */
  pow(exponent: number): Rational {
    if (exponent < 0) return this.inverse().pow(-exponent);
    if (exponent === 1) return this;
    const power = toBigInt(exponent);
    return Rational.coprime(this.numerator ** power, this.denominator ** power);
  }

  floor(): Rational {
    if (this.isInteger()) return this;
    if (typeof this.top === 'number') {
      const truncated = (this.top - (this.top % (this.bottom as number))) / (this.bottom as number);
      return Rational.reduced(this.top < 0 ? truncated - 1 : truncated, 1);
    }
    const truncated = this.top / (this.bottom as bigint);
    return Rational.coprime(this.top < 0n ? truncated - 1n : truncated, 1n);
  }

  ceil(): Rational {
    return this.isInteger() ? this : this.floor().add(Rational.ONE);
  }

  /** The sign of `this - other`. */
  compare(other: Rational): Sign {
    if (typeof this.top === 'number' && typeof other.top === 'number') {
      if (this.bottom === other.bottom) return this.top < other.top ? -1 : this.top > other.top ? 1 : 0;
      // Rounding is monotone, so products that differ after it differed the same way before.
      const left = this.top * (other.bottom as number);
      const right = other.top * (this.bottom as number);
      if (left !== right) return left < right ? -1 : 1;
    }
    if (this.sign() !== other.sign()) return this.sign() < other.sign() ? -1 : 1;
    const left = this.numerator * other.denominator;
    const right = other.numerator * this.denominator;
    return left < right ? -1 : left > right ? 1 : 0;
  }

  equals(other: Rational): boolean {
    return this.top === other.top && this.bottom === other.bottom;
  }

  sign(): Sign {
    return this.top === 0 ? 0 : this.top < 0 ? -1 : 1;
  }

  isZero(): boolean {
    return this.top === 0;
  }

  isInteger(): boolean {
    return this.bottom === 1 || this.bottom === 1n;
  }

  /** The binary digits of the numerator and the denominator together: a measure of what arithmetic on it costs. */
  bitLength(): number {
    return typeof this.top === 'number'
      ? smallBitLength(Math.abs(this.top)) + smallBitLength(this.bottom as number)
      : bitLength(this.top) + bitLength(this.denominator);
  }

  /** The nearest double. */
  toNumber(): number {
    if (typeof this.top === 'number') return this.top / (this.bottom as number);
    return this.sign() * roundQuotient(absolute(this.top), this.denominator, 'nearest');
  }

  /** The greatest double that is not above this number, or -Infinity. */
  roundDown(): number {
    return this.roundToward(-1);
  }

  /** The least double that is not below this number, or Infinity. */
  roundUp(): number {
    return this.roundToward(1);
  }

  private roundToward(direction: Sign): number {
    if (this.bottom === 1) return this.top as number;
    const rounding = this.sign() === direction ? 'awayFromZero' : 'towardZero';
    // Adding zero turns -0 into 0.
    return this.sign() * roundQuotient(absolute(this.numerator), this.denominator, rounding) + 0;
  }

  /** `-3/4`, or `5` for an integer. {@link Rational.parse} reads it back. */
  toString(): string {
    return this.isInteger() ? `${this.top}` : `${this.top}/${this.bottom}`;
  }

  /** The nearest decimal with at most that many significant digits, written without an exponent. */
  toDecimal(significantDigits: number): string {
    return formatDecimal(this.numerator, this.denominator, significantDigits);
  }

  toJSON(): string {
    return this.toString();
  }
}

function toBigInt(n: number | bigint): bigint {
  if (typeof n !== 'bigint' && !Number.isInteger(n)) throw new RangeError(`${n} is not an integer`);
  return BigInt(n);
}
