/**
 * Terms and formulas as the user wrote them, each of which can hold the other. Nothing here is simplified, so a model
 * can be checked against the input itself. They are immutable and belong to no solver; a part is shared by using the
 * same object twice. Connectives follow Kleene's three-valued logic, since an atom over an undefined term is neither
 * true nor false.
 */
import type { Rational, Relation } from '@ksmt/linear';
import type { Elementary } from '../functions/elementary.js';
import type { UserFunction } from '../functions/user-function.js';
import { toRational, type Numeric } from './numeric.js';

export type Expression = Term | Formula;

export type Sort = 'Real' | 'Int' | 'Bool';

/** Two with the same name and sorts are the same function. */
export interface UninterpretedFunction {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly sort: Sort;
  /** It stands for the partial function of this name outside its domain; see `outsideDomain`. */
  readonly outside?: boolean;
  /** Gives a predicate its meaning; see `Theory` in `@ksmt/core`. Such a predicate equals no other. */
  readonly theory?: object;
}

export type Term = Constant | Variable | Operation | Conditional | Call | Application;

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

export function toTerm(operand: Operand): Term {
  return operand instanceof Arithmetic ? operand : new Constant(toRational(operand));
}

export type Formula = Truth | Proposition | Comparison | Connective | Predication | Quantified;

abstract class Logic {
  get sort(): 'Bool' {
    return 'Bool';
  }

  not(this: Formula): Formula {
    return new Connective('not', [this]);
  }

  and(this: Formula, ...others: readonly Formula[]): Formula {
    return new Connective('and', [this, ...others]);
  }

  or(this: Formula, ...others: readonly Formula[]): Formula {
    return new Connective('or', [this, ...others]);
  }

  implies(this: Formula, conclusion: Formula): Formula {
    return new Connective('or', [this.not(), conclusion]);
  }

  iff(this: Formula, other: Formula): Formula {
    return new Connective('iff', [this, other]);
  }

  xor(this: Formula, other: Formula): Formula {
    return this.iff(other).not();
  }
}

export class Truth extends Logic {
  readonly op = 'truth';
  readonly value: boolean;

  constructor(value: boolean) {
    super();
    this.value = value;
  }
}

/** A Boolean variable. Two with the same name are the same variable. */
export class Proposition extends Logic {
  readonly op = 'proposition';
  readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }
}

/** An atom. δ applies to its left side minus its right side. */
export class Comparison extends Logic {
  readonly op = 'compare';
  readonly relation: Relation;
  readonly args: readonly [Term, Term];

  constructor(left: Term, relation: Relation, right: Term) {
    super();
    this.relation = relation;
    this.args = [left, right];
  }
}

/** `not` takes one argument, `iff` two, `if` three (condition, then, else), `and` and `or` any number. */
export class Connective extends Logic {
  readonly op: 'not' | 'and' | 'or' | 'iff' | 'if';
  readonly args: readonly Formula[];

  constructor(op: Connective['op'], args: readonly Formula[]) {
    super();
    this.op = op;
    this.args = args;
  }
}

/** An uninterpreted predicate, applied. */
export class Predication extends Logic {
  readonly op = 'predication';
  readonly callee: UninterpretedFunction;
  readonly args: readonly Expression[];

  constructor(callee: UninterpretedFunction, args: readonly Expression[]) {
    super();
    this.callee = callee;
    this.args = args;
  }
}

/**
 * Binds each variable of the body that has the name and sort of one of `variables`. `exists` is true if the body is true
 * for some values, and false if it is false for all; `forall` the other way round.
 */
export class Quantified extends Logic {
  readonly op: 'forall' | 'exists';
  readonly variables: readonly (Variable | Proposition)[];
  readonly args: readonly [body: Formula];

  constructor(op: Quantified['op'], variables: Quantified['variables'], body: Formula) {
    super();
    this.op = op;
    this.variables = variables;
    this.args = [body];
  }
}

export function isFormula(value: unknown): value is Formula {
  return value instanceof Logic;
}
