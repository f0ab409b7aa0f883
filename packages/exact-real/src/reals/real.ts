// Real numbers as recipes. Arithmetic only records what to do; a question (digits, a comparison, an approximation)
// evaluates the recipe on enclosures at rising precision until the answer is certain. So no answer is ever affected by
// rounding, and the price is that a question which needs to know whether two reals are equal may reach the limit.

import { Arithmetic, type Limits } from '../enclosures/arithmetic.js';
import { Enclosure } from '../enclosures/enclosure.js';
import { DomainError } from '../errors.js';
import { type IntervalExtension, approximationIn } from '../machines/from-enclosures.js';
import { type Machine, type Oracle, answerOf } from '../machines/machine.js';
import { toXiName } from '../machines/names.js';
import { refine } from '../machines/refine.js';
import { encloseMachine } from '../machines/to-enclosures.js';
import { Dyadic, type IntegerLike } from '../numbers/dyadic.js';
import { toInteger } from '../numbers/integer.js';
import { exponentialNotation, fixedNotation } from './decimal.js';
import { Expression } from './expression.js';
import {
  type Fraction,
  addFractions,
  invertFraction,
  multiplyFractions,
  negateFraction,
  raiseFraction,
  wholeFraction,
} from './fraction.js';
import { parseLiteral, quotient } from './literal.js';

/** A string is a decimal ("-1.5e3") or a fraction ("2/3"). A number means the decimal that it prints as: 0.1 is 1/10. */
export type RealLike = Real | Dyadic | bigint | number | string;

const BITS_PER_DIGIT = Math.LN10 / Math.LN2;

/**
 * An immutable real number. Errors of domain and range are thrown when a question is asked. Each question takes `Limits`;
 * unless they say otherwise, the working precision may rise to twice the bits asked for plus 65,536.
 */
export class Real {
  /** @internal */
  readonly expression: Expression;

  private constructor(expression: Expression) {
    this.expression = expression;
  }

  /** @internal */
  static of(operation: IntervalExtension, ...operands: Real[]): Real {
    return new Real(
      new Expression(
        operation,
        operands.map((operand) => operand.expression),
      ),
    );
  }

  static from(value: RealLike): Real {
    if (value instanceof Real) return value;
    if (typeof value === 'string' || typeof value === 'number') return new Real(parseLiteral(String(value)));
    return new Real(Expression.ofFraction(wholeFraction(Dyadic.from(value))));
  }

  static fraction(numerator: IntegerLike, denominator: IntegerLike): Real {
    return new Real(quotient(Dyadic.of(toInteger(numerator), 0), Dyadic.of(toInteger(denominator), 0)));
  }

  /** The number that a Cauchy name, or a ξ-name, stands for. */
  static fromName(name: Oracle): Real {
    return Real.of(({ bits }) => Enclosure.around(answerOf(name(bits)), bits));
  }

  /** The value of the function that a machine computes. */
  static fromMachine(machine: Machine, ...operands: RealLike[]): Real {
    const operation: IntervalExtension = ({ bits }, ...box) => {
      const result = encloseMachine(machine, box, bits);
      if (!result) throw new DomainError('machine', 'the argument is outside the domain', false);
      return result;
    };
    return Real.of(operation, ...operands.map((operand) => Real.from(operand)));
  }

  static pi(): Real {
    return Real.of((arithmetic) => arithmetic.pi());
  }

  /** The angle of the point (x, y), in (-π, π]. */
  static atan2(y: RealLike, x: RealLike): Real {
    return Real.of((arithmetic, rise, run) => arithmetic.atan2(rise, run), Real.from(y), Real.from(x));
  }

  add(other: RealLike): Real {
    return this.combine(other, addFractions, (arithmetic, x, y) => arithmetic.add(x, y));
  }

  subtract(other: RealLike): Real {
    return this.combine(
      other,
      (x, y) => addFractions(x, negateFraction(y)),
      (arithmetic, x, y) => arithmetic.subtract(x, y),
    );
  }

  multiply(other: RealLike): Real {
    // A square is never negative, which a product of two enclosures cannot know.
    if (other === this) return this.pow(2);
    return this.combine(other, multiplyFractions, (arithmetic, x, y) => arithmetic.multiply(x, y));
  }

  divide(other: RealLike): Real {
    return this.combine(
      other,
      (x, y) => (y.numerator.sign === 0 ? undefined : multiplyFractions(x, invertFraction(y))),
      (arithmetic, x, y) => arithmetic.divide(x, y),
    );
  }

  /** An integer exponent allows any base, and x^0 = 1. Otherwise x > 0, or x = 0 and the exponent is positive. */
  pow(exponent: RealLike): Real {
    return this.combine(exponent, raiseFraction, (arithmetic, x, y) => arithmetic.pow(x, y));
  }

  negate(): Real {
    const { exact } = this.expression;
    return exact ? new Real(Expression.ofFraction(negateFraction(exact))) : Real.of((_, x) => x.negate(), this);
  }

  abs(): Real {
    const { exact } = this.expression;
    if (exact) return exact.numerator.sign < 0 ? this.negate() : this;
    return Real.of((_, x) => x.abs(), this);
  }

