/**
 * Ranges of the functions, and of their arguments given their values. At a rational point most transcendental
 * functions are irrational, but for one obvious point (Lindemann). Then an end is either exact and as open as the
 * argument's, or it comes from an enclosure, which the value cannot reach, and is open.
 */
import { Arithmetic, ExactRealError, OverflowError, type Dyadic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import { directionOf, encloseCall, exactValue, factsOf, PRIMITIVES } from '@ksmt/terms';
import type { ApplyNode, CallNode, Effort, Elementary, Facts, Primitive, Stretch, UserFunction } from '@ksmt/terms';
import { NEGATIVE, NON_NEGATIVE, POSITIVE, ZERO } from '../claim.js';
import { extremeEnd, invert, magnitude, MAX_MAGNITUDE, multiply, power, root, withMagnitude } from './products.js';
import { because, endAt, EVERYTHING, hull, intersect, looser, negate, onlyValue, pointRange } from './range.js';
import { rangeOfSigns, reasonOf, reasonOfSigns, scale, signsOfRange } from './range.js';
import type { End, Range, Side } from './range.js';

const { atan, cos, exp, log, pi, sin } = PRIMITIVES;
const MAX_EXACT_EXPONENT_BITS = 10;

function endOfDyadic(value: Dyadic, side: Side, strict: boolean): End | undefined {
  if (value.sign !== 0 && Math.abs(value.magnitude) > MAX_MAGNITUDE) {
    return extremeEnd(value.sign, value.magnitude > 0, side, 0n);
  }
  const { numerator, denominator } = value.toFraction();
  return endAt(Rational.of(numerator, denominator), strict);
}

export class ElementaryRanges {
  private readonly values = new Map<Facts, Map<string, Range>>();
  private readonly arithmetic: Arithmetic;
  private readonly effort: Effort;

  constructor(bits: number, effort: Effort) {
    this.arithmetic = new Arithmetic(bits);
    this.effort = effort;
  }

  /** Holds the function's value wherever it is defined on these ranges. */
  image(node: ApplyNode | CallNode, [x, y]: readonly Range[]): Range {
    const facts = factsOf(node);
    switch (node.kind === 'apply' && node.name) {
      case 'pi':
        return this.#valueAt(pi, Rational.ZERO);
      case 'abs':
        return magnitude(x);
      case 'min':
        return { lower: looser(x.lower, y.lower, -1), upper: intersect(x, y).upper };
      case 'max':
        return { lower: intersect(x, y).lower, upper: looser(x.upper, y.upper, 1) };
      case 'tan':
        return signsOfRange(this.#wave(cos, x)) & ZERO ? EVERYTHING : because(this.#rising(facts, x), reasonOf(x));
      case 'atan2':
        return intersect(this.#around(facts.range), this.#angle(x, y));
      case 'pow':
        return this.#power(x, y);
      default:
        return this.#byFacts(facts, x);
    }
  }

  /** Holds the first argument wherever the function is defined and has a value in the range. */
  preimage(node: ApplyNode | CallNode, value: Range, [x, y]: readonly Range[]): Range {
    const name = node.kind === 'apply' && node.name;
    if (name === 'abs') return withMagnitude(value, x);
    const facts = factsOf(node);
    const domain = this.#around(facts.domain[0]);
    if (name !== 'pow') return intersect(domain, this.#undo(facts, value));
    const base = signsOfRange(y) & ZERO ? EVERYTHING : this.#power(value, invert(y));
    return intersect(domain, because(base, reasonOfSigns(y)));
  }

  /** The range, in units of π/2. */
  quarterTurns(x: Range): Range {
    return multiply(x, invert(scale(this.#valueAt(pi, Rational.ZERO), Rational.of(1, 2))));
  }

  /** Holds the stretch. */
  #around({ lower, upper, timesPi }: Stretch = {}): Range {
    const range = {
      lower: lower && endAt(lower.value, lower.strict),
      upper: upper && endAt(upper.value, upper.strict),
    };
    return timesPi ? multiply(range, this.#valueAt(pi, Rational.ZERO)) : range;
  }

  #byFacts(facts: Facts, x: Range): Range {
    if (facts.root) return root(x, facts.root);
    const range = this.#around(facts.range);
    if (facts === sin || facts === cos) return intersect(range, this.#wave(facts, x));
    if (!facts.increasing && !facts.decreasing) return range;
    const inside = intersect(this.#around(facts.domain[0]), facts.symmetry === 'even' ? magnitude(x) : x);
    const holds = (stretch?: Stretch): boolean =>
      !!stretch && !stretch.timesPi && intersect(inside, this.#around(stretch)) === inside;
    const direction = directionOf(facts) || Number(holds(facts.increasing)) - Number(holds(facts.decreasing));
    if (direction === 0) return range;
    const values = this.#rising(facts, direction > 0 ? inside : { lower: inside.upper, upper: inside.lower });
    // Only an end that keeps the argument in the stretch is a premise of both ends.
    const { lower, upper } = (direction > 0 ? facts.increasing : facts.decreasing)!;
    return intersect(range, because(values, reasonOf({ lower: lower && inside.lower, upper: upper && inside.upper })));
  }

  #undo(facts: Facts, value: Range): Range {
    if (facts.root) return power(value, facts.root);
    if (facts.inverse) {
      const inverse = PRIMITIVES[facts.inverse as Elementary];
      return inverse.period && directionOf(facts) > 0
        ? this.#rising(inverse, principal(value))
        : this.#byFacts(inverse, value);
    }
    const keepsSign = directionOf(facts) > 0 && facts.values?.[0] === '0';
    return keepsSign ? rangeOfSigns(signsOfRange(value), reasonOfSigns(value)) : EVERYTHING;
  }

  #rising(facts: Facts, { lower, upper }: Range): Range {
    return { lower: this.#endOf(facts, lower, -1), upper: this.#endOf(facts, upper, 1) };
  }

  #endOf(facts: Facts, end: End | undefined, side: Side): End | undefined {
    if (!end) return undefined;
    const value = this.#valueAt(facts, end.value)[side < 0 ? 'lower' : 'upper'];
    return value && endAt(value.value, value.strict || end.strict, end.why);
  }

  /** Between its turning points, which lie at multiples of π/2, a wave is strictly monotone. */
  #wave(facts: Facts, x: Range): Range {
    const { lower, upper } = this.quarterTurns(x);
    if (!lower || !upper || upper.value.sub(lower.value).toNumber() > 4) return EVERYTHING;
    let range = hull(this.#rising(facts, x), this.#rising(facts, { lower: x.upper, upper: x.lower }));
    for (let turn = lower.value.floor().numerator + 1n; turn < upper.value.ceil().numerator; turn++) {
      const phase = (turn + (facts === cos ? 1n : 0n)) & 3n;
      if (phase & 1n) range = hull(range, pointRange(Rational.of(2n - phase)));
    }
    return range;
  }

  #angle(y: Range, x: Range): Range {
    if (signsOfRange(x) === POSITIVE) {
      return because(this.#byFacts(atan, multiply(y, invert(x))), reasonOfSigns(x));
    }
    const signs = signsOfRange(y);
    if (signs === NEGATIVE) return negate(this.#angle(negate(y), x));
    return signs & NEGATIVE ? EVERYTHING : rangeOfSigns(signs | POSITIVE, reasonOfSigns(y));
  }

  #power(base: Range, exponent: Range): Range {
    const constant = onlyValue(exponent);
    const natural = intersect(rangeOfSigns(NON_NEGATIVE), base);
    if (constant && !constant.isZero() && constant.bitLength() <= MAX_EXACT_EXPONENT_BITS) {
      const range = power(root(natural, Number(constant.denominator)), Number(constant.numerator));
      return because(range, reasonOf(exponent));
    }
    const range = this.#byFacts(exp, multiply(exponent, this.#byFacts(log, natural)));
    if (signsOfRange(natural) & ZERO) return { lower: endAt(Rational.ZERO), upper: range.upper };
    return because(range, reasonOfSigns(natural));
  }

  #valueAt(facts: Facts, x: Rational): Range {
    const exact = exactValue(facts, x);
    if (exact && !exact.includes('pi')) return pointRange(Rational.parse(exact));
    if (!this.values.has(facts)) this.values.set(facts, new Map());
    const [known, key] = [this.values.get(facts)!, x.toString()];
    if (!known.has(key)) {
      this.effort.spend(this.arithmetic.bits);
      known.set(key, 'precise' in facts ? this.#enclose(facts as Primitive, x) : this.#call(facts as UserFunction, x));
    }
    return known.get(key)!;
  }

  #enclose({ precise, irrational = false, symmetry }: Primitive, x: Rational): Range {
    try {
      const point = this.arithmetic.fraction(x.numerator, x.denominator);
      const { lower, upper } = precise(this.arithmetic, point, point);
      return { lower: endOfDyadic(lower, -1, irrational), upper: endOfDyadic(upper, 1, irrational) };
    } catch (error) {
      if (!(error instanceof ExactRealError)) throw error;
      if (!(error instanceof OverflowError && error.certain)) return EVERYTHING;
      const sign = symmetry === 'odd' ? x.sign() : 1;
      return { lower: extremeEnd(sign, true, -1, 0n), upper: extremeEnd(sign, true, 1, 0n) };
    }
  }

  #call(callee: UserFunction, x: Rational): Range {
    const span = encloseCall(callee, [[x.roundDown(), x.roundUp()]], this.effort.meter) ?? [];
    const [lower, upper] = span.map((end) => (Number.isFinite(end) ? endAt(Rational.fromNumber(end)) : undefined));
    return { lower, upper };
  }
}

/** Those ends of an angle in [-π/2, π/2] at which the sine and the tangent are known to rise. */
function principal(angle: Range): Range {
  const [lower, upper] = [angle.lower, angle.upper].map((end) =>
    end && Math.abs(end.value.toNumber()) < 1.5707963 ? end : undefined,
  );
  return { lower, upper };
}
