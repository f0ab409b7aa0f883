import type { Formula, Term } from '@ksmt/terms';
import type { Assertion, Command, Declaration } from '../command.js';
import { printBinders, printString, printSymbol } from './atoms.js';
import { printExpression } from './expression.js';

/** A term, a formula, or a script with one command a line, as SMT-LIB text. `parse` reads a script back unchanged. */
export function print(subject: Term | Formula | readonly Command[]): string {
  if ('op' in subject) return printExpression(subject);
  return subject.map((command) => `(${[command.kind, ...argumentsOf(command)].join(' ')})\n`).join('');
}

function argumentsOf(command: Command): string[] {
  switch (command.kind) {
    case 'declare-const':
      return [printSymbol(command.variable.name), command.variable.sort, ...rangeOf(command)];
    case 'declare-fun':
      return [printSymbol(command.declared.name), `(${command.declared.parameters.join(' ')})`, command.declared.sort];
    case 'eval':
    case 'minimize':
    case 'maximize':
      return [printExpression(command.term)];
    case 'simplify':
      return [printExpression(command.term), ...(command.expands ? [':som true'] : [])];
    case 'assert':
      return [printAssertion(command)];
    case 'check-sat-assuming':
      return [`(${command.assumptions.map((each) => printExpression(each)).join(' ')})`];
    case 'get-value':
      return [`(${command.terms.map((each) => printExpression(each)).join(' ')})`];
    case 'push':
    case 'pop':
      return [String(command.levels)];
    case 'set-logic':
      return [printSymbol(command.logic)];
    case 'set-option':
    case 'set-info':
      return command.value === '' ? [command.keyword] : [command.keyword, command.value];
    case 'get-option':
    case 'get-info':
      return [command.keyword];
    case 'echo':
      return [printString(command.text)];
    default:
      return [];
  }
}

function rangeOf({ lower, upper }: Declaration): string[] {
  if (!lower && !upper) return [];
  return [`[${lower ? printExpression(lower) : '-inf'}, ${upper ? printExpression(upper) : '+inf'}]`];
}

function printAssertion({ formula, name, exists = [] }: Assertion): string {
  const text = printExpression(formula);
  const body = exists.length === 0 ? text : `(exists ${printBinders(exists)} ${text})`;
  return name === undefined ? body : `(! ${body} :named ${printSymbol(name)})`;
}
