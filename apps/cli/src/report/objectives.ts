/** Optima for people and for programs. */
import type { Optimum, Rational, Result } from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import { decimalOf } from './decimal.js';

const DIGITS = 10;

export function optimaOf(result: Result): readonly Optimum[] {
  return (result.status !== 'unsat' && result.objectives) || [];
}

/** Such as `minimum in [-1.5, -1.499]`. The ends are rounded, so it is for reading only. */
export function describeOptimum({ sense, status, lower, upper }: Optimum): string {
  const name = sense === 'minimize' ? 'minimum' : 'maximum';
  if (status === 'unbounded') return `no ${name}: it is unbounded`;
  const end = (value: Rational | undefined, infinite: string): string => (value ? decimalOf(value, DIGITS) : infinite);
  return lower && upper?.equals(lower)
    ? `${name} ${end(lower, '')}`
    : `${name} in [${end(lower, '-∞')}, ${end(upper, '∞')}]`;
}

/** For `--json`, where an infinite end is null. */
export function recordsOf(result: Result): object[] | undefined {
  const optima = optimaOf(result);
  if (optima.length === 0) return undefined;
  return optima.map(({ sense, term, status, reason, lower = null, upper = null }) => {
    return { sense, term: print(term), status, reason, lower, upper };
  });
}
