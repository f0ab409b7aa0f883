/** Each function of the language on closed forms. A result is undefined unless it is shown to be defined. */
import { Rational } from '@ksmt/linear';
import { PRIMITIVES, type Elementary } from '../functions/elementary.js';
import { exactValue, type End, type Facts } from '../functions/facts.js';
import { interpret, type Algebra } from '../functions/formula.js';
import type { UserFunction } from '../functions/user-function.js';
import { angleOf, arcsine, arctangent, looksNegative, sine, tangent, timesPi } from './angles.js';
import type { Calculator } from './calculator.js';
import { negative, scale, type ClosedForm } from './closed-form.js';
import { exponential, logarithm, power, realPower } from './powers.js';

/** The functions that are named have normal forms, in which more values cancel. Any other needs only its facts. */
export function apply(calculator: Calculator, name: Elementary, args: readonly ClosedForm[]): ClosedForm | undefined {
  const [x, y] = args;
  switch (name) {
    case 'pow':
      return power(calculator, x, y);
    case 'exp':
      return exponential(calculator, x);
    case 'log':
      return logarithm(calculator, x);
    case 'sin':
      return sine(calculator, x, 0n);
    case 'cos':
      return sine(calculator, x, 1n);
    case 'tan':
      return tangent(calculator, x);
    case 'asin':
      return arcsine(calculator, x);
    case 'acos': {
      const complement = arcsine(calculator, x);
      return complement && calculator.sub(timesPi(calculator, Rational.of(1, 2)), complement);
    }
    case 'atan':
      return arctangent(calculator, x);
    case 'atan2':
      return angleOf(calculator, x, y);
    case 'abs':
      return absolute(calculator, x);
    case 'min':
      return negative(greater(calculator, negative(x), negative(y)));
    case 'max':
      return greater(calculator, x, y);
    default:
      return byFacts(calculator, PRIMITIVES[name], args, (inner) => calculator.atom({ name, args: inner }));
  }
}

export function call(
  calculator: Calculator,
  callee: UserFunction,
  args: readonly ClosedForm[],
): ClosedForm | undefined {
  return byFacts(calculator, callee, args, (inner) => calculator.atom({ name: 'call', callee, args: inner }));
}

function byFacts(
  calculator: Calculator,
  facts: Facts,
  args: readonly ClosedForm[],
  atom: (args: readonly ClosedForm[]) => ClosedForm,
): ClosedForm | undefined {
  const respects = (x: ClosedForm, end: End | undefined, inward: number): boolean => {
    const side = end ? calculator.compare(x, end.value) : inward;
    return side === inward || (side === 0 && !end?.strict);
  };
  if (!facts.domain.every(({ lower, upper }, i) => respects(args[i], lower, 1) && respects(args[i], upper, -1))) {
    return undefined;
  }
  const [x] = args;
  if (facts.symmetry && (facts.root ? calculator.sign(x) === -1 : looksNegative(x))) {
    const mirrored = byFacts(calculator, facts, [negative(x)], atom);
    return mirrored && facts.symmetry === 'odd' ? negative(mirrored) : mirrored;
  }
  if (facts.root) return realPower(calculator, x, Rational.of(1, facts.root)) ?? atom(args);
  const value = x instanceof Rational && exactValue(facts, x);
  return value ? interpret(value, algebraOf(calculator), []) : atom(args);
}

/** For formulas that are known to be defined. */
function algebraOf(calculator: Calculator): Algebra<ClosedForm> {
  return {
    constant: (value) => value,
    add: (a, b) => calculator.add(a, b),
    mul: (a, b) => calculator.mul(a, b),
    power: (base, exponent) => calculator.raise(base, exponent),
    apply: (name, args) => apply(calculator, name, args) as ClosedForm,
  };
}

export function floorOf(calculator: Calculator, x: ClosedForm): Rational | undefined {
  if (x instanceof Rational) return x.floor();
  const bounds = calculator.bounds(x, 1);
  if (!bounds || bounds.upper.sub(bounds.lower).compare(Rational.ONE) >= 0) return undefined;
  const candidate = bounds.upper.floor();
  const side = calculator.compare(x, candidate);
  if (side === undefined) return undefined;
  return side < 0 ? candidate.sub(Rational.ONE) : candidate;
}

export function absolute(calculator: Calculator, x: ClosedForm): ClosedForm {
  const sign = calculator.sign(x);
  if (sign === undefined) return calculator.atom({ name: 'abs', args: [x] });
  return sign < 0 ? negative(x) : x;
}

function greater(calculator: Calculator, x: ClosedForm, y: ClosedForm): ClosedForm {
  const order = calculator.compare(x, y);
  if (order !== undefined) return order < 0 ? y : x;
  const distance = absolute(calculator, calculator.sub(x, y));
  return scale(calculator.add(calculator.add(x, y), distance), Rational.of(1, 2));
}
