/** Powers, roots and logarithms of closed forms. Each result is undefined unless it is shown to be defined. */
import { Rational } from '@ksmt/linear';
import { exactRoot } from '../graph/roots.js';
import type { Calculator } from './calculator.js';
import { argumentOf, isZero, negative, onlyPart, type ClosedForm } from './closed-form.js';

const MAX_EXPONENT = 2 ** 30;
const MAX_ROOT_DEGREE = 64n;

/** base^exponent by the rules of the input: x⁰ is 1, and only an integer exponent takes a negative base. */
export function power(calculator: Calculator, base: ClosedForm, exponent: ClosedForm): ClosedForm | undefined {
  if (!(exponent instanceof Rational && exponent.isInteger())) return realPower(calculator, base, exponent);
  const count = exponent.toNumber();
  if (count === 0) return Rational.ONE;
  if (count < 0 && !calculator.sign(base)) return undefined;
  if (Math.abs(count) <= MAX_EXPONENT) return calculator.raise(base, count);
  if (calculator.sign(base) !== -1) return realPower(calculator, base, exponent);
  const magnitude = positivePower(calculator, negative(base), exponent);
  return exponent.numerator % 2n === 0n ? magnitude : negative(magnitude);
}

/** base^exponent for a positive base, or for zero with a positive exponent. */
export function realPower(calculator: Calculator, base: ClosedForm, exponent: ClosedForm): ClosedForm | undefined {
  const sign = calculator.sign(base);
  if (sign === 1) return positivePower(calculator, base, exponent);
  return sign === 0 && calculator.sign(exponent) === 1 ? Rational.ZERO : undefined;
}

export function exponential(calculator: Calculator, x: ClosedForm): ClosedForm {
  if (isZero(x)) return Rational.ONE;
  const part = onlyPart(x);
  if (part?.atom.name === 'log') return positivePower(calculator, part.atom.args[0], part.coefficient);
  return calculator.atom({ name: 'exp', args: [x] });
}

export function logarithm(calculator: Calculator, x: ClosedForm): ClosedForm | undefined {
  if (calculator.sign(x) !== 1) return undefined;
  return isOne(x) ? Rational.ZERO : (argumentOf(x, 'exp') ?? calculator.atom({ name: 'log', args: [x] }));
}

function isOne(x: ClosedForm): boolean {
  return x instanceof Rational && x.equals(Rational.ONE);
}

function positivePower(calculator: Calculator, base: ClosedForm, exponent: ClosedForm): ClosedForm {
  if (isOne(base) || isZero(exponent)) return Rational.ONE;
  if (exponent instanceof Rational && exponent.denominator <= MAX_ROOT_DEGREE) {
    const count = Number(exponent.numerator);
    if (Math.abs(count) <= MAX_EXPONENT) return calculator.raise(root(calculator, base, exponent.denominator), count);
  }
  return calculator.atom({ name: 'pow', args: [base, exponent] });
}

function root(calculator: Calculator, radicand: ClosedForm, degree: bigint): ClosedForm {
  if (degree === 1n) return radicand;
  if (radicand instanceof Rational) {
    calculator.meter.spend(2 + radicand.bitLength() / 10);
    const exact = exactRoot(radicand, Number(degree));
    if (exact) return exact;
  }
  return calculator.atom({ name: 'pow', args: [radicand, Rational.of(1n, degree)] });
}
