/**
 * Closed forms. A clock, a parameter, and whatever sums and products of these drive, is a polynomial in time. Its
 * coefficients are terms in the start, so the ordinary solver can reason about it exactly.
 */
import { Rational } from '@ksmt/linear';
import { num, subexpressions, type Expression, type Term, type Variable } from '@ksmt/terms';

/** Coefficients from degree 0 up, the last of which is not plainly zero. */
export type Polynomial = readonly Term[];

const MAX_DEGREE = 6;

/** Each variable's solution from the start, if it is a polynomial. */
export function closedForms(
  variables: readonly Variable[],
  rates: readonly Term[],
  start: readonly Term[],
): (Polynomial | undefined)[] {
  const known = new Map<string, Polynomial>();
  for (let before = -1; before < known.size;) {
    before = known.size;
    variables.forEach(({ key }, i) => {
      const rate = known.has(key) ? undefined : polynomialOf(rates[i], known);
      if (rate)
        known.set(key, [start[i], ...rate.map((coefficient, k) => times(num(Rational.of(1, k + 1)), coefficient))]);
    });
  }
  return variables.map(({ key }) => known.get(key));
}

/** The term as a polynomial, given those of the variables by their keys. */
export function polynomialOf(term: Term, known: ReadonlyMap<string, Polynomial>): Polynomial | undefined {
  const found = new Map<Expression, Polynomial>();
  for (const part of subexpressions([term])) {
    const args = 'args' in part ? part.args.map((arg) => found.get(arg) as Polynomial) : [];
    const polynomial = part.op === 'variable' ? known.get(part.key) : combine(part, args);
    if (!polynomial || polynomial.length > MAX_DEGREE + 1) return undefined;
    found.set(part, polynomial);
  }
  return found.get(term);
}

export function valueAt(polynomial: Polynomial, time: Term): Term {
  return polynomial.reduce(
    (total, coefficient, k) => plus(total, times(coefficient, k > 1 ? time.pow(k) : k > 0 ? time : num(1))),
    num(0),
  );
}

export function constantOf(polynomial: Polynomial | undefined): Rational | undefined {
  if (!polynomial || polynomial.length > 1) return undefined;
  const [value = num(0)] = polynomial;
  return value.op === 'constant' ? value.value : undefined;
}

function combine(part: Expression, args: readonly Polynomial[]): Polynomial | undefined {
  const [first, second] = args;
  const given = constantOf(second);
  switch (part.op) {
    case 'constant':
      return trimmed([part]);
    case '+':
      return args.reduce(add, []);
    case '-':
      return second ? add(first, multiply([num(-1)], args.slice(1).reduce(add))) : multiply([num(-1)], first);
    case '*':
      return args.reduce((a, b) => (a.length > MAX_DEGREE + 1 && b.length > 0 ? a : multiply(a, b)), [num(1)]);
    case '/':
      return given && !given.isZero() ? multiply([num(given.inverse())], first) : undefined;
    case 'pow': {
      const exponent = given?.isInteger() ? given.toNumber() : 0;
      return exponent > 0 && exponent <= MAX_DEGREE
        ? Array<Polynomial>(exponent).fill(first).reduce(multiply)
        : undefined;
    }
    default:
      return undefined;
  }
}

function add(a: Polynomial, b: Polynomial): Polynomial {
  return trimmed(Array.from({ length: Math.max(a.length, b.length) }, (_, k) => plus(a[k] ?? num(0), b[k] ?? num(0))));
}

function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const product = Array.from({ length: Math.max(0, a.length + b.length - 1) }, () => num(0));
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] = plus(product[i + j], times(x, y)))));
  return trimmed(product);
}

function trimmed(coefficients: readonly Term[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((coefficient) => !is(coefficient, Rational.ZERO)) + 1);
}

function is(term: Term, value: Rational): boolean {
  return term.op === 'constant' && term.value.equals(value);
}

function plus(a: Term, b: Term): Term {
  if (a.op === 'constant' && b.op === 'constant') return num(a.value.add(b.value));
  return is(a, Rational.ZERO) ? b : is(b, Rational.ZERO) ? a : a.add(b);
}

function times(a: Term, b: Term): Term {
  if (a.op === 'constant' && b.op === 'constant' && a.value.bitLength() < 4096) return num(a.value.mul(b.value));
  if (is(a, Rational.ZERO) || is(b, Rational.ONE)) return a;
  return is(b, Rational.ZERO) || is(a, Rational.ONE) ? b : a.mul(b);
}
