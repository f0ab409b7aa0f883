/** The text of answers, errors and statistics. */
import type { Result, Statistics } from '@ksmt/core';
import { printString } from '../print/atoms.js';

const DELTA_DIGITS = 17;

export function answerOf(result: Result, isBare: boolean): string {
  if (result.status !== 'delta-sat' || isBare) return result.status;
  return `delta-sat with delta = ${result.delta.toDecimal(DELTA_DIGITS)}`;
}

export function errorOf(message: string): string {
  return `(error ${printString(message.replace(/\s*\n\s*/g, ' '))})`;
}

export function statisticsOf(statistics: Statistics): string {
  const pairs = Object.entries(statistics).map(([name, value]) => {
    const keyword = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return `:${keyword} ${Number.isInteger(value) ? value : value.toFixed(3)}`;
  });
  return `(${pairs.join('\n ')})`;
}
