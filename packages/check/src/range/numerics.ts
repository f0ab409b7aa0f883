/** Ranges around irrational numbers, to a chosen precision, from integer arithmetic alone. */
import { Fraction } from '../logic/fraction.js';
import type { Budget } from '../refusal.js';
import { add, EVERYTHING, INFINITY, magnitude, mirror, multiply, negate, odd, point, POSITIVE } from './ranges.js';
import { divide, scale, subtract, type End, type Range } from './ranges.js';

const { ONE } = Fraction;
const [HALF, TWO] = [Fraction.of(1, 2), Fraction.of(2)];
/** Rounded ends are multiples of 2^-REACH, and at most 2^REACH in size. */
const REACH = 4096;
const LARGEST_EXPONENT = Fraction.of(2048);
const LARGEST_ANGLE = Fraction.of(1n << 64n);
const LARGEST_ERF = Fraction.of(20);

const lengthOf = (n: bigint): number => (n < 0n ? -n : n).toString(2).length;
/** 2^(size - 1) < |x| < 2^(size + 1). */
const sizeOf = (x: Fraction): number => lengthOf(x.numerator) - lengthOf(x.denominator);
const twoTo = (n: number): Fraction => (n < 0 ? Fraction.of(1, 1n << BigInt(-n)) : Fraction.of(1n << BigInt(n)));
const between = (low: Fraction, high: Fraction): Range => [
  { value: low, open: true },
  { value: high, open: true },
];

export class Numerics {
  readonly budget: Budget;
  private readonly bits: number;
  private knownPi: Range | undefined;

  constructor(bits: number, budget: Budget) {
    this.bits = bits;
    this.budget = budget;
  }

  get pi(): Range {
    return (this.knownPi ??= scale(4, this.atan(ONE)));
  }

  /** The range, with long ends moved outwards to short ones. */
  round([low, high]: Range): Range {
    const down = (end: End): End => {
      const { value } = end;
      this.budget.spend(30 + 4 * value.weight);
      if (lengthOf(value.numerator) + lengthOf(value.denominator) <= 6 * this.bits) return end;
      if (sizeOf(value) > REACH) return value.sign() > 0 ? { value: twoTo(REACH), open: true } : EVERYTHING[0];
      const unit = twoTo(Math.max(sizeOf(value) - this.bits, -REACH));
      const rounded = value.div(unit).floor().mul(unit);
      return { value: rounded, open: end.open || rounded.compare(value) < 0 };
    };
    return [down(low), mirror(down(mirror(high)))];
  }

  /** For a whole exponent from 1 up. */
  power(range: Range, exponent: number): Range {
    const ofSize = (size: Range, n: number): Range => {
      if (n === 1) return size;
      const half = ofSize(size, Math.floor(n / 2));
      return this.round(multiply(half, n % 2 === 0 ? half : multiply(half, size)));
    };
    return exponent % 2 === 0 ? ofSize(magnitude(range), exponent) : odd(range, (size) => ofSize(size, exponent));
  }

  /** Of x = a/b ≥ 0: the root of a·bⁿ⁻¹·2^(n·bits), over b·2^bits. It is exact if it is rational. */
  root({ numerator, denominator }: Fraction, degree: number): Range {
    const [n, unit] = [BigInt(degree), denominator << BigInt(this.bits)];
    const length = lengthOf(numerator) + degree * lengthOf(unit);
    this.budget.spend(length * (1 + length / 2000) * Math.sqrt(degree));
    const radicand = (numerator * unit ** n) / denominator;
    // Newton's iteration falls until it reaches the whole part of the root.
    let root = 1n << BigInt(Math.ceil(lengthOf(radicand) / degree));
    while (root ** n > radicand) root = ((n - 1n) * root + radicand / root ** (n - 1n)) / n;
    const low = Fraction.of(root, unit);
    return root ** n === radicand ? point(low) : between(low, Fraction.of(root + 1n, unit));
  }

