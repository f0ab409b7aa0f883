/** Puts a transcript into words. */
import type { Model, Result } from '@ksmt/core';
import { print, type CheckEvent, type ScriptError, type Transcript } from '@ksmt/smtlib';
import type { Fault, Outcome } from '../protocol.js';
import { extremaOf } from './optima.js';

const MOST_NOTES = 8;
const MOST_VALUES = 2000;

export function faultOf({ offset, length, reason }: ScriptError): Fault {
  return { from: offset, to: offset + length, message: reason };
}

export function outcomeOf({ checks, errors, output }: Transcript, costs: readonly string[] = []): Outcome {
  const check = checks.at(-1);
  const [error, ...others] = errors.slice(0, MOST_NOTES).map(({ message }) => message);
  const common = { output, faults: errors.slice(0, 100).map(faultOf) };
  if (!check && !error) return { ...common, status: 'no check', meaning: 'Add (check-sat) to ask for an answer.' };
  if (!check || (error && check.result.status === 'unknown')) {
    return { ...common, status: 'error', meaning: error, notes: others };
  }
  const { result, statistics, variables } = check;
  const which = checks.length > 1 ? [`This is the last of ${checks.length} checks.`] : [];
  return {
    ...common,
    status: result.status,
    meaning: meaningOf(result),
    isExact: result.status === 'unsat' || (result.status === 'sat' && !result.model.approximate),
    notes: [...which, ...(error ? [error, ...others] : []), ...missesOf(result), ...warningsOf(result)],
    extrema: result.status === 'unsat' ? [] : extremaOf(result.objectives, costs),
    values: 'model' in result ? valuesOf(result.model, variables) : undefined,
    statistics,
  };
}

export function meaningOf(result: Result): string {
  switch (result.status) {
    case 'unsat':
      return 'No solution exists.';
    case 'sat':
      return result.model.approximate
        ? 'A solution is proved to exist. The values below are next to it, and meet each constraint within 1e-20.'
        : 'The values below are an exact solution.';
    case 'delta-sat':
      return `The values below meet each linear constraint exactly, and each other one within ${result.delta.toDecimal(6)}.`;
    case 'unknown':
      return result.detail;
  }
}

function warningsOf(result: Result): string[] {
  const messages = result.status === 'unsat' ? (result.warnings ?? []).map(({ message }) => `Warning: ${message}`) : [];
  return messages.length === 0 ? [] : [...messages, 'To prove a claim, start with (set-option :partial unspecified).'];
}

function missesOf(result: Result): string[] {
  const misses = result.status === 'delta-sat' ? result.misses.slice(0, MOST_NOTES) : [];
  return misses.map(({ atom, by }) => `Missed by at most ${by.roundUp().toPrecision(3)}: ${print(atom).slice(0, 200)}`);
}

function valuesOf(model: Model, variables: CheckEvent['variables']): Outcome['values'] {
  return variables.slice(0, MOST_VALUES).map((variable) => {
    if (variable.op === 'proposition') return [variable.name, '', String(model.holds(variable))];
    const value = model.value(variable)!;
    return [variable.name, value.toDecimal(12), value.toString()];
  });
}
