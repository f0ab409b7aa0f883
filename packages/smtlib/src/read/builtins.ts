/**
 * The functions that every script knows, in all the dialects at once. Those that the solver lacks are spelt out in
 * ones that it has. A reciprocal is written as a power, since `x^-1` is undefined at 0 where `1/x` is only unspecified.
 */
import { Rational } from '@ksmt/core';
import { acos, asin, atan, Call, Comparison, Conditional, Connective, Constant, cos, floor } from '@ksmt/terms';
import { isFormula, log, Operation, pi, PRIMITIVES, sin, sqrt, Truth } from '@ksmt/terms';
import type { Expression, Formula, Operator, Term, UserFunction } from '@ksmt/terms';
import { LIMITS } from '../text/limits.js';
import type { Builtin, Sort } from './signature.js';

const ALIASES = [
  ['ln', 'log'],
  ['implies', '=>'],
  ['iff', '='],
  ['if', 'ite'],
] as const;

/** The built-in functions and the user's, by name. */
export function functionTable(userFunctions: readonly UserFunction[]): Map<string, Builtin> {
  const table = new Map(Object.entries({ ...transcendental(), ...logic(), ...comparisons(), ...arithmetic() }));
  for (const [name, inverse] of Object.entries(inverses())) table.set(`a${name}`, inverse).set(`arc${name}`, inverse);
  for (const [alias, name] of ALIASES) table.set(alias, table.get(name) as Builtin);
  for (const callee of userFunctions) {
    const arity = callee.domain.length;
    table.set(
      callee.name,
      onTerms(arity, arity, (args) => new Call(callee, args)),
    );
  }
  return table;
}

/** `(_ divisible n)`. */
export function divisibleBy(divisor: Term): Builtin {
  return unary((x) => new Operation('mod', [x, divisor]).eq(0));
}

function logic(): Record<string, Builtin> {
  return {
    true: onFormulas(0, 0, () => new Truth(true)),
    false: onFormulas(0, 0, () => new Truth(false)),
    not: onFormulas(1, 1, (args) => new Connective('not', args)),
    and: onFormulas(0, Infinity, (args) => join('and', args)),
    or: onFormulas(0, Infinity, (args) => join('or', args)),
    xor: onFormulas(2, Infinity, (args) => args.reduce((a, b) => a.xor(b))),
    '=>': onFormulas(2, Infinity, (args) => args.reduceRight((conclusion, premise) => premise.implies(conclusion))),
    ite: {
      fewest: 3,
      most: 3,
      expects: (index, previous) => (index === 0 ? 'Bool' : index === 1 ? undefined : kindOf(previous)),
      build: (args) =>
        isFormula(args[1])
          ? new Connective('if', args as readonly Formula[])
          : new Conditional(args[0] as Formula, args[1], args[2] as Term),
    },
  };
}

function comparisons(): Record<string, Builtin> {
  const ordered = (relation: Comparison['relation']): Builtin =>
    onTerms(2, Infinity, (args) => chain(args, (a, b) => new Comparison(a, relation, b)));
  const alike: Builtin['expects'] = (index, previous) => (index === 0 ? undefined : kindOf(previous));
  return {
    '<': ordered('<'),
    '<=': ordered('<='),
    '>=': ordered('>='),
    '>': ordered('>'),
    '=': { fewest: 2, most: Infinity, expects: alike, build: (args) => chain(args, equal) },
    distinct: {
      fewest: 2,
      most: LIMITS.distinct,
      expects: alike,
      build: (args) =>
        join(
          'and',
          args.flatMap((a, index) => args.slice(index + 1).map((b) => unequal(a, b))),
        ),
    },
    is_int: unary((x) => x.eq(floor(x))),
  };
}

