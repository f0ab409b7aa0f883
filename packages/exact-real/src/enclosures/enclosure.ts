// Closed intervals with dyadic ends. Every operation on them keeps one contract: its result holds the exact result for
// every choice of points in its arguments. What needs no rounding is here; the rest is in `Arithmetic`.

import { Dyadic, type DyadicLike } from '../numbers/dyadic.js';
import { roundedSum } from '../numbers/rounded.js';

/** An immutable interval [lower, upper], never empty and never unbounded. */
export class Enclosure {
  readonly lower: Dyadic;
  readonly upper: Dyadic;

  private constructor(lower: Dyadic, upper: Dyadic) {
    this.lower = lower;
    this.upper = upper;
  }

  /** @internal For ends that are known to be in order. */
  static of(lower: Dyadic, upper: Dyadic): Enclosure {
    return new Enclosure(lower, upper);
  }

  static point(value: DyadicLike): Enclosure {
    const point = Dyadic.from(value);
    return new Enclosure(point, point);
  }

  static between(lower: DyadicLike, upper: DyadicLike): Enclosure {
    const result = new Enclosure(Dyadic.from(lower), Dyadic.from(upper));
    if (result.lower.compare(result.upper) > 0) throw new RangeError(`the ends of ${result.toString()} are reversed`);
    return result;
  }

  /** All numbers within 2^-precision of the centre: what an approximation says about the number it stands for. */
  static around(centre: DyadicLike, precision: number): Enclosure {
    const radius = Dyadic.powerOfTwo(-precision);
    return new Enclosure(Dyadic.from(centre).subtract(radius), radius.add(centre));
  }

  isPoint(): boolean {
    return this.lower === this.upper || this.lower.equals(this.upper);
  }

  contains(other: Enclosure | DyadicLike): boolean {
    const { lower, upper } = other instanceof Enclosure ? other : Enclosure.point(other);
    return this.lower.compare(lower) <= 0 && this.upper.compare(upper) >= 0;
  }

  /** The sign that all its points share, or undefined if they differ. */
  sign(): -1 | 0 | 1 | undefined {
    return this.lower.sign === this.upper.sign ? this.lower.sign : undefined;
  }

  /** upper - lower, rounded up to 64 significant bits. */
  width(): Dyadic {
    return roundedSum(this.upper, this.lower.negate(), 64, 'up');
  }

  /** The middle. It is rounded only if one end is negligible beside the other. */
  midpoint(): Dyadic {
    const { lower, upper } = this;
    const bits = Math.max(0, lower.magnitude - lower.exponent, upper.magnitude - upper.exponent) + 64;
    return roundedSum(lower, upper, bits, 'down').scale(-1);
  }

  /** The smallest enclosure that holds both. */
  hull(other: Enclosure): Enclosure {
    return new Enclosure(this.lower.min(other.lower), this.upper.max(other.upper));
  }

  /** The common part, or undefined if there is none. */
  intersect(other: Enclosure): Enclosure | undefined {
    const lower = this.lower.max(other.lower);
    const upper = this.upper.min(other.upper);
    return lower.compare(upper) <= 0 ? new Enclosure(lower, upper) : undefined;
  }

  negate(): Enclosure {
    return new Enclosure(this.upper.negate(), this.lower.negate());
  }

  abs(): Enclosure {
    if (this.lower.sign >= 0) return this;
    return this.upper.sign <= 0 ? this.negate() : new Enclosure(Dyadic.ZERO, this.upper.max(this.lower.negate()));
  }

  min(other: Enclosure): Enclosure {
    return new Enclosure(this.lower.min(other.lower), this.upper.min(other.upper));
  }

  max(other: Enclosure): Enclosure {
    return new Enclosure(this.lower.max(other.lower), this.upper.max(other.upper));
  }

  floor(): Enclosure {
    return new Enclosure(this.lower.round(0, 'down'), this.upper.round(0, 'down'));
  }

  /** this · 2^places. */
  scale(places: number): Enclosure {
    return new Enclosure(this.lower.scale(places), this.upper.scale(places));
  }

  /** Rounds outwards to a number of significant bits. */
  roundToBits(bits: number): Enclosure {
    return new Enclosure(this.lower.roundToBits(bits, 'down'), this.upper.roundToBits(bits, 'up'));
  }

  /** The ends as doubles, rounded outwards. */
  toNumbers(): [lower: number, upper: number] {
    return [this.lower.toNumber('down'), this.upper.toNumber('up')];
  }

  toString(): string {
    return `[${this.lower.toString()}, ${this.upper.toString()}]`;
  }
}
