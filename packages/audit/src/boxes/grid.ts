/**
 * Fixed-point interval arithmetic: ends are whole multiples of 2^-places, and every operation rounds outwards. Big
 * integers neither overflow nor underflow, and sums are exact, so the faults that doubles invite cannot happen here.
 * Zero times an infinite end is zero, since the points of an interval are finite.
 */
import { Dyadic, Enclosure, ExactRealError, type Arithmetic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import { absolute, negate, point, WHOLE, widthOf, type End, type Interval } from './interval.js';

/** An end beyond 2^RANGE_BITS is moved outwards, so that no operation takes long. */
const RANGE_BITS = 4096;
const COARSE_BITS = 32;

export class Grid {
  readonly places: number;
  readonly unit: bigint;
  readonly one: Interval;
  readonly arithmetic: Arithmetic;
  private readonly coarse: Arithmetic;
  private readonly shift: bigint;
  private readonly limit: bigint;
  private readonly negativeLimit: bigint;

  constructor(places: number, arithmetic: Arithmetic) {
    this.places = places;
    this.shift = BigInt(places);
    this.unit = 1n << this.shift;
    this.one = point(this.unit);
    this.limit = this.unit << BigInt(RANGE_BITS);
    this.negativeLimit = -this.limit;
    this.arithmetic = arithmetic.withBits(places);
    this.coarse = arithmetic.withBits(COARSE_BITS);
  }

  /** Rounding matters less on a wide interval, so it gets fewer bits. */
  arithmeticFor(x: Interval): Arithmetic {
    const width = widthOf(x);
    return typeof width === 'bigint' && width > this.unit >> 16n ? this.coarse : this.arithmetic;
  }

  multiply(x: Interval, y: Interval): Interval {
    if (x === this.one) return y;
    if (y === this.one) return x;
    const { lower: a, upper: b } = x;
    const { lower: c, upper: d } = y;
    if (c >= 0n) return this.rescale(times(a, a < 0n ? d : c), times(b, b < 0n ? c : d));
    if (d <= 0n) return this.rescale(times(b, b < 0n ? d : c), times(a, a < 0n ? c : d));
    if (a >= 0n || b <= 0n) return this.multiply(y, x);
    const [ad, bc, ac, bd] = [times(a, d), times(b, c), times(a, c), times(b, d)];
    return this.rescale(ad < bc ? ad : bc, ac > bd ? ac : bd);
  }

  /** Holds the inverses of the points other than zero. */
  invert(x: Interval): Interval {
    if (x.lower < 0n) return x.upper > 0n ? WHOLE : negate(this.invert(negate(x)));
    if (x.upper === 0n) return WHOLE;
    const square = this.unit << this.shift;
    return {
      lower: typeof x.upper === 'bigint' ? square / x.upper : 0n,
      upper: typeof x.lower === 'bigint' && x.lower > 0n ? (square + x.lower - 1n) / x.lower : Infinity,
    };
  }

  power(x: Interval, exponent: number): Interval {
    if (exponent < 0) return this.power(this.invert(x), -exponent);
    if (exponent <= 1) return exponent === 0 ? this.one : x;
    if (exponent % 2 === 0) {
      const root = absolute(this.power(x, exponent / 2));
      return this.multiply(root, root);
    }
    if (x.lower >= 0n || x.upper <= 0n) return this.multiply(this.power(x, exponent - 1), x);
    const { lower } = this.power({ lower: x.lower, upper: 0n }, exponent);
    return { lower, upper: this.power({ lower: 0n, upper: x.upper }, exponent).upper };
  }

  /** The smallest interval that holds the same integers. Its ends are reversed if there are none. */
  integersIn({ lower, upper }: Interval): Interval {
    return {
      lower: typeof lower === 'bigint' ? -((-lower >> this.shift) << this.shift) : lower,
      upper: typeof upper === 'bigint' ? (upper >> this.shift) << this.shift : upper,
    };
  }

  fromRational(value: Rational): Interval {
    if (value.equals(Rational.ONE)) return this.one;
    const { numerator, denominator } = value;
    const scaled = numerator << this.shift;
    const inner = scaled / denominator;
    if (inner * denominator === scaled) return point(inner);
    return scaled < 0n ? { lower: inner - 1n, upper: inner } : { lower: inner, upper: inner + 1n };
  }

  toRational(end: bigint): Rational {
    return Rational.of(end, this.unit);
  }

  /** Only for heuristics. */
  toNumber(end: End): number {
    if (typeof end === 'number') return end;
    return this.places < 500 ? Number(end) / 2 ** this.places : this.toDyadic(end).toNumber();
  }

  /** A grid point next to a finite double. */
  fromNumber(value: number): bigint {
    return this.floorOf(Dyadic.from(value)) as bigint;
  }

  /** An operation of `Arithmetic`, on bounded intervals. Undefined if they are unbounded, or if it has no result. */
  lift(operation: (...operands: Enclosure[]) => Enclosure | undefined, ...operands: Interval[]): Interval | undefined {
    const enclosures: Enclosure[] = [];
    for (const { lower, upper } of operands) {
      if (typeof lower === 'number' || typeof upper === 'number') return undefined;
      enclosures.push(Enclosure.between(this.toDyadic(lower), this.toDyadic(upper)));
    }
    try {
      const result = operation(...enclosures);
      return result && { lower: this.floorOf(result.lower), upper: -this.floorOf(result.upper.negate()) };
    } catch (error) {
      if (error instanceof ExactRealError) return undefined;
      throw error;
    }
  }

  toDyadic(end: bigint): Dyadic {
    return Dyadic.from(end).scale(-this.places);
  }

  private floorOf(value: Dyadic): End {
    if (value.magnitude > RANGE_BITS) return value.sign > 0 ? this.limit : -Infinity;
    return value.scale(this.places).round(0, 'down').toFraction().numerator;
  }

  /** From the unit of a product back to that of the grid. */
  private rescale(low: End, high: End): Interval {
    const lower = typeof low === 'bigint' ? low >> this.shift : low;
    const upper = typeof high === 'bigint' ? -(-high >> this.shift) : high;
    if (lower >= this.negativeLimit && upper <= this.limit) return { lower, upper };
    return {
      lower: lower < this.negativeLimit ? -Infinity : lower > this.limit ? this.limit : lower,
      upper: upper > this.limit ? Infinity : upper < this.negativeLimit ? this.negativeLimit : upper,
    };
  }
}

function times(a: End, b: End): End {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a * b;
  if (a === 0n || b === 0n) return 0n;
  return a > 0n === b > 0n ? Infinity : -Infinity;
}
