/**
 * Functions of one real that are spelt out in others. A reciprocal is written as a power, since `x^-1` needs no case for
 * a divisor that is zero.
 */
import { abs, acos, asin, atan, Conditional, cos, log, max, min, num, outsideDomain, pi, sin, sqrt } from '@ksmt/terms';
import type { Formula, Term } from '@ksmt/terms';

type Unary = (x: Term) => Term;

export const DERIVED: Readonly<Record<string, Unary>> = {
  sec: (x) => overNonZero('sec', x, cos(x), (reciprocal) => reciprocal),
  csc: (x) => overNonZero('csc', x, sin(x), (reciprocal) => reciprocal),
  cot: (x) => overNonZero('cot', x, sin(x), (reciprocal) => cos(x).mul(reciprocal)),
  asec: (x) => partial('asec', x, x.le(-1).or(x.ge(1)), acos(x.pow(-1))),
  acsc: (x) => partial('acsc', x, x.le(-1).or(x.ge(1)), asin(x.pow(-1))),
  acot: (x) => pi().div(2).sub(atan(x)),
  asinh: (x) => log(x.add(sqrt(x.pow(2).add(1)))),
  acosh: (x) => partial('acosh', x, x.ge(1), log(x.add(sqrt(x.pow(2).sub(1))))),
  atanh: (x) => partial('atanh', x, x.gt(-1).and(x.lt(1)), atanh(x)),
  safesqrt,
  matan: (x) => partial('matan', x, x.gt(-1), matan(x)),
};

/** Outside its domain it has a value of its own, which owes nothing to the functions that spell it out. */
function partial(name: string, x: Term, domain: Formula, value: Term): Term {
  return new Conditional(domain, value, outsideDomain(name, [x]));
}

function overNonZero(name: string, x: Term, divisor: Term, fromReciprocal: Unary): Term {
  return partial(name, x, divisor.ne(0), fromReciprocal(divisor.pow(-1)));
}

function atanh(x: Term): Term {
  return log(x.add(1))
    .sub(log(num(1).sub(x)))
    .div(2);
}

function safesqrt(x: Term): Term {
  return sqrt(max(x, 0));
}

/**
 * For x > -1, matan x is the mean of 1/(1 + x·t²) over t in [0, 1]. That is convex in t², whose mean is 1/3, so the
 * value lies above 3/(3 + x) (Jensen) and below (2 + 1/(1 + x))/3 (the chord). Clamping the quotient to these changes
 * nothing, except at 0, where both are 1 and the quotient is unspecified. So there is no case split for δ to blur, and
 * the enclosure of a box stays tight where the quotient alone would be 0/0.
 */
function matan(x: Term): Term {
  const quotient = atan(safesqrt(x))
    .add(atanh(safesqrt(x.neg())))
    .div(sqrt(abs(x)));
  return min(x.add(1).pow(-1).add(2).div(3), max(x.add(3).pow(-1).mul(3), quotient));
}
