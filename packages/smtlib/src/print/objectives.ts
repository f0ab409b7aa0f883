import type { Optimum, Rational } from '@ksmt/core';
import { printConstant } from './atoms.js';

/** The response to `get-objectives`, given each term as it was written. */
export function printObjectives(optima: readonly Optimum[], texts: readonly string[], allowsComments: boolean): string {
  const lines = optima.map((optimum, index) => {
    const remark = allowsComments && optimum.status === 'open' ? ` ; the gap is open: ${optimum.reason}` : '';
    return ` (${texts[index]} ${printInterval(optimum)})${remark}`;
  });
  return ['(objectives', ...lines, ')'].join('\n');
}

function printInterval({ sense, status, lower, upper }: Optimum): string {
  if (status === 'unbounded') return sense === 'minimize' ? '(- oo)' : 'oo';
  const [from, to] = [printEnd(lower, '(- oo)'), printEnd(upper, 'oo')];
  return from === to ? from : `(interval ${from} ${to})`;
}

function printEnd(end: Rational | undefined, infinite: string): string {
  return end ? printConstant(end) : infinite;
}
