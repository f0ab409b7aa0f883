/**
 * What a term or a formula of a script means, in the two-valued logic of certificates. A term may be undefined, and a
 * formula then neither true nor false, so each takes two nodes. Connectives follow Kleene's logic.
 */
import type { Sort, Term } from '../logic/term.js';
import type { Relation, Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';

/** What a function is outside its domain: nothing, or some value that is the same for equal arguments. */
export type Partiality = 'undefined' | 'unspecified';

export interface Quantity {
  /** As it is written, so `2.0` is a `Real`. */
  readonly sort: 'Real' | 'Int';
  readonly value: Term;
  readonly defined: Term;
}

export interface Statement {
  readonly sort: 'Bool';
  readonly holds: Term;
  readonly fails: Term;
}

export type Reading = Quantity | Statement;

export function quantity(reading: Reading): Quantity {
  demand(reading.sort !== 'Bool', 'a formula stands where a number belongs');
  return reading;
}

export function statement(reading: Reading): Statement {
  demand(reading.sort === 'Bool', 'a number stands where a formula belongs');
  return reading;
}

/** The reading, as a parameter or a result of that sort. */
export function cast(reading: Reading, sort: Sort): Reading {
  if (sort === 'Bool') return statement(reading);
  demand(sort === 'Real' || quantity(reading).value.sort === 'Int', 'a Real stands where an Int belongs');
  return { ...quantity(reading), sort };
}

export function negation({ holds, fails }: Statement): Statement {
  return { sort: 'Bool', holds: fails, fails: holds };
}

export class Readings {
  readonly terms: Terms;
  readonly partial: Partiality;
  /** The value of an operation that the script leaves open, such as `/0`. A model may choose it. */
  open: (name: string, sort: Sort, args: readonly Term[]) => Term;

  constructor(terms: Terms, partial: Partiality) {
    this.terms = terms;
    this.partial = partial;
    this.open = (name, sort, args) => terms.symbol(name, sort, args);
  }

  /** A term or a formula that is defined wherever all the operands are. */
  of(value: Term, operands: readonly Reading[] = [], sort: Sort = value.sort): Reading {
    const { terms } = this;
    const defined = terms.and(operands.map((operand) => this.defined(operand)));
    if (sort !== 'Bool') return { sort, value, defined };
    return { sort, holds: terms.and([defined, value]), fails: terms.and([defined, terms.not(value)]) };
  }

  /** The function `name`, which has that value inside its domain. */
  within(domain: Term, value: Term, name: string, operands: readonly Quantity[]): Quantity {
    const { terms } = this;
    const defined = operands.map((operand) => operand.defined);
    if (this.partial === 'undefined') return { sort: 'Real', value, defined: terms.and([...defined, domain]) };
    const args = operands.map((operand) => operand.value);
    const chosen = domain === terms.true ? value : terms.ite(domain, value, this.open(`${name}0`, 'Real', args));
    return { sort: 'Real', value: chosen, defined: terms.and(defined) };
  }

  compare(left: Reading, relation: Relation, right: Reading): Statement {
    if (left.sort === 'Bool' && relation === '=') return statement(this.ite(left, right, negation(statement(right))));
    return statement(this.of(this.terms.compare(quantity(left).value, relation, quantity(right).value), [left, right]));
  }

  and(operands: readonly Statement[]): Statement {
    const holds = this.terms.and(operands.map((operand) => operand.holds));
    return { sort: 'Bool', holds, fails: this.terms.or(operands.map((operand) => operand.fails)) };
  }

  or(operands: readonly Statement[]): Statement {
    return negation(this.and(operands.map(negation)));
  }

  /** Only the branch that is taken has to be defined. */
  ite(test: Statement, then: Reading, otherwise: Reading): Reading {
    const { terms } = this;
    const cases = (a: Term, b: Term): Term => terms.or([terms.and([test.holds, a]), terms.and([test.fails, b])]);
    if (then.sort === 'Bool') {
      const holds = cases(then.holds, statement(otherwise).holds);
      if ([test, then, otherwise].every((each) => this.defined(each) === terms.true)) return this.of(holds);
      return { sort: 'Bool', holds, fails: cases(then.fails, statement(otherwise).fails) };
    }
    const { sort, value, defined } = quantity(otherwise);
    return {
      sort: sort === then.sort ? sort : 'Real',
      value: terms.ite(test.holds, then.value, value),
      defined:
        then.defined === terms.true && defined === terms.true ? this.defined(test) : cases(then.defined, defined),
    };
  }

  private defined(reading: Reading): Term {
    if (reading.sort !== 'Bool') return reading.defined;
    const { terms } = this;
    return reading.fails === terms.not(reading.holds) ? terms.true : terms.or([reading.holds, reading.fails]);
  }
}
