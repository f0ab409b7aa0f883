/**
 * Formulas as the user wrote them. They are immutable and belong to no solver; a subformula is shared by using the
 * same object twice. Connectives follow Kleene's three-valued logic, since an atom over an undefined term is neither
 * true nor false.
 */
import type { Relation } from '@ksmt/linear';
import type { Term } from './term.js';

export type Formula = Truth | Proposition | Comparison | Connective;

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

export function isFormula(value: unknown): value is Formula {
  return value instanceof Logic;
}
