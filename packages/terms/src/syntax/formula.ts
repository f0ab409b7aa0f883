/**
 * Formulas as the user wrote them. They are immutable and belong to no solver; a subformula is shared by using the
 * same object twice. Connectives follow Kleene's three-valued logic, since an atom over an undefined term is neither
 * true nor false.
 */
import type { Relation } from '@ksmt/linear';
import type { Term, Variable } from './term.js';
import type { Expression } from './traverse.js';
import type { UninterpretedFunction } from './uninterpreted.js';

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
