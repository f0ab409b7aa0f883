/** Sorts, and what a function asks of its arguments. An `Int` may stand wherever a `Real` is expected. */
import { Proposition, Variable, type Expression } from '@ksmt/terms';

export type Sort = Expression['sort'];

export interface Signature {
  readonly fewest: number;
  readonly most: number;
  /** The sort of an argument, given the one before it; undefined where any will do. */
  readonly expects: (index: number, previous: Expression) => Sort | undefined;
  /** The sort of the result, where that does not follow from the arguments. */
  readonly sort?: Sort;
}

/** A function that makes its term at once, from arguments that fit its signature. */
export interface Builtin extends Signature {
  readonly build: (args: readonly Expression[]) => Expression;
  /** The function that is meant in its place if an argument is written as a `Real`. */
  readonly onReals?: Builtin;
  /** How many terms it makes of so many arguments, if that is more than the arguments themselves. */
  readonly size?: (count: number) => number;
}

/**
 * The sort that the script gives a term. The term's own `sort` says only whether its value is sure to be whole, so it is
 * `Int` for `2.0`. What is made of numerals alone has the sort that the logic gives to those.
 */
export type WrittenSort = Sort | 'numeral';

export interface Sorted {
  readonly value: Expression;
  readonly sort: WrittenSort;
}

/** The sort of arithmetic on the two. */
export function widerOf(a: WrittenSort, b: WrittenSort): WrittenSort {
  return a === 'Real' || b === 'Bool' || b === 'numeral' ? a : b;
}

export function signatureOf(parameters: readonly Sort[], sort: Sort): Signature & { readonly sort: Sort } {
  return { fewest: parameters.length, most: parameters.length, expects: (index) => parameters.at(index), sort };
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
