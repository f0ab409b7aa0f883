/** The operators that every script knows. Those that are spelt out in others are in `derived.ts`. */
import { Fraction } from '../logic/fraction.js';
import { FUNCTIONS } from '../logic/functions.js';
import { valueOf, type Term } from '../logic/term.js';
import { LIMITS } from '../refusal.js';
import { domainOf, termsOf } from '../text/notation.js';
import { negation, quantity, statement } from './readings.js';
import type { Quantity, Reading, Readings, Statement } from './readings.js';

type Build<Operand, Result = Reading> = (readings: Readings, operands: readonly Operand[]) => Result;

export type Operator = readonly [fewest: number, most: number, build: Build<Reading>];

const MANY = Infinity;
const valuesOf = (operands: readonly Quantity[]): Term[] => operands.map((operand) => operand.value);

function logical(fewest: number, most: number, build: Build<Statement>): Operator {
  return [fewest, most, (readings, operands) => build(readings, operands.map(statement))];
}

function numeric(fewest: number, most: number, build: Build<Quantity>): Operator {
  return [fewest, most, (readings, operands) => build(readings, operands.map(quantity))];
}

/** An operation that is defined everywhere. Without a sort of its own, it has that of its operands. */
function total(fewest: number, most: number, build: Build<Term, Term>, sort?: 'Real' | 'Int'): Operator {
  return numeric(fewest, most, (r, operands) => {
    const isWhole = operands.every((operand) => operand.sort === 'Int');
    return r.of(build(r, valuesOf(operands)), operands, sort ?? (isWhole ? 'Int' : 'Real'));
  });
}

function fromLeft(step: (readings: Readings, left: Term, right: Term) => Term, sort?: 'Real' | 'Int'): Operator {
  return total(2, MANY, (r, args) => args.reduce((left, right) => step(r, left, right)), sort);
}

function builtIn(name: string): Operator {
  const arity = FUNCTIONS.get(name)?.parameters.length ?? 0;
  return numeric(arity, arity, (r, operands) => {
    const args = valuesOf(operands);
    return r.within(domainOf(r.terms, name, args), r.terms.apply(name, ...args), name, operands);
  });
}

/** By zero, each division is a function of its dividend about which nothing is known. */
function divided(r: Readings, name: string, [a, b]: readonly Term[], value: Term, isWhole = false): Term {
  const isZero = r.terms.compare(b, '=');
  if (isZero === r.terms.false) return value;
  const open = r.open(`${name}0`, name === 'div' ? 'Int' : 'Real', [a]);
  return r.terms.ite(isZero, isWhole ? r.terms.apply('floor', open) : open, value);
}

function modulo(r: Readings, operands: readonly Quantity[]): Reading {
  const { terms } = r;
  const [a, b] = valuesOf(operands);
  const isWhole = operands.every((operand) => operand.sort === 'Int');
  const value = divided(r, 'mod', [a, b], terms.sub(a, terms.mul(b, terms.apply('div', a, b))), isWhole);
  return r.of(value, operands, isWhole ? 'Int' : 'Real');
}

/** For any base: 0⁰ is 1, and a negative base needs a whole exponent, whose parity gives the sign. */
const POWER = `
  (or (> x 0) (and (= x 0) (>= y 0)) (and (< x 0) (= y (floor y))))
  (ite (> x 0) (pow x y) (ite (< x 0)
    (ite (= y (* 2 (floor (* 1/2 y)))) (pow (* -1 x) y) (* -1 (pow (* -1 x) y)))
    (ite (= y 0) 1 0)))`;

function power(r: Readings, operands: readonly Quantity[]): Reading {
  const { terms } = r;
  const [base, exponent] = valuesOf(operands);
  const constant = valueOf(exponent);
  if (constant && !constant.isInteger()) {
    const domain = terms.compare(base, constant.sign() > 0 ? '>=' : '>');
    return r.within(domain, terms.apply('pow', base, exponent), 'pow', operands);
  }
  const whole = Number(constant?.numerator);
  if (Math.abs(whole) <= LIMITS.exponent) {
    const value = terms.product([[whole < 0 ? terms.inverse(base) : base, Math.abs(whole)]]);
    return r.within(whole < 0 ? domainOf(terms, 'inv', [base]) : terms.true, value, 'pow', operands);
  }
  const [domain, value] = termsOf(terms, POWER, ['x', 'y'], [base, exponent]);
  return r.within(domain, value, 'pow', operands);
}

function subtract({ terms }: Readings, args: readonly Term[]): Term {
  return terms.sum(args.map((arg, i) => [i === 0 && args.length > 1 ? Fraction.ONE : Fraction.ONE.neg(), arg]));
}

function distinct(r: Readings, operands: readonly Reading[]): Reading {
  return r.and(operands.flatMap((a, i) => operands.slice(i + 1).map((b) => negation(r.compare(a, '=', b)))));
}

const BUILT_IN = 'pi sqrt cbrt exp log sin cos tan asin acos atan sinh cosh tanh erf atan2'.split(' ');

export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['true', [0, 0, (r) => r.of(r.terms.true)]],
  ['false', [0, 0, (r) => r.of(r.terms.false)]],
  ['not', logical(1, 1, (_, [a]) => negation(a))],
  ['and', logical(0, MANY, (r, all) => r.and(all))],
  ['or', logical(0, MANY, (r, all) => r.or(all))],
  ['xor', logical(2, MANY, (r, all) => all.reduce((a, b) => negation(r.compare(a, '=', b))))],
  ['=>', logical(2, MANY, (r, all) => r.or(all.map((a, i) => (i < all.length - 1 ? negation(a) : a))))],
  ['ite', [3, 3, (r, [test, then, otherwise]) => r.ite(statement(test), then, otherwise)]],
  ['distinct', [2, MANY, distinct]],
  ...(['<', '<=', '=', '>=', '>'] as const).map((relation): [string, Operator] => [
    relation,
    [2, MANY, (r, all) => r.and(all.slice(1).map((right, i) => r.compare(all[i], relation, right)))],
  ]),
  ['+', total(1, MANY, ({ terms }, args) => terms.sum(args.map((arg) => [Fraction.ONE, arg])))],
  ['-', total(1, MANY, subtract)],
  ['*', total(1, MANY, ({ terms }, args) => terms.product(args.map((arg) => [arg, 1])))],
  ['/', fromLeft((r, a, b) => divided(r, '/', [a, b], r.terms.mul(a, r.terms.inverse(b))), 'Real')],
  ['div', fromLeft((r, a, b) => divided(r, 'div', [a, b], r.terms.apply('div', a, b)), 'Int')],
  ['mod', numeric(2, 2, modulo)],
  ['^', numeric(2, 2, power)],
  ['min', fromLeft(({ terms }, a, b) => terms.apply('min', a, b))],
  ['max', fromLeft(({ terms }, a, b) => terms.apply('max', a, b))],
  ['abs', total(1, 1, ({ terms }, [x]) => terms.apply('abs', x))],
  ['to_int', total(1, 1, ({ terms }, [x]) => terms.apply('floor', x), 'Int')],
  ['to_real', total(1, 1, (_, [x]) => x, 'Real')],
  ...BUILT_IN.map((name): [string, Operator] => [name, builtIn(name)]),
]);
