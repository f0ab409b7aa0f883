/**
 * Reads the formulas that facts are written in, straight into any kind of number: nodes, doubles, enclosures, series.
 * A formula has numerals, names, + - * /, ^ with a whole exponent, parentheses, and the primitive functions. Clauses are
 * parted by `;`, and their comparisons by `or`.
 */
import { Rational, type Relation } from '@ksmt/linear';
import { ARITY, type Elementary } from './elementary.js';

/** The operations that a formula is made of. A `Graph` has them. */
export interface Algebra<Value> {
  constant(value: Rational): Value;
  add(a: Value, b: Value): Value;
  mul(a: Value, b: Value): Value;
  power(base: Value, exponent: number): Value;
  apply(name: Elementary, args: readonly Value[]): Value;
}

const RELATIONS: readonly string[] = ['<', '<=', '=', '!=', '>=', '>'];

/** The formula, with x, y and z for `args` and f for `value`. Throws a `SyntaxError` if it is none. */
export function interpret<Value>(text: string, algebra: Algebra<Value>, args: readonly Value[], value?: Value): Value {
  const names = new Map([...args.map((arg, i) => ['xyz'[i], arg] as const), ['f', value]]);
  const tokens = (text.match(/\d+(\.\d+)?|\w+|\S/g) ?? []).reverse();
  const takes = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const fail = (expected: string): never => {
    throw new SyntaxError(`expected ${expected} at ${tokens.length > 0 ? `"${tokens.at(-1)}"` : 'the end'}`);
  };
  const expect = (token: string): boolean => takes(token) || fail(`"${token}"`);
  const negative = (x: Value): Value => algebra.mul(algebra.constant(Rational.of(-1)), x);
  const sum = (): Value => {
    for (let total = product(); ;) {
      if (takes('+')) total = algebra.add(total, product());
      else if (takes('-')) total = algebra.add(total, negative(product()));
      else return total;
    }
  };
  const product = (): Value => {
    for (let total = power(); ;) {
      if (takes('*')) total = algebra.mul(total, power());
      else if (takes('/')) total = algebra.mul(total, algebra.power(power(), -1));
      else return total;
    }
  };
  const power = (): Value => {
    if (takes('-')) return negative(power());
    const base = primary();
    if (!takes('^')) return base;
    return /^\d\d?$/.test(tokens.at(-1) ?? '') ? algebra.power(base, Number(tokens.pop())) : fail('a whole exponent');
  };
  const list = (count: number): Value[] => {
    const items = Array.from({ length: count }, (_, i) => (expect(i === 0 ? '(' : ','), sum()));
    if (count > 0) expect(')');
    return items;
  };
  const primary = (): Value => {
    const token = tokens.at(-1) ?? '';
    if (token === '(') return list(1)[0];
    const known = /^\d/.test(token) ? algebra.constant(Rational.parse(token)) : names.get(token);
    if (known === undefined && !Object.hasOwn(ARITY, token)) fail('a number, an argument or a function');
    tokens.pop();
    return known ?? algebra.apply(token as Elementary, list(ARITY[token as Elementary]));
  };
  const whole = sum();
  return tokens.length === 0 ? whole : fail('an operator');
}

/** Each comparison of each clause, as its left side minus its right. */
export function interpretClauses<Value>(
  text: string | undefined,
  algebra: Algebra<Value>,
  args: readonly Value[],
  value?: Value,
): { term: Value; relation: Relation }[][] {
  return (text ? text.split(';') : []).map((clause) =>
    clause.split(/\bor\b/).map((comparison) => {
      const [left, relation, right, more] = comparison.split(/([<>=!]+)/);
      if (!RELATIONS.includes(relation) || more) throw new SyntaxError(`expected one comparison in "${comparison}"`);
      const term = interpret(right.trim() === '0' ? left : `(${left}) - (${right})`, algebra, args, value);
      return { term, relation: relation as Relation };
    }),
  );
}
