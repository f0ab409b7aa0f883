/** How an answer is put to a program that was written for another solver. */
import type { Result, Settings } from '@ksmt/core';

/** `standard` is what Z3 and cvc5 write, and `dreal` what dReal 4 does. */
export type Dialect = 'standard' | 'dreal';

const DELTA_DIGITS = 17;

/** The standard has no answer for a δ-point. */
export function resultIn(dialect: Dialect | undefined, result: Result): Result {
  if (dialect !== 'standard' || result.status !== 'delta-sat') return result;
  const detail = `a point meets the assertions within ${result.delta.toDecimal(DELTA_DIGITS)}, but no solution was proved to exist`;
  return { status: 'unknown', reason: 'incomplete', detail };
}

/** dReal has no `sat`, and a solution is a δ-point for every δ. */
export function answerIn(
  dialect: Dialect | undefined,
  result: Result,
  delta: Settings['delta'],
  isBare: boolean,
): string {
  if (result.status !== 'delta-sat' && !(result.status === 'sat' && dialect === 'dreal')) return result.status;
  return isBare ? 'delta-sat' : `delta-sat with delta = ${delta.toDecimal(DELTA_DIGITS)}`;
}
