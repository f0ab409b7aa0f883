/**
 * The functions that every script knows, in all the dialects at once. Those that the solver lacks are spelt out in
 * ones that it has: here if that is short, and otherwise in `derived.ts`.
 */
import {
  Call,
  Comparison,
  Conditional,
  Connective,
  Constant,
  exp,
  floor,
  isFormula,
  Operation,
  PRIMITIVES,
  Truth,
} from '@ksmt/terms';
import type { Expression, Formula, Operator, Term, UserFunction } from '@ksmt/terms';
import { LIMITS } from '../text/limits.js';
import { DERIVED } from './derived.js';
import type { Builtin, Sort } from './signature.js';

const ALIASES = [
  ['ln', 'log'],
  ['marctan', 'matan'],
  ['implies', '=>'],
  ['iff', '='],
  ['if', 'ite'],
] as const;

/** Each goes by two names, such as `asin` and `arcsin`. */
const INVERSE = /^a(sin|cos|tan|sec|csc|cot)/;

/** The built-in functions and the user's, by name. */
export function functionTable(userFunctions: readonly UserFunction[]): Map<string, Builtin> {
  const table = new Map(Object.entries({ ...transcendental(), ...logic(), ...comparisons(), ...arithmetic() }));
  for (const [name, inverse] of [...table]) if (INVERSE.test(name)) table.set(`arc${name.slice(1)}`, inverse);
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

/** Whether the name is one of those that a script in MathSAT's logic declares, and means the built-in function by. */
export function isTranscendental(name: string): boolean {
  return /^(pi|exp|log|ln|pow|sqrt|(a|arc)?(sin|cos|tan|sec|csc|cot)[h2]?)$/.test(name);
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
      size: (count) => (count * (count - 1)) / 2,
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
  // By zero the value is unspecified: some integer for integers, and some real for reals, even if they are whole.
  const remainder = (finish: (modulo: Term, divisor: Term) => Term): Builtin => {
    const over = (sort: 'Real' | 'Int'): Builtin =>
      onTerms(2, 2, (args) => finish(new Operation('mod', args, sort), args[1]));
    return { ...over('Int'), onReals: over('Real') };
  };
  const fromLeft = (op: Operator): Builtin =>
    onTerms(2, Infinity, (args) => args.reduce((a, b) => new Operation(op, [a, b])));
  return {
    '+': flat('+'),
    '*': flat('*'),
    '-': onTerms(1, Infinity, subtract),
    '/': { ...onTerms(2, Infinity, (args) => args.reduce(divide)), sort: 'Real' },
    div: { ...fromLeft('div'), sort: 'Int' },
    mod: remainder((modulo) => modulo),
    rem: remainder(withSignOf),
    min: fromLeft('min'),
    max: fromLeft('max'),
    to_real: { ...unary((x) => x), sort: 'Real' },
    to_int: { ...primitive('floor', 1), sort: 'Int' },
  };
}

function transcendental(): Record<string, Builtin> {
  const primitives = Object.entries(PRIMITIVES).flatMap(([name, { domain, spelling = name }]) =>
    [name, spelling].map((symbol) => [symbol, primitive(name as Operator, domain.length)]),
  );
  return {
    ...Object.fromEntries(primitives),
    ...Object.fromEntries(Object.entries(DERIVED).map(([name, build]) => [name, unary(build)])),
    euler: onTerms(0, 0, () => exp(1)),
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

/** Z3's `rem` is `mod` with the sign of the divisor. */
function withSignOf(modulo: Term, divisor: Term): Term {
  if (divisor.op === 'constant') return divisor.value.sign() < 0 ? modulo.neg() : modulo;
  return new Conditional(divisor.ge(0), modulo, modulo.neg());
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
