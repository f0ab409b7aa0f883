import { demand, LIMITS } from '../refusal.js';

const SMALL = 1n << 256n;
/** Euclid's algorithm takes about a tenth of a second on two numbers of this size. */
const MOST_BITS_TO_CANCEL = 50_000;

/** An exact rational number, in lowest terms, with a positive denominator. */
export class Fraction {
  static readonly ZERO = new Fraction(0n, 1n);
  static readonly ONE = new Fraction(1n, 1n);
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** About the work of one operation on it. */
  readonly weight: number;

  private constructor(numerator: bigint, denominator: bigint) {
    const bits = Math.max(bitsIn(numerator), bitsIn(denominator));
    demand(bits <= LIMITS.bits, `a number is longer than the limit of ${LIMITS.bits} bits`);
    this.numerator = numerator;
    this.denominator = denominator;
    this.weight = bits <= 256 ? 3 : bits * (1 + bits / 2000);
  }

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Fraction {
    const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
    if (bottom === 1n) return new Fraction(top, 1n);
    demand(bottom !== 0n, 'a fraction has the denominator 0');
    const common = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return new Fraction(top / common, bottom / common);
  }

  add(other: Fraction): Fraction {
    const top = this.numerator * other.denominator + other.numerator * this.denominator;
    return Fraction.of(top, this.denominator * other.denominator);
  }

  sub(other: Fraction): Fraction {
    return this.add(other.neg());
  }

  mul(other: Fraction): Fraction {
    return Fraction.of(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  div(other: Fraction): Fraction {
    return Fraction.of(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  neg(): Fraction {
    return new Fraction(-this.numerator, this.denominator);
  }

  abs(): Fraction {
    return this.sign() < 0 ? this.neg() : this;
  }

  /** For a whole exponent that is not negative. Squaring stops at the limit, long before the memory does. */
  pow(exponent: number): Fraction {
    if (exponent === 0) return Fraction.ONE;
    const { numerator: top, denominator: bottom } = this.pow(Math.floor(exponent / 2));
    if (exponent % 2 === 0) return new Fraction(top * top, bottom * bottom);
    return new Fraction(top * top * this.numerator, bottom * bottom * this.denominator);
  }

  floor(): Fraction {
    const { numerator, denominator } = this;
    return new Fraction((numerator < 0n ? numerator - denominator + 1n : numerator) / denominator, 1n);
  }

  sign(): number {
    return this.numerator < 0n ? -1 : this.numerator > 0n ? 1 : 0;
  }

  compare(other: Fraction): number {
    const difference = this.numerator * other.denominator - other.numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  isInteger(): boolean {
    return this.denominator === 1n;
  }

  toString(): string {
    return this.isInteger() ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first < 0n ? -first : first, second < 0n ? -second : second];
  if (Math.min(bitsIn(a), bitsIn(b)) > MOST_BITS_TO_CANCEL && a % b !== 0n && b % a !== 0n) {
    demand(false, `a fraction has both parts longer than the limit of ${MOST_BITS_TO_CANCEL} bits`);
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** An upper bound. */
function bitsIn(value: bigint): number {
  return value < SMALL && value > -SMALL ? 256 : 4 * value.toString(16).length;
}
