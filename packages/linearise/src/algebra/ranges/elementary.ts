/**
 * Ranges of the elementary functions, and of their arguments given their values. At a rational point each
 * transcendental function is irrational, but for one obvious point (Lindemann). So an end is either exact and as open
 * as the argument's, or it comes from an enclosure, which the value cannot reach, and is open.
 */
import { Arithmetic, ExactRealError, OverflowError, type Dyadic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import type { Elementary } from '@ksmt/terms';
import { NEGATIVE, NON_NEGATIVE, POSITIVE, ZERO } from '../claim.js';
import type { Effort } from '../effort.js';
import { extremeEnd, invert, magnitude, MAX_MAGNITUDE, multiply, power, root, withMagnitude } from './products.js';
import { because, endAt, EVERYTHING, hull, intersect, looser, negate, onlyValue, pointRange } from './range.js';
import { rangeOfSigns, reasonOf, reasonOfSigns, scale, signsOfRange } from './range.js';
import type { End, Range, Side } from './range.js';

type Transcendental = 'exp' | 'log' | 'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'sinh' | 'cosh' | 'tanh';

const MAX_EXACT_EXPONENT_BITS = 10;

function symmetric(bound: Rational, strict: boolean): Range {
  return { lower: endAt(bound.neg(), strict), upper: endAt(bound, strict) };
}

function endOfDyadic(value: Dyadic, side: Side): End | undefined {
  if (value.sign !== 0 && Math.abs(value.magnitude) > MAX_MAGNITUDE) {
    return extremeEnd(value.sign, value.magnitude > 0, side, 0n);
  }
  const { numerator, denominator } = value.toFraction();
  return endAt(Rational.of(numerator, denominator), true);
}

export class ElementaryRanges {
  private readonly values = new Map<string, Range>();
  private readonly arithmetic: Arithmetic;
  private readonly effort: Effort;

  constructor(bits: number, effort: Effort) {
    this.arithmetic = new Arithmetic(bits);
    this.effort = effort;
  }

  /** Holds the function's value wherever it is defined on these ranges. */
  image(name: Elementary, [x, y]: readonly Range[]): Range {
    const { ONE } = Rational;
    switch (name) {
      case 'pi':
        return this.valueAt('acos', ONE.neg());
      case 'sqrt':
        return root(x, 2);
      case 'abs':
        return magnitude(x);
      case 'min':
        return { lower: looser(x.lower, y.lower, -1), upper: intersect(x, y).upper };
      case 'max':
        return { lower: intersect(x, y).lower, upper: looser(x.upper, y.upper, 1) };
      case 'exp':
        return intersect(rangeOfSigns(POSITIVE), this.rising(name, x));
      case 'log':
      case 'sinh':
        return this.rising(name, x);
      case 'cosh':
        return intersect({ lower: endAt(ONE), upper: undefined }, this.rising(name, magnitude(x)));
      case 'tanh':
        return intersect(symmetric(ONE, true), this.rising(name, x));
      case 'atan':
      case 'asin':
        return intersect(symmetric(this.valueAt('asin', ONE).upper!.value, true), this.rising(name, x));
      case 'acos': {
        const { lower, upper } = intersect(symmetric(ONE, false), x);
        return { lower: this.endOf(name, upper, -1), upper: this.endOf(name, lower, 1) };
      }
      case 'sin':
      case 'cos':
        return intersect(symmetric(ONE, false), this.wave(name, x));
      case 'tan':
        return signsOfRange(this.wave('cos', x)) & ZERO ? EVERYTHING : because(this.rising(name, x), reasonOf(x));
      case 'atan2':
        return intersect(symmetric(this.image('pi', []).upper!.value, true), this.angle(x, y));
      case 'pow':
        return this.power(x, y);
    }
  }

  /** Holds the first argument wherever the function is defined and has a value in the range. */
  preimage(name: Elementary, value: Range, [x, y]: readonly Range[]): Range {
    switch (name) {
      case 'sqrt':
        return intersect(rangeOfSigns(NON_NEGATIVE), power(value, 2));
      case 'abs':
        return withMagnitude(value, x);
      case 'exp':
        return this.image('log', [value]);
      case 'log':
        return this.image('exp', [value]);
      case 'atan':
        return this.rising('tan', principal(value));
      case 'asin':
        return intersect(symmetric(Rational.ONE, false), this.rising('sin', principal(value)));
      case 'acos':
        return intersect(symmetric(Rational.ONE, false), this.wave('cos', value));
      case 'sinh':
      case 'tanh':
        return rangeOfSigns(signsOfRange(value), reasonOfSigns(value));
      case 'pow': {
        const base = signsOfRange(y) & ZERO ? EVERYTHING : this.power(value, invert(y));
        return intersect(rangeOfSigns(NON_NEGATIVE), because(base, reasonOfSigns(y)));
      }
      default:
        return EVERYTHING;
    }
  }

  /** The range, in units of π/2. */
  quarterTurns(x: Range): Range {
    return multiply(x, invert(scale(this.image('pi', []), Rational.of(1, 2))));
  }

  private rising(name: Transcendental, { lower, upper }: Range): Range {
    return { lower: this.endOf(name, lower, -1), upper: this.endOf(name, upper, 1) };
  }

  private endOf(name: Transcendental, end: End | undefined, side: Side): End | undefined {
    if (!end) return undefined;
    const value = this.valueAt(name, end.value)[side < 0 ? 'lower' : 'upper'];
    return value && endAt(value.value, value.strict || end.strict, end.why);
  }

  /** Between its turning points, which lie at multiples of π/2, a wave is strictly monotone. */
  private wave(name: 'sin' | 'cos', x: Range): Range {
    const { lower, upper } = this.quarterTurns(x);
    if (!lower || !upper || upper.value.sub(lower.value).toNumber() > 4) return EVERYTHING;
    let range = hull(this.rising(name, x), this.rising(name, { lower: x.upper, upper: x.lower }));
    for (let turn = lower.value.floor().numerator + 1n; turn < upper.value.ceil().numerator; turn++) {
      const phase = (turn + (name === 'cos' ? 1n : 0n)) & 3n;
      if (phase & 1n) range = hull(range, pointRange(Rational.of(2n - phase)));
    }
    return range;
  }

  private angle(y: Range, x: Range): Range {
    if (signsOfRange(x) === POSITIVE) {
      return because(this.image('atan', [multiply(y, invert(x))]), reasonOfSigns(x));
    }
    const signs = signsOfRange(y);
    if (signs === NEGATIVE) return negate(this.angle(negate(y), x));
    return signs & NEGATIVE ? EVERYTHING : rangeOfSigns(signs | POSITIVE, reasonOfSigns(y));
  }

  private power(base: Range, exponent: Range): Range {
    const constant = onlyValue(exponent);
    const natural = intersect(rangeOfSigns(NON_NEGATIVE), base);
    if (constant && !constant.isZero() && constant.bitLength() <= MAX_EXACT_EXPONENT_BITS) {
      const range = power(root(natural, Number(constant.denominator)), Number(constant.numerator));
      return because(range, reasonOf(exponent));
    }
    const range = this.image('exp', [multiply(exponent, this.image('log', [natural]))]);
    if (signsOfRange(natural) & ZERO) return { lower: endAt(Rational.ZERO), upper: range.upper };
    return because(range, reasonOfSigns(natural));
  }

  private valueAt(name: Transcendental, x: Rational): Range {
    if (x.equals(name === 'log' || name === 'acos' ? Rational.ONE : Rational.ZERO)) {
      return pointRange(name === 'exp' || name === 'cos' || name === 'cosh' ? Rational.ONE : Rational.ZERO);
    }
    const key = `${name} ${x}`;
    if (!this.values.has(key)) this.values.set(key, this.enclose(name, x));
    return this.values.get(key)!;
  }

  private enclose(name: Transcendental, x: Rational): Range {
    this.effort.spend(this.arithmetic.bits);
    try {
      const { lower, upper } = this.arithmetic[name](this.arithmetic.fraction(x.numerator, x.denominator));
      return { lower: endOfDyadic(lower, -1), upper: endOfDyadic(upper, 1) };
    } catch (error) {
      if (!(error instanceof ExactRealError)) throw error;
      if (!(error instanceof OverflowError && error.certain)) return EVERYTHING;
      const sign = name === 'sinh' ? x.sign() : 1;
      return { lower: extremeEnd(sign, true, -1, 0n), upper: extremeEnd(sign, true, 1, 0n) };
    }
  }
}

/** Those ends of an angle in [-π/2, π/2] at which the sine and the tangent are known to rise. */
function principal(angle: Range): Range {
  const [lower, upper] = [angle.lower, angle.upper].map((end) =>
    end && Math.abs(end.value.toNumber()) < 1.5707963 ? end : undefined,
  );
  return { lower, upper };
}