  exp(x: Fraction): Range {
    if (x.compare(LARGEST_EXPONENT) > 0) return [this.exp(LARGEST_EXPONENT)[0], INFINITY];
    if (x.compare(LARGEST_EXPONENT.neg()) < 0) return [POSITIVE[0], this.exp(LARGEST_EXPONENT.neg())[1]];
    if (x.abs().compare(HALF) > 0) return this.power(this.exp(x.mul(HALF)), 2);
    const quotient = this.series(x, (n) => [1n, n + 1n]);
    return add(point(1), scale(x, quotient));
  }

  /** For x > 0. Near 1 it is twice the inverse hyperbolic tangent of (x - 1)/(x + 1). */
  log(x: Fraction): Range {
    if (x.compare(TWO) > 0 || x.compare(HALF) < 0) {
      return add(this.log(x.div(twoTo(sizeOf(x)))), scale(sizeOf(x), this.log(TWO)));
    }
    const u = x.sub(ONE).div(x.add(ONE));
    const quotient = this.series(u.mul(u), (n) => [2n * n - 1n, 2n * n + 1n]);
    return scale(u.mul(TWO), quotient);
  }

  /** Far from 0, by sin 3y = 3 sin y - 4 sin³ y. */
  sin(x: Fraction): Range {
    if (x.abs().compare(LARGEST_ANGLE) > 0) return [point(-1)[0], point(1)[0]];
    if (x.abs().compare(ONE) > 0) {
      const third = this.sin(x.div(Fraction.of(3)));
      return this.round(subtract(scale(3, third), scale(4, this.power(third, 3))));
    }
    const quotient = this.series(x.mul(x).neg(), (n) => [1n, 2n * n * (2n * n + 1n)]);
    return scale(x, quotient);
  }

  cos(x: Fraction): Range {
    return subtract(point(1), scale(2, this.power(this.sin(x.mul(HALF)), 2)));
  }

  /** By Euler's series. */
  atan(x: Fraction): Range {
    if (x.sign() < 0) return negate(this.atan(x.neg()));
    if (x.compare(ONE) > 0) return subtract(scale(HALF, this.pi), this.atan(ONE.div(x)));
    const first = x.div(x.mul(x).add(ONE));
    const quotient = this.series(x.mul(first), (n) => [2n * n, 2n * n + 1n]);
    return scale(first, quotient);
  }

  /** For x ≥ 0: 2x·exp(-x²)·Σ (2x²)ⁿ/(3·5⋯(2n + 1)), over √π. */
  erf(x: Fraction): Range {
    if (x.compare(LARGEST_ERF) > 0) return between(this.erf(LARGEST_ERF)[0].value, ONE);
    const sum = this.series(x.mul(x).mul(TWO), (n) => [1n, 2n * n + 1n]);
    const rootOfPi = between(this.root(this.pi[0].value, 2)[0].value, this.root(this.pi[1].value, 2)[1].value);
    return divide(multiply(scale(x.mul(TWO), sum), this.exp(x.mul(x).neg())), rootOfPi);
  }

  /**
   * The sum of t₀ = 1 and tₙ = tₙ₋₁·z·p/q, where `ratio` gives p and q. Once a factor z·p/q is at most 1/2 in size, all later
   * ones must be. Terms are whole multiples of 2^-bits, each with a bound on its error; after the last, which is 0 within
   * that bound, the rest add up to no more than the bound.
   */
  private series(z: Fraction, ratio: (n: bigint) => [p: bigint, q: bigint]): Range {
    const unit = 1n << BigInt(this.bits);
    let [term, sum, error, errors] = [unit, unit, 0n, 0n];
    for (let n = 1n; ; n++) {
      this.budget.spend(z.weight + this.bits / 50);
      const [p, q] = ratio(n);
      const [top, size, bottom] = [z.numerator * p, z.abs().numerator * p, z.denominator * q];
      term = (term * top) / bottom;
      // Each of the two divisions drops less than 1.
      error = (error * size) / bottom + 2n;
      [sum, errors] = [sum + term, errors + error];
      if (term === 0n && 2n * size <= bottom) break;
    }
    return between(Fraction.of(sum - errors - error, unit), Fraction.of(sum + errors + error, unit));
  }
}