  min(other: RealLike): Real {
    return this.negate().max(Real.from(other).negate()).negate();
  }

  max(other: RealLike): Real {
    return this.combine(
      other,
      (x, y) => (x.numerator.multiply(y.denominator).compare(y.numerator.multiply(x.denominator)) < 0 ? y : x),
      (_, x, y) => x.max(y),
    );
  }

  sqrt(): Real {
    return Real.of((arithmetic, x) => arithmetic.sqrt(x), this);
  }

  exp(): Real {
    return Real.of((arithmetic, x) => arithmetic.exp(x), this);
  }

  log(): Real {
    return Real.of((arithmetic, x) => arithmetic.log(x), this);
  }

  sin(): Real {
    return Real.of((arithmetic, x) => arithmetic.sin(x), this);
  }

  cos(): Real {
    return Real.of((arithmetic, x) => arithmetic.cos(x), this);
  }

  tan(): Real {
    return Real.of((arithmetic, x) => arithmetic.tan(x), this);
  }

  asin(): Real {
    return Real.of((arithmetic, x) => arithmetic.asin(x), this);
  }

  acos(): Real {
    return Real.of((arithmetic, x) => arithmetic.acos(x), this);
  }

  atan(): Real {
    return Real.of((arithmetic, x) => arithmetic.atan(x), this);
  }

  sinh(): Real {
    return Real.of((arithmetic, x) => arithmetic.sinh(x), this);
  }

  cosh(): Real {
    return Real.of((arithmetic, x) => arithmetic.cosh(x), this);
  }

  tanh(): Real {
    return Real.of((arithmetic, x) => arithmetic.tanh(x), this);
  }

  cbrt(): Real {
    return Real.of((arithmetic, x) => arithmetic.cbrt(x), this);
  }

  erf(): Real {
    return Real.of((arithmetic, x) => arithmetic.erf(x), this);
  }

  /** -1 or 1 if this is certainly less or greater, and 0 only if the two are within the tolerance of each other. */
  compare(other: RealLike, tolerance: RealLike, limits?: Limits): -1 | 0 | 1 {
    const difference = this.subtract(other).expression;
    const allowed = Real.from(tolerance).expression;
    return refine(startingAt(32, limits), (arithmetic) => {
      const bound = allowed.evaluate(arithmetic);
      if (bound.upper.sign < 0) throw new RangeError('the tolerance is negative');
      const value = difference.evaluate(arithmetic);
      return value.sign() ?? (value.abs().upper.compare(bound.lower) <= 0 ? 0 : undefined);
    });
  }

  /** A dyadic within 2^-precision. */
  approximate(precision: number, limits?: Limits): Dyadic {
    if (!Number.isInteger(precision)) throw new RangeError(`expected a whole precision, but got ${precision}`);
    return refine(startingAt(precision, limits), (arithmetic) =>
      approximationIn(this.expression.evaluate(arithmetic), precision),
    );
  }

  /** A ξ-name, which is also a Cauchy name. */
  name(limits?: Limits): Oracle {
    return toXiName((precision) => this.approximate(precision, limits));
  }

  /** Correctly rounded to this many places after the point, ties away from zero. */
  toFixed(places: number, limits?: Limits): string {
    return refine(startingAt(bitsFor(places), limits), (arithmetic) =>
      fixedNotation(this.expression, places, arithmetic),
    );
  }

  /** As in "1.414e+0": correctly rounded to one digit before the point and this many after it. */
  toExponential(places: number, limits?: Limits): string {
    return refine(startingAt(bitsFor(places), limits), (arithmetic) =>
      exponentialNotation(this.expression, places, arithmetic),
    );
  }

  /** The nearest double; of two that are equally near, the greater. */
  toNumber(limits?: Limits): number {
    return refine(startingAt(53, limits), (arithmetic) => {
      const { lower, upper } = this.expression.evaluate(arithmetic);
      return lower.toNumber() === upper.toNumber() ? upper.toNumber() : undefined;
    });
  }

  private combine(
    other: RealLike,
    exactly: (x: Fraction, y: Fraction) => Fraction | undefined,
    operation: IntervalExtension,
  ): Real {
    const that = Real.from(other);
    const exact =
      this.expression.exact && that.expression.exact && exactly(this.expression.exact, that.expression.exact);
    return exact ? new Real(Expression.ofFraction(exact)) : Real.of(operation, this, that);
  }
}

function bitsFor(places: number): number {
  if (!Number.isInteger(places) || places < 0) throw new RangeError(`expected a number of places, but got ${places}`);
  return Math.ceil(places * BITS_PER_DIGIT);
}

/** The first arithmetic to try for a result of this many bits. An `Arithmetic` as the limits lends its constants. */
function startingAt(bits: number, limits: Limits = {}): Arithmetic {
  const wanted = Math.max(0, bits) + 32;
  const { maxBits = 2 * wanted + 65_536, interrupt } = limits;
  const base = limits instanceof Arithmetic ? limits : new Arithmetic(2, { maxBits, interrupt });
  return base.withBits(Math.min(wanted, base.maxBits));
}
