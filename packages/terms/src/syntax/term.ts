/**
 * Numeric terms as the user wrote them: nothing here is simplified, so a model can be checked against the input
 * itself. They are immutable and belong to no solver; a subterm is shared by using the same object twice.
 */
import { Rational } from '@ksmt/linear';
import type { Elementary } from '../functions/elementary.js';
import type { UserFunction } from '../functions/user-function.js';
import { Comparison, type Formula } from './formula.js';
import type { Expression } from './traverse.js';
import type { UninterpretedFunction } from './uninterpreted.js';

export type Term = Constant | Variable | Operation | Conditional | Call | Application;

/** An exact number. A JavaScript number stands for its shortest decimal, so `0.1` is 1/10; so are `'0.1'` and `'1/10'`. */
export type Numeric = Rational | number | bigint | string;

export type Operand = Term | Numeric;

abstract class Arithmetic {
  abstract readonly sort: 'Real' | 'Int';

  add(this: Term, other: Operand): Term {
    return new Operation('+', [this, toTerm(other)]);
  }

  sub(this: Term, other: Operand): Term {
    return new Operation('-', [this, toTerm(other)]);
  }

  mul(this: Term, other: Operand): Term {
    return new Operation('*', [this, toTerm(other)]);
  }

  /** Real division. By zero it gives some unspecified value, the same for equal dividends. */
  div(this: Term, other: Operand): Term {
    return new Operation('/', [this, toTerm(other)]);
  }

  neg(this: Term): Term {
    return new Operation('-', [this]);
  }

  pow(this: Term, exponent: Operand): Term {
    return new Operation('pow', [this, toTerm(exponent)]);
  }

  lt(this: Term, other: Operand): Formula {
    return new Comparison(this, '<', toTerm(other));
  }

  le(this: Term, other: Operand): Formula {
    return new Comparison(this, '<=', toTerm(other));
  }

  eq(this: Term, other: Operand): Formula {
    return new Comparison(this, '=', toTerm(other));
  }

  ne(this: Term, other: Operand): Formula {
    return new Comparison(this, '!=', toTerm(other));
  }

  ge(this: Term, other: Operand): Formula {
    return new Comparison(this, '>=', toTerm(other));
  }

  gt(this: Term, other: Operand): Formula {
    return new Comparison(this, '>', toTerm(other));
  }

  /** lower ≤ this ≤ upper. */
  between(this: Term, lower: Operand, upper: Operand): Formula {
    return this.ge(lower).and(this.le(upper));
  }
}

export class Constant extends Arithmetic {
  readonly op = 'constant';
  readonly value: Rational;

  constructor(value: Rational) {
    super();
    this.value = value;
  }

  get sort(): 'Real' | 'Int' {
    return this.value.isInteger() ? 'Int' : 'Real';
  }
}

/** Two variables with the same name and sort are the same variable. */
export class Variable extends Arithmetic {
  readonly op = 'variable';
  readonly name: string;
  readonly sort: 'Real' | 'Int';

  constructor(name: string, sort: 'Real' | 'Int') {
    super();
    this.name = name;
    this.sort = sort;
  }

  /** Equal for two objects that are the same variable. */
  get key(): string {
    return `${this.sort} ${this.name}`;
  }
}

/**
 * `+` and `*` take any number of arguments. `-` negates a single one, and otherwise subtracts the rest from the first.
 * `/`, `div` and `mod` take two, as in SMT-LIB, and `floor` one.
 */
export type Operator = '+' | '-' | '*' | '/' | 'div' | 'mod' | 'floor' | Elementary;

export class Operation extends Arithmetic {
  readonly op: Operator;
  readonly args: readonly Term[];
  /** `Int` where the value is sure to be an integer. */
  readonly sort: 'Real' | 'Int';

  /** `over` is `Real` if operands that are integers stand for reals. That matters to `mod`, whose value by zero is then real. */
  constructor(op: Operator, args: readonly Term[], over?: 'Real' | 'Int') {
    super();
    this.op = op;
    this.args = args;
    this.sort = givesInteger(op, args) && !(op === 'mod' && over === 'Real') ? 'Int' : 'Real';
  }
}

export class Conditional extends Arithmetic {
  readonly op = 'ite';
  readonly args: readonly [Formula, Term, Term];
  readonly sort: 'Real' | 'Int';

  constructor(condition: Formula, then: Term, otherwise: Term) {
    super();
    this.args = [condition, then, otherwise];
    this.sort = then.sort === otherwise.sort ? then.sort : 'Real';
  }
}

/** A user's function, applied. */
export class Call extends Arithmetic {
  readonly op = 'call';
  readonly sort = 'Real';
  readonly callee: UserFunction;
  readonly args: readonly Term[];

  constructor(callee: UserFunction, args: readonly Term[]) {
    super();
    this.callee = callee;
    this.args = args;
  }
}

/** An uninterpreted function with a numeric value, applied. */
export class Application extends Arithmetic {
  readonly op = 'application';
  readonly sort: 'Real' | 'Int';
  readonly callee: UninterpretedFunction;
  readonly args: readonly Expression[];

  constructor(callee: UninterpretedFunction, args: readonly Expression[]) {
    super();
    this.sort = callee.sort === 'Int' ? 'Int' : 'Real';
    this.callee = callee;
    this.args = args;
  }
}

function givesInteger(op: Operator, args: readonly Term[]): boolean {
  switch (op) {
    case 'floor':
    case 'div':
      return true;
    case '+':
    case '-':
    case '*':
    case 'mod':
    case 'abs':
    case 'min':
    case 'max':
      return args.every((arg) => arg.sort === 'Int');
    case 'pow':
      return args[0].sort === 'Int' && args[1].op === 'constant' && args[1].sort === 'Int' && args[1].value.sign() >= 0;
    default:
      return false;
  }
}

export function toRational(value: Numeric): Rational {
  if (value instanceof Rational) return value;
  if (typeof value === 'bigint') return Rational.of(value);
  if (typeof value === 'string') return Rational.parse(value);
  if (Number.isFinite(value)) return Rational.parse(String(value));
  throw new TypeError(`expected a numeric term or a finite number, got ${describe(value)}`);
}

export function toTerm(operand: Operand): Term {
  return operand instanceof Arithmetic ? operand : new Constant(toRational(operand));
}

function describe(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return 'sort' in value && value.sort === 'Bool' ? 'a formula' : 'an object';
}
