/**
 * The value of a node at a point: a rational as long as it is one and is short, and otherwise an enclosure. Ties such as
 * x·y = 0 or x = 1/10 are where strictness faults show, and only exact arithmetic can see them.
 */
import { DomainError, Enclosure, ExactRealError, encloseMachine, type Arithmetic, type Dyadic } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import type { CallNode, Elementary, End } from '@ksmt/terms';

export type Value = Rational | Enclosure;

/** No value: the operands are certainly outside the domain, or nothing is certain. */
export type Failure = 'outside' | 'unknown';

/** What a node does with its operands. */
export type Operation =
  | { readonly kind: 'sum'; readonly constant: Rational; readonly summands: readonly { coefficient: Rational }[] }
  | { readonly kind: 'product'; readonly factors: readonly { exponent: number }[] }
  | { readonly kind: 'apply'; readonly name: Elementary }
  | Pick<CallNode, 'kind' | 'callee'>;

const MAX_EXACT_BITS = 4096;

function toEnclosure(value: Value, arithmetic: Arithmetic): Enclosure {
  return value instanceof Rational ? arithmetic.fraction(value.numerator, value.denominator) : value;
}

export function evaluate(operation: Operation, operands: readonly Value[], arithmetic: Arithmetic): Value | Failure {
  try {
    const value = compute(operation, operands, arithmetic);
    if (!(value instanceof Enclosure)) return value;
    const { lower } = value;
    return value.isPoint() && (lower.sign === 0 || Math.abs(lower.magnitude) < MAX_EXACT_BITS)
      ? toRational(lower)
      : value;
  } catch (error) {
    if (!(error instanceof ExactRealError)) throw error;
    return error instanceof DomainError && error.certain ? 'outside' : 'unknown';
  }
}

function compute(operation: Operation, operands: readonly Value[], arithmetic: Arithmetic): Value | Failure {
  switch (operation.kind) {
    case 'sum':
      return operation.summands.reduce<Value>(
        (sum, { coefficient }, i) => add(sum, multiply(coefficient, operands[i], arithmetic), arithmetic),
        operation.constant,
      );
    case 'product':
      return operation.factors.reduce<Value>(
        (product, { exponent }, i) => multiply(product, power(operands[i], exponent, arithmetic), arithmetic),
        Rational.ONE,
      );
    case 'apply':
      return apply(operation.name, operands, arithmetic);
    case 'call':
      return call(operation, operands, arithmetic);
  }
}

function isShort(value: Value, factor: number = 1): value is Rational {
  return value instanceof Rational && value.bitLength() * factor < MAX_EXACT_BITS;
}

function add(x: Value, y: Value, arithmetic: Arithmetic): Value {
  return isShort(x) && isShort(y) ? x.add(y) : arithmetic.add(toEnclosure(x, arithmetic), toEnclosure(y, arithmetic));
}

function multiply(x: Value, y: Value, arithmetic: Arithmetic): Value {
  if (x.sign() === 0 || y.sign() === 0) return Rational.ZERO;
  return isShort(x) && isShort(y)
    ? x.mul(y)
    : arithmetic.multiply(toEnclosure(x, arithmetic), toEnclosure(y, arithmetic));
}

export function subtract(x: Value, y: Value, arithmetic: Arithmetic): Value {
  return add(x, y instanceof Rational ? y.neg() : y.negate(), arithmetic);
}

function power(x: Value, exponent: number, arithmetic: Arithmetic): Value {
  if (x.sign() !== 0 && isShort(x, Math.abs(exponent))) return x.pow(exponent);
  return arithmetic.pow(toEnclosure(x, arithmetic), exponent);
}

function apply(name: Elementary, operands: readonly Value[], arithmetic: Arithmetic): Value | Failure {
  const [x, y] = operands;
  const [first, second] = operands.map((operand) => toEnclosure(operand, arithmetic));
  switch (name) {
    case 'pi':
      return arithmetic.pi();
    case 'abs':
      return x.abs();
    case 'min':
    case 'max': {
      const order = subtract(x, y, arithmetic).sign();
      return order === undefined ? first[name](second) : order < 0 === (name === 'min') ? x : y;
    }
    case 'atan2':
      return arithmetic.atan2(first, second);
    case 'pow':
      if (first.lower.sign > 0 || (first.lower.sign === 0 && second.lower.sign > 0))
        return arithmetic.pow(first, second);
      return first.upper.sign < 0 || (first.upper.sign === 0 && second.upper.sign <= 0) ? 'outside' : 'unknown';
    case 'sqrt':
      return (x instanceof Rational && exactRoot(x, arithmetic)) || arithmetic.sqrt(first);
    default:
      return arithmetic[name](first);
  }
}

/** √(n/d) = √(n·d) / d. */
function exactRoot({ numerator, denominator }: Rational, arithmetic: Arithmetic): Rational | undefined {
  const root = arithmetic.sqrt(numerator * denominator);
  return root.isPoint() ? toRational(root.lower).div(Rational.of(denominator)) : undefined;
}

function call(
  { callee }: Pick<CallNode, 'callee'>,
  operands: readonly Value[],
  arithmetic: Arithmetic,
): Value | Failure {
  const isWithin = (end: End | undefined, x: Value, side: number): boolean | undefined => {
    if (!end) return true;
    const sign = subtract(x, end.value, arithmetic).sign();
    return sign === undefined ? undefined : sign === side || (sign === 0 && !end.strict);
  };
  const checks = callee.domain.flatMap(({ lower, upper }, i) => [
    isWithin(lower, operands[i], 1),
    isWithin(upper, operands[i], -1),
  ]);
  if (checks.includes(false)) return 'outside';
  if (checks.includes(undefined)) return 'unknown';
  const box = operands.map((operand) => toEnclosure(operand, arithmetic));
  return encloseMachine(callee.machine, box, Math.min(arithmetic.bits, 80)) ?? 'unknown';
}

function toRational(value: Dyadic): Rational {
  const { numerator, denominator } = value.toFraction();
  return Rational.of(numerator, denominator);
}

/** A fraction if it is short, and otherwise leading digits. */
export function formatValue(value: Value): string {
  if (value instanceof Rational) return value.bitLength() < 400 ? value.toString() : `≈ ${value.toDecimal(30)}`;
  const middle = value.midpoint();
  return `≈ ${Math.abs(middle.magnitude) < 200 ? toRational(middle).toDecimal(30) : middle.toNumber()}`;
}
