/** The certificate of a `sat` is its model, with the values that it chose for divisions by zero and the like. */
import { VERSION } from '@ksmt/check/kernel';
import type { Model, Rational } from '@ksmt/core';
import { PRIMITIVES, subexpressions, type Expression, type Term } from '@ksmt/terms';
import { printValue } from '../print/atoms.js';
import { printDefinitions } from '../print/model.js';
import type { CheckEvent } from '../run/events.js';
import type { Certificate } from '../run/history.js';

export function modelCertificate(
  event: CheckEvent,
  model: Model,
  check: number,
  partial: string,
): Certificate | undefined {
  const hasFlow = subexpressions(event.assertions).some((part) => part.op === 'predication' && part.callee.theory);
  const open = model.approximate || hasFlow ? undefined : openValues(event, model, partial);
  if (!open) return undefined;
  const definitions = [...printDefinitions(model, event, printValue), ...open];
  const lines = [`(ksmt-certificate ${VERSION}`, `(claim sat ${check} ${partial})`, ...definitions, ')\n'];
  return { text: lines.join('\n'), holes: new Map() };
}

/**
 * The checker knows each as a function whose name ends in 0, and takes it to be 0 where it is not told otherwise.
 * Another value at an irrational argument cannot be written, and then there is no result.
 */
function openValues({ assertions }: CheckEvent, model: Model, partial: string): string[] | undefined {
  const exactly = (term: Term): Rational | undefined => {
    const bounds = model.enclose(term);
    return bounds?.lower.equals(bounds.upper) ? bounds.lower : undefined;
  };
  const tables = new Map<string, { readonly arity: number; readonly rows: Set<string> }>();
  for (const part of subexpressions(assertions)) {
    const name = openNameOf(part, partial);
    if (name === undefined || !('args' in part)) continue;
    const operands = part.args as readonly Term[];
    const isDivision = name === '/' || name === 'div' || name === 'mod';
    if (isDivision && !exactly(operands[1])?.isZero()) continue;
    const [value, ...args] = [part as Term, ...(isDivision ? operands.slice(0, 1) : operands)].map(exactly);
    if (!value || !args.every((arg) => arg !== undefined)) {
      if (value ? value.isZero() : !isDivision) continue;
      return undefined;
    }
    if (!tables.has(name)) tables.set(name, { arity: args.length, rows: new Set() });
    const tests = args.map((arg, i) => `(= x!${i} ${printValue(arg, 'Real')})`);
    tables.get(name)?.rows.add(`(ite (and ${tests.join(' ')}) ${printValue(value, 'Real')} `);
  }
  return Array.from(tables, ([name, { arity, rows }]) => {
    const parameters = Array.from({ length: arity }, (_, i) => `(x!${i} Real)`).join(' ');
    return `(define-fun ${name}0 (${parameters}) Real ${[...rows].join('')}0.0${')'.repeat(rows.size)})`;
  });
}

function openNameOf(part: Expression, partial: string): string | undefined {
  if (part.op === '/' || part.op === 'div' || part.op === 'mod') return part.op;
  if (partial === 'undefined' || !('args' in part) || part.args.length === 0) return undefined;
  if ('callee' in part) return 'outside' in part.callee && part.callee.outside ? part.callee.name : undefined;
  return Object.hasOwn(PRIMITIVES, part.op) ? part.op : undefined;
}
