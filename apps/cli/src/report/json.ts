/** `--json`: one object a line. Exact numbers are strings such as `"-1/3"`, since JSON's own are doubles. */
import type { Model } from '@ksmt/core';
import { print, type CheckEvent, type ScriptEvent } from '@ksmt/smtlib';
import { STDOUT, write } from '../io/descriptors.js';
import { trajectoryOf } from '../run/flows.js';
import { STANDARD_INPUT } from '../usage/request.js';
import { decimalOf } from './decimal.js';
import { definitionOf } from './model.js';
import { recordsOf } from './objectives.js';
import type { Reporter } from './reporter.js';

const DIGITS = 17;

export class JsonReporter implements Reporter {
  report(event: ScriptEvent, path: string): void {
    if (event.kind === 'check') {
      const { result, statistics } = event;
      const extras = { trajectory: trajectoryOf(event), objectives: recordsOf(result) };
      writeRecord(path, { answer: result.status, ...detailsOf(event), ...extras, statistics });
    } else if (event.kind === 'error') {
      const { reason, line, column, suggestion } = event.error;
      writeRecord(path, { error: reason, line, column, suggestion });
    } else if (event.command !== 'get-model' && event.command !== 'get-objectives') {
      writeRecord(path, { command: event.command, response: event.text });
    }
  }

  fail(message: string, path: string): void {
    writeRecord(path, { error: message });
  }
}

function writeRecord(path: string, record: object): void {
  write(STDOUT, `${JSON.stringify({ file: path === STANDARD_INPUT ? undefined : path, ...record })}\n`);
}

function detailsOf({ result, variables, functions }: CheckEvent): object {
  if (result.status === 'unsat') return { warnings: result.warnings };
  if (result.status === 'unknown') return { reason: result.reason, detail: result.detail };
  const hasBox = result.status === 'sat' && result.model.approximate;
  const model = Object.fromEntries(variables.map((each) => [each.name, entryOf(result.model, each, hasBox)]));
  for (const callee of functions) {
    model[callee.name] = {
      sort: callee.sort,
      parameters: callee.parameters,
      definition: definitionOf(result.model, callee),
    };
  }
  if (result.status === 'sat') return { approximate: hasBox, model };
  const misses = result.misses.map(({ atom, by }) => ({ atom: print(atom), by, decimal: decimalOf(by, DIGITS) }));
  return { delta: result.delta, model, misses };
}

function entryOf(model: Model, variable: CheckEvent['variables'][number], hasBox: boolean): object {
  const { sort } = variable;
  if (variable.sort === 'Bool') return { sort, value: model.holds(variable) };
  const value = model.value(variable);
  return { sort, value, decimal: decimalOf(value, DIGITS), box: hasBox ? model.box(variable) : undefined };
}
