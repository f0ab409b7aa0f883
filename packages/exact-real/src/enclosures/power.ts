// Powers of enclosures. An integer exponent works on any base, by repeated squaring, and x^0 = 1. Any other exponent
// needs a positive base, or a base of zero and a positive exponent, and goes through exp(y log x).

import { DomainError } from '../errors.js';
import { Dyadic } from '../numbers/dyadic.js';
import { type Context, SPARE_BITS, monotoneRange, withMoreBits } from './context.js';
import { Enclosure } from './enclosure.js';
import { exp, log } from './exponential.js';
import { divide, multiply, sqrt } from './field.js';

export function pow(base: Enclosure, exponent: Enclosure, context: Context): Enclosure {
  if (exponent.isPoint() && exponent.lower.isInteger()) return integerPower(base, exponent.lower, context);
  if (base.lower.sign < 0) {
    const holdsInteger = exponent.contains(exponent.upper.round(0, 'down'));
    const certain = base.upper.sign < 0 && !holdsInteger;
    throw new DomainError('pow', 'the base is negative and the exponent is not an integer', certain);
  }
  if (base.lower.sign === 0 && exponent.lower.sign <= 0) throw zeroBase(base, exponent.upper);
  if (exponent.isPoint() && exponent.lower.scale(1).isInteger() && exponent.lower.magnitude < 8) {
    return integerPower(sqrt(base, context.bits + SPARE_BITS), exponent.lower.scale(1), context);
  }
  return realPower(base, exponent, context);
}

/** The real cube root, which is odd. */
export function cbrt(x: Enclosure, context: Context): Enclosure {
  const third = divide(Enclosure.point(1), Enclosure.point(3), context.bits + 60 + SPARE_BITS);
  const at = (end: Dyadic): Enclosure =>
    end.sign < 0 ? at(end.negate()).negate() : realPower(Enclosure.point(end), third, context);
  return monotoneRange(at, x, context);
}

function zeroBase(base: Enclosure, exponent: Dyadic): DomainError {
  return new DomainError('pow', 'the base is zero and the exponent negative', base.sign() === 0 && exponent.sign < 0);
}

function integerPower(base: Enclosure, exponent: Dyadic, context: Context): Enclosure {
  if (exponent.sign === 0) return Enclosure.point(Dyadic.ONE);
  if (exponent.sign < 0 && base.contains(Dyadic.ZERO)) throw zeroBase(base, exponent);
  if (exponent.scale(-1).isInteger() || base.lower.sign >= 0) return unsignedPower(base.abs(), exponent, context);
  if (base.upper.sign <= 0) return unsignedPower(base.negate(), exponent, context).negate();
  return monotoneRange((end) => integerPower(Enclosure.point(end), exponent, context), base, context);
}

/** For a base that is not negative and an integer exponent. */
function unsignedPower(base: Enclosure, exponent: Dyadic, context: Context): Enclosure {
  const count = Math.abs(exponent.toNumber());
  const reach = Math.max(...[base.lower, base.upper].map((end) => (end.sign === 0 ? 0 : Math.abs(end.magnitude)))) + 1;
  // Squaring is for results whose binary exponents stay exact in doubles.
  if (count > 0x7fffffff || count * reach > 1e15) return realPower(base, Enclosure.point(exponent), context);
  const bits = context.bits + exponent.magnitude + 2;
  let result = base;
  for (let bit = exponent.magnitude - 2; bit >= 0; bit--) {
    if (bits > 10_000) context.interrupt();
    result = multiply(result, result, bits);
    if ((count >> bit) & 1) result = multiply(result, base, bits);
  }
  return exponent.sign > 0 ? result : divide(Enclosure.point(Dyadic.ONE), result, bits);
}

/** For a positive base, or one that reaches down to zero under a positive exponent. */
function realPower(base: Enclosure, exponent: Enclosure, context: Context): Enclosure {
  if (base.upper.sign === 0) return base;
  // Wherever exp is in range |y log x| < 2^40, and exp turns its absolute error into a relative one.
  const finer = withMoreBits(context, 40 + SPARE_BITS);
  const positive = base.lower.sign > 0 ? base : Enclosure.point(base.upper);
  const result = exp(multiply(exponent, log(positive, finer), finer.bits), context);
  return base.lower.sign > 0 ? result : Enclosure.of(Dyadic.ZERO, result.upper);
}
