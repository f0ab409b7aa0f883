/** `--model`: a model for people to read. */
import { Rational, type Miss, type Model, type UninterpretedFunction, type Variable } from '@ksmt/core';
import { print, printModel, type CheckEvent } from '@ksmt/smtlib';
import type { Request } from '../usage/request.js';
import { describeIntervals } from './intervals.js';
import { decimalOf } from './decimal.js';

const DIGITS = { beside: 15, approximate: 21, miss: 3, width: 1 };
const WIDEST_COLUMN = 40;
const LONGEST_ATOM = 200;

interface Cells {
  readonly value: string;
  readonly decimal?: string;
}

/** For dReal, `--produce-models` is another name for `--model`. */
export function showsModel({ switches, dialect }: Request): boolean {
  return switches.has('model') || (dialect === 'dreal' && switches.has('produce-models'));
}

/** The lines that follow an answer. */
export function modelFor(request: Request, event: CheckEvent): string[] {
  const [{ dialect, presets }, { result }] = [request, event];
  if (!('model' in result) || !showsModel(request)) return [];
  if (dialect === 'standard') return printModel(result.model, event).split('\n');
  if (dialect === 'dreal') return describeIntervals(result.model, event.variables);
  const lines = describeModel(event);
  return presets[':smtlib2-compliant'] === 'true' ? lines.filter((line) => !line.startsWith(';')) : lines;
}

function describeModel({ result, variables, functions }: CheckEvent): string[] {
  if (!('model' in result)) return [];
  const { model } = result;
  const rows = variables.map((variable) => {
    const cells: Cells = variable.sort === 'Bool' ? { value: `= ${model.holds(variable)}` } : cellsOf(model, variable);
    return { name: print(variable), ...cells };
  });
  const nameWidth = widthOf(rows.map(({ name }) => name));
  const valueWidth = widthOf(rows.map(({ value, decimal }) => (decimal ? value : '')));
  const lines = rows.map(({ name, value, decimal = '' }) =>
    `${name.padEnd(nameWidth)} ${value.padEnd(valueWidth)} ${decimal}`.trimEnd(),
  );
  for (const callee of functions) lines.push(definitionOf(model, callee));
  if (result.status === 'delta-sat') return lines.concat(result.misses.map(describeMiss));
  return model.approximate ? lines.concat(describeBox(model, variables)) : lines;
}

export function definitionOf(model: Model, callee: UninterpretedFunction): string {
  return printModel(model, { variables: [], functions: [callee] })
    .slice(1, -1)
    .trim();
}

/** Where the solution is only known to lie in a box, the fraction in the model would say nothing more than its decimal. */
function cellsOf(model: Model, variable: Variable): Cells {
  const value = model.value(variable);
  if (!widthIn(model, variable).isZero()) return { value: `≈ ${decimalOf(value, DIGITS.approximate)}` };
  const exact = value.toString();
  const decimal = decimalOf(value, DIGITS.beside);
  const isExact = Rational.parse(value.toDecimal(DIGITS.beside)).equals(value);
  return { value: `= ${exact}`, decimal: decimal === exact ? undefined : `${isExact ? '=' : '≈'} ${decimal}` };
}

function widthOf(cells: readonly string[]): number {
  return cells.reduce((width, { length }) => (length > WIDEST_COLUMN ? width : Math.max(width, length)), 0);
}

function widthIn(model: Model, variable: Variable): Rational {
  const { lower, upper } = model.box(variable);
  return upper.sub(lower);
}

function describeMiss({ atom, by }: Miss): string {
  const text = print(atom);
  const short = text.length > LONGEST_ATOM ? `${text.slice(0, LONGEST_ATOM)}...` : text;
  return `; ${short} is missed ${by.isZero() ? 'only in that its sides are equal' : `by ${decimalOf(by, DIGITS.miss)}`}`;
}

function describeBox(model: Model, variables: CheckEvent['variables']): string {
  const widths = variables.map((variable) => (variable.sort === 'Bool' ? Rational.ZERO : widthIn(model, variable)));
  const widest = widths.reduce((a, b) => (a.compare(b) < 0 ? b : a), Rational.ZERO);
  return `; approximate: a solution is proved to lie in a box of width ${decimalOf(widest, DIGITS.width)}`;
}
