/**
 * `/`, `div` and `mod` as SMT-LIB has them. With a zero divisor each is some function of its dividend, which the model
 * chooses; this table sees to it that the choices do make a function.
 */
import { Rational } from '@ksmt/linear';
import type { Operation } from '../syntax/term.js';
import { absolute, floorOf } from './apply.js';
import type { Calculator } from './calculator.js';
import { keyOf, type ClosedForm } from './closed-form.js';

interface Choice {
  readonly op: Operation['op'];
  readonly dividend: ClosedForm;
  readonly value: Rational;
}

export class Divisions {
  private readonly calculator: Calculator;
  private readonly propose: (division: Operation) => Rational;
  private readonly choices = new Map<string, Choice>();
  private readonly irrational: Choice[] = [];

  constructor(calculator: Calculator, propose: (division: Operation) => Rational) {
    this.calculator = calculator;
    this.propose = propose;
  }

  evaluate(division: Operation, dividend: ClosedForm, divisor: ClosedForm): ClosedForm | undefined {
    const { calculator } = this;
    const sign = calculator.sign(divisor);
    if (sign === undefined) return undefined;
    if (sign === 0) return this.unspecified(division, dividend);
    if (division.op === '/') return calculator.div(dividend, divisor);
    const magnitude = absolute(calculator, divisor);
    const times = floorOf(calculator, calculator.div(dividend, magnitude));
    if (division.op === 'div') return times?.mul(Rational.of(sign));
    return times && calculator.sub(dividend, calculator.mul(times, magnitude));
  }

  private unspecified(division: Operation, dividend: ClosedForm): Rational | undefined {
    const key = `${division.op} ${keyOf(dividend)}`;
    const value = this.choices.get(key)?.value ?? this.choose(division, dividend, key);
    return division.sort === 'Int' && !value?.isInteger() ? undefined : value;
  }

  /** Dividends that cannot be told apart may be equal, and so must share their value. */
  private choose(division: Operation, dividend: ClosedForm, key: string): Rational | undefined {
    const { op } = division;
    const rivals = dividend instanceof Rational ? this.irrational : [...this.choices.values()];
    const twins = rivals.filter((rival) => rival.op === op && !this.calculator.compare(rival.dividend, dividend));
    const value = twins.at(0)?.value ?? this.propose(division);
    if (twins.some((twin) => !twin.value.equals(value))) return undefined;
    const choice = { op, dividend, value };
    this.choices.set(key, choice);
    if (!(dividend instanceof Rational)) this.irrational.push(choice);
    return value;
  }
}
