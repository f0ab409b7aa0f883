/** Each function of the language on closed forms. A result is undefined unless it is shown to be defined. */
import { Rational } from '@ksmt/linear';
import type { Elementary } from '../functions/elementary.js';
import type { End, UserFunction } from '../functions/user-function.js';
import { angleOf, arcsine, arctangent, looksNegative, sine, tangent, timesPi } from './angles.js';
import type { Calculator } from './calculator.js';
import { isZero, negative, scale, type ClosedForm, type Hyperbolic } from './closed-form.js';
import { exponential, logarithm, power, realPower } from './powers.js';

export function apply(calculator: Calculator, name: Elementary, args: readonly ClosedForm[]): ClosedForm | undefined {
  const [x, y] = args;
  switch (name) {
    case 'pi':
      return timesPi(calculator, Rational.ONE);
    case 'sqrt':
      return realPower(calculator, x, Rational.of(1, 2));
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
    case 'sinh':
    case 'cosh':
    case 'tanh':
      return hyperbolic(calculator, name, x);
    case 'abs':
      return absolute(calculator, x);
    case 'min':
      return negative(greater(calculator, negative(x), negative(y)));
    case 'max':
      return greater(calculator, x, y);
  }
}

export function call(
  calculator: Calculator,
  callee: UserFunction,
  args: readonly ClosedForm[],
): ClosedForm | undefined {
  const respects = (x: ClosedForm, end: End | undefined, inward: number): boolean => {
    const side = end ? calculator.compare(x, end.value) : inward;
    return side === inward || (side === 0 && !end?.strict);
  };
  const inside = callee.domain.every(
    ({ lower, upper }, i) => respects(args[i], lower, 1) && respects(args[i], upper, -1),
  );
  return inside ? calculator.atom({ name: 'call', callee, args }) : undefined;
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

function hyperbolic(calculator: Calculator, name: Hyperbolic, x: ClosedForm): ClosedForm {
  if (isZero(x)) return name === 'cosh' ? Rational.ONE : x;
  if (!looksNegative(x)) return calculator.atom({ name, args: [x] });
  const mirrored = calculator.atom({ name, args: [negative(x)] });
  return name === 'cosh' ? mirrored : negative(mirrored);
}
