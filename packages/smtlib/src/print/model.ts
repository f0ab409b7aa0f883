/** A model as the standard writes it: a `define-fun` for each constant and each function. */
import type { Bounds, Model, Rational } from '@ksmt/core';
import type { Proposition, Sort, UninterpretedFunction, Variable } from '@ksmt/terms';
import { printBinders, printSymbol, printValue } from './atoms.js';

export type PrintNumber = (value: Rational, sort: 'Real' | 'Int') => string;

export interface Declared {
  readonly variables: readonly (Variable | Proposition)[];
  readonly functions: readonly UninterpretedFunction[];
}

/** The response to `get-model`, for what a `CheckEvent` says is declared. */
export function printModel(model: Model, declared: Declared): string {
  return printList(printDefinitions(model, declared, printValue));
}

export function printList(lines: readonly string[]): string {
  return `${['(', ...lines].join('\n  ')}\n)`;
}

export function printDefinitions(model: Model, { variables, functions }: Declared, printNumber: PrintNumber): string[] {
  const printAny = (value: Rational | boolean | undefined, sort: Sort): string =>
    typeof value === 'object' ? printNumber(value, sort === 'Int' ? 'Int' : 'Real') : String(value);
  const constants = variables.map((variable) => {
    const value = variable.sort === 'Bool' ? model.holds(variable) : model.value(variable);
    return `(define-fun ${printSymbol(variable.name)} () ${variable.sort} ${printAny(value, variable.sort)})`;
  });
  const tables = functions.map((callee) => {
    const { rows, otherwise } = model.table(callee);
    const parameters = callee.parameters.map((sort, index) => ({ name: `x!${index}`, sort }));
    const cases = rows.map(({ args, value }) => {
      const tests = parameters.map(({ name, sort }, index) => printTest(name, sort, args[index]));
      return `(ite ${tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`} ${printAny(value, callee.sort)} `;
    });
    const body = `${cases.join('')}${printAny(otherwise, callee.sort)}${')'.repeat(rows.length)}`;
    return `(define-fun ${printSymbol(callee.name)} ${printBinders(parameters)} ${callee.sort} ${body})`;
  });
  return constants.concat(tables);
}

/** An irrational argument is known by the narrow interval around it. */
function printTest(name: string, sort: Sort, argument: Bounds | boolean): string {
  if (typeof argument === 'boolean') return argument ? name : `(not ${name})`;
  const [lower, upper] = [argument.lower, argument.upper].map((end) =>
    printValue(end, sort === 'Int' ? 'Int' : 'Real'),
  );
  return lower === upper ? `(= ${name} ${lower})` : `(<= ${lower} ${name} ${upper})`;
}
