/** The text of the responses that report on a check. */
import type { DeltaSat, Model, Result, Sat, Statistics } from '@ksmt/core';
import { isFormula, type Expression, type Proposition, type Variable } from '@ksmt/terms';
import { printString, printSymbol, printValue } from '../print/atoms.js';
import { quoted } from '../text/error.js';

const DELTA_DIGITS = 17;

export function answerOf(result: Result, isBare: boolean): string {
  if (result.status !== 'delta-sat' || isBare) return result.status;
  return `delta-sat with delta = ${result.delta.toDecimal(DELTA_DIGITS)}`;
}

export function errorOf(message: string): string {
  return `(error ${printString(message.replace(/\s*\n\s*/g, ' '))})`;
}

export function modelOf(result: Sat | DeltaSat, variables: readonly (Variable | Proposition)[]): string {
  const definitions = variables.map((variable) => {
    const name = printSymbol(variable.name);
    return `(define-fun ${name} () ${variable.sort} ${valueOf(result.model, variable, variable.sort, name)})`;
  });
  const isApproximate = result.status === 'sat' && result.model.approximate;
  const remark = isApproximate ? ['; approximate: these values lie next to a solution that is proved to exist'] : [];
  return `${['(', ...remark, ...definitions].join('\n  ')}\n)`;
}

export interface Request {
  readonly term: Expression;
  readonly sort: Expression['sort'];
  readonly text: string;
}

/** The remark goes inside the parentheses, so that a tool which reads one list has read the whole response. */
export function valuesOf({ status, model }: Sat | DeltaSat, requests: readonly Request[]): string {
  const pairs = requests.map(({ term, sort, text }) => `(${text} ${valueOf(model, term, sort, text)})`);
  const isApproximate = (status === 'sat' && model.approximate) || requests.some(({ term }) => isInexact(model, term));
  return `(${[...(isApproximate ? ['; approximate'] : []), ...pairs].join('\n ')})`;
}

export function statisticsOf(statistics: Statistics): string {
  const pairs = Object.entries(statistics).map(([name, value]) => {
    const keyword = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return `:${keyword} ${Number.isInteger(value) ? value : value.toFixed(3)}`;
  });
  return `(${pairs.join('\n ')})`;
}

function valueOf(model: Model, term: Expression, sort: Expression['sort'], text: string): string {
  const value = isFormula(term) ? model.holds(term) : model.value(term);
  if (value === undefined) throw new RangeError(`${quoted(text)} has no value in the model that can be computed`);
  return typeof value === 'boolean' ? String(value) : printValue(value, sort === 'Int' ? 'Int' : 'Real');
}

function isInexact(model: Model, term: Expression): boolean {
  if (isFormula(term) || term.op === 'variable') return false;
  const enclosure = model.enclose(term);
  return !enclosure?.lower.equals(enclosure.upper);
}
