/** Optima in words. */
import { Rational, type Optimum } from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import type { Extremum } from '../protocol.js';

const DIGITS = 10;
const LONGEST_TERM = 120;

/** `costs` has the terms as they were typed, if that was in infix. */
export function extremaOf(optima: readonly Optimum[] = [], costs: readonly string[]): Extremum[] {
  return optima.map((optimum, i) => {
    const term = costs[i] ?? print(optimum.term);
    return {
      name: optimum.sense === 'minimize' ? 'Minimum' : 'Maximum',
      term: term.length > LONGEST_TERM ? `${term.slice(0, LONGEST_TERM)}…` : term,
      value: valueOf(optimum),
      isOpen: optimum.status === 'open',
    };
  });
}

function valueOf({ status, lower, upper }: Optimum): string {
  if (status === 'unbounded') return 'none: it is unbounded';
  if (lower && upper?.equals(lower)) return lower.toString();
  return `[${lower ? outwards(lower, -1) : '-∞'}, ${upper ? outwards(upper, 1) : '∞'}]`;
}

/** A short decimal that is the value, or lies just beyond it in that direction. */
function outwards(value: Rational, direction: -1 | 1): string {
  const nearest = Rational.parse(value.toDecimal(DIGITS));
  const step = value.abs().mul(Rational.of(direction, 10 ** (DIGITS - 1)));
  const decimal = (nearest.compare(value) === -direction ? value.add(step) : value).toDecimal(DIGITS);
  return decimal.length > 2 * DIGITS && Number.isFinite(Number(decimal)) ? Number(decimal).toExponential() : decimal;
}