function arithmetic(): Record<string, Builtin> {
  const flat = (op: Operator): Builtin =>
    onTerms(1, Infinity, (args) => (args.length === 1 ? args[0] : new Operation(op, args)));
  const fromLeft = (op: Operator): Builtin =>
    onTerms(2, Infinity, (args) => args.reduce((a, b) => new Operation(op, [a, b])));
  return {
    '+': flat('+'),
    '*': flat('*'),
    '-': onTerms(1, Infinity, subtract),
    '/': onTerms(2, Infinity, (args) => args.reduce(divide)),
    div: fromLeft('div'),
    mod: primitive('mod', 2),
    min: fromLeft('min'),
    max: fromLeft('max'),
    to_real: unary((x) => x),
    to_int: primitive('floor', 1),
  };
}

function transcendental(): Record<string, Builtin> {
  const primitives = Object.entries(PRIMITIVES).flatMap(([name, { domain, spelling = name }]) =>
    [name, spelling].map((symbol) => [symbol, primitive(name as Operator, domain.length)]),
  );
  return {
    ...Object.fromEntries(primitives),
    sec: unary((x) => reciprocal(cos(x))),
    csc: unary((x) => reciprocal(sin(x))),
    cot: unary((x) => cos(x).mul(reciprocal(sin(x)))),
  };
}

/** Each goes by two names, such as `asec` and `arcsec`. */
function inverses(): Record<string, Builtin> {
  return {
    sec: unary((x) => acos(reciprocal(x))),
    csc: unary((x) => asin(reciprocal(x))),
    cot: unary((x) => pi().div(2).sub(atan(x))),
    sinh: unary((x) => log(x.add(sqrt(x.pow(2).add(1))))),
    cosh: unary((x) => log(x.add(sqrt(x.pow(2).sub(1))))),
    tanh: unary((x) =>
      log(x.add(1))
        .sub(log(new Constant(Rational.ONE).sub(x)))
        .div(2),
    ),
  };
}

function onTerms(fewest: number, most: number, build: (args: readonly Term[]) => Expression): Builtin {
  return { fewest, most, expects: () => 'Real', build: build as Builtin['build'] };
}

function onFormulas(fewest: number, most: number, build: (args: readonly Formula[]) => Expression): Builtin {
  return { fewest, most, expects: () => 'Bool', build: build as Builtin['build'] };
}

function primitive(op: Operator, arity: number): Builtin {
  return onTerms(arity, arity, (args) => new Operation(op, args));
}

function unary(build: (x: Term) => Expression): Builtin {
  return onTerms(1, 1, (args) => build(args[0]));
}

function kindOf(expression: Expression): Sort {
  return isFormula(expression) ? 'Bool' : 'Real';
}

function join(op: 'and' | 'or', formulas: readonly Formula[]): Formula {
  if (formulas.length === 0) return new Truth(op === 'and');
  return formulas.length === 1 ? formulas[0] : new Connective(op, formulas);
}

function chain<T>(args: readonly T[], link: (a: T, b: T) => Formula): Formula {
  return args.length === 2
    ? link(args[0], args[1])
    : join(
        'and',
        args.slice(1).map((b, index) => link(args[index], b)),
      );
}

function equal(a: Expression, b: Expression): Formula {
  return isFormula(a) ? a.iff(b as Formula) : a.eq(b as Term);
}

function unequal(a: Expression, b: Expression): Formula {
  return isFormula(a) ? a.xor(b as Formula) : a.ne(b as Term);
}

function reciprocal(x: Term): Term {
  return x.pow(-1);
}

/** `(- 5)` is how the standard writes a negative number, so it is read as one. */
function subtract(args: readonly Term[]): Term {
  return args.length === 1 && args[0].op === 'constant' ? new Constant(args[0].value.neg()) : new Operation('-', args);
}

/** Likewise `(/ 1 3)`. Only whole numbers are divided here, so no constant grows longer than its text. */
function divide(a: Term, b: Term): Term {
  const isFraction = a.op === 'constant' && b.op === 'constant' && a.sort === 'Int' && b.sort === 'Int';
  return isFraction && !b.value.isZero() ? new Constant(a.value.div(b.value)) : new Operation('/', [a, b]);
}
