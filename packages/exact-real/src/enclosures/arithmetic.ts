// Interval arithmetic at a chosen precision. This is the one door to the operations that round: it holds what they
// share (the precision, its limit, the caller's interrupt, the digits of π and log 2 found so far), and it keeps every
// result within the range in which binary exponents are exact.

import { OverflowError, PrecisionLimitError } from '../errors.js';
import { Constants } from '../kernels/constants.js';
import { Dyadic, type DyadicLike, type IntegerLike } from '../numbers/dyadic.js';
import { toInteger } from '../numbers/integer.js';
import type { Direction } from '../numbers/rounded.js';
import { acos, asin, atan, atan2 } from './angles.js';
import type { Context } from './context.js';
import { Enclosure } from './enclosure.js';
import { erf } from './erf.js';
import { MAX_MAGNITUDE, exp, log } from './exponential.js';
import { add, divide, multiply, sqrt, subtract } from './field.js';
import { cosh, sinh, tanh } from './hyperbolic.js';
import { cbrt, pow } from './power.js';
import { cos, pi, sin, tan } from './trigonometric.js';

/** Bounds on the effort of a computation. */
export interface Limits {
  /** The highest working precision, in bits. */
  readonly maxBits?: number;
  /** Called often during long computations. It may throw, which ends the computation and leaves everything usable. */
  readonly interrupt?: () => void;
}

/** An enclosure, or a single exact number. */
export type EnclosureLike = Enclosure | DyadicLike;

const DEFAULT_MAX_BITS = 1 << 20;
/** Beyond this the kernels' integers would pass the longest that a dyadic may be. */
const HIGHEST_MAX_BITS = 1 << 23;

/**
 * Operations on enclosures that round outwards to `bits` significant bits. They throw a `DomainError` unless the whole
 * argument is in the domain, and an `OverflowError` for a result beyond 2^(2^40). Tiny results never fail.
 */
export class Arithmetic {
  private context: Context;

  /** `maxBits` is 2^20 unless given. */
  constructor(bits: number = 64, limits: Limits = {}) {
    const maxBits = Math.floor(Math.min(limits.maxBits ?? DEFAULT_MAX_BITS, HIGHEST_MAX_BITS));
    if (!(maxBits >= 2)) throw new RangeError(`maxBits must be at least 2, but is ${maxBits}`);
    if (bits > maxBits) throw new PrecisionLimitError(maxBits);
    if (!Number.isInteger(bits) || bits < 2) throw new RangeError(`bits must be a whole number from 2, but is ${bits}`);
    this.context = { bits, maxBits, constants: new Constants(), interrupt: limits.interrupt ?? ((): void => {}) };
  }

  get bits(): number {
    return this.context.bits;
  }

  get maxBits(): number {
    return this.context.maxBits;
  }

  /** The caller's interrupt, for loops that are built on this arithmetic. */
  get interrupt(): () => void {
    return this.context.interrupt;
  }

  /** The same limits and constants at another precision. Throws a `PrecisionLimitError` above `maxBits`. */
  withBits(bits: number): Arithmetic {
    const result = new Arithmetic(bits, this.context);
    result.context = { ...this.context, bits };
    return result;
  }

  /** A point if the fraction is a dyadic of at most `bits` bits. */
  fraction(numerator: IntegerLike, denominator: IntegerLike = 1): Enclosure {
    return this.divide(Dyadic.of(toInteger(numerator), 0), Dyadic.of(toInteger(denominator), 0));
  }

  pi(): Enclosure {
    return this.finish('pi', pi(this.context));
  }

  add(x: EnclosureLike, y: EnclosureLike): Enclosure {
    return this.finish('add', add(enclose(x), enclose(y), this.bits));
  }

  subtract(x: EnclosureLike, y: EnclosureLike): Enclosure {
    return this.finish('subtract', subtract(enclose(x), enclose(y), this.bits));
  }

  multiply(x: EnclosureLike, y: EnclosureLike): Enclosure {
    return this.finish('multiply', multiply(enclose(x), enclose(y), this.bits));
  }

  divide(x: EnclosureLike, y: EnclosureLike): Enclosure {
    return this.finish('divide', divide(enclose(x), enclose(y), this.bits));
  }

  /** An exponent that is exactly an integer allows any base, and x^0 = 1. Otherwise x > 0, or x ≥ 0 and y > 0. */
  pow(x: EnclosureLike, y: EnclosureLike): Enclosure {
    return this.finish('pow', pow(enclose(x), enclose(y), this.context));
  }

  sqrt(x: EnclosureLike): Enclosure {
    return this.finish('sqrt', sqrt(enclose(x), this.bits));
  }

  cbrt(x: EnclosureLike): Enclosure {
    return this.finish('cbrt', cbrt(enclose(x), this.context));
  }

  exp(x: EnclosureLike): Enclosure {
    return this.finish('exp', exp(enclose(x), this.context));
  }

  log(x: EnclosureLike): Enclosure {
    return this.finish('log', log(enclose(x), this.context));
  }

  sin(x: EnclosureLike): Enclosure {
    return this.finish('sin', sin(enclose(x), this.context));
  }

  cos(x: EnclosureLike): Enclosure {
    return this.finish('cos', cos(enclose(x), this.context));
  }

  tan(x: EnclosureLike): Enclosure {
    return this.finish('tan', tan(enclose(x), this.context));
  }

  asin(x: EnclosureLike): Enclosure {
    return this.finish('asin', asin(enclose(x), this.context));
  }

  acos(x: EnclosureLike): Enclosure {
    return this.finish('acos', acos(enclose(x), this.context));
  }

  atan(x: EnclosureLike): Enclosure {
    return this.finish('atan', atan(enclose(x), this.context));
  }

  sinh(x: EnclosureLike): Enclosure {
    return this.finish('sinh', sinh(enclose(x), this.context));
  }

  cosh(x: EnclosureLike): Enclosure {
    return this.finish('cosh', cosh(enclose(x), this.context));
  }

  tanh(x: EnclosureLike): Enclosure {
    return this.finish('tanh', tanh(enclose(x), this.context));
  }

  erf(x: EnclosureLike): Enclosure {
    return this.finish('erf', erf(enclose(x), this.context));
  }

  /** The angle of the point (x, y), in (-π, π]. */
  atan2(y: EnclosureLike, x: EnclosureLike): Enclosure {
    return this.finish('atan2', atan2(enclose(y), enclose(x), this.context));
  }

  private finish(operation: string, result: Enclosure): Enclosure {
    if (this.bits > 4096) this.context.interrupt();
    const { lower, upper } = result;
    if (Math.max(lower.magnitude, upper.magnitude) > MAX_MAGNITUDE) {
      throw new OverflowError(operation, result.abs().lower.magnitude > MAX_MAGNITUDE);
    }
    return Enclosure.of(this.roundEnd(lower, 'down'), this.roundEnd(upper, 'up'));
  }

  private roundEnd(end: Dyadic, direction: Direction): Dyadic {
    return end.round(Math.min(this.bits - end.magnitude, MAX_MAGNITUDE), direction);
  }
}

function enclose(value: EnclosureLike): Enclosure {
  return value instanceof Enclosure ? value : Enclosure.point(value);
}
