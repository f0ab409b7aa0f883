/** The text of errors and statistics. */
import type { Statistics } from '@ksmt/core';
import { printString } from '../print/atoms.js';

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
