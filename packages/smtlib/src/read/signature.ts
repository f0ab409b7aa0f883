/** Sorts, and what a function asks of its arguments. An `Int` may stand wherever a `Real` is expected. */
import { Proposition, Variable, type Expression } from '@ksmt/terms';

export type Sort = Expression['sort'];

export interface Signature {
  readonly fewest: number;
  readonly most: number;
  /** The sort of an argument, given the one before it; undefined where any will do. */
  readonly expects: (index: number, previous: Expression) => Sort | undefined;
}

/** A function that makes its term at once, from arguments that fit its signature. */
export interface Builtin extends Signature {
  readonly build: (args: readonly Expression[]) => Expression;
}

export function fits(expression: Expression, expected: Sort): boolean {
  const { sort } = expression;
  return sort === expected || (sort === 'Int' && expected === 'Real');
}

export function describeMismatch(expression: Expression, expected: Sort): string {
  if (expected === 'Bool') return 'must be a formula (Bool), but is a number';
  if (expression.sort === 'Bool') return 'must be a number, but is a formula (Bool)';
  return 'must be an Int, but is a Real';
}

export function variableOf(name: string, sort: Sort): Variable | Proposition {
  return sort === 'Bool' ? new Proposition(name) : new Variable(name, sort);
}
