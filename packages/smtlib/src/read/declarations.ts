/** The commands that give a name a meaning. Each function reads what follows the command's own name. */
import { declareFunction, type Term } from '@ksmt/terms';
import type { Command } from '../command.js';
import { quoted } from '../text/error.js';
import { isTranscendental } from './builtins.js';
import { skipPrecision } from './flow-syntax.js';
import { declaresBuiltins } from './logics.js';
import type { Application } from './macro.js';
import { readRange } from './ranges.js';
import type { Scope } from './scope.js';
import { signatureOf, variableOf, type Builtin, type Sort } from './signature.js';
import { readSort, readSortedNames } from './sorts.js';
import type { Symbols } from './symbols.js';
import { TermReader } from './terms.js';

export function readDeclaration(scope: Scope, hasArgumentList: boolean): Command | undefined {
  const { tokens, symbols } = scope;
  // dReal 3 lets a constant be declared again, and the tools that write for it do so.
  const earlier = symbols.logic?.endsWith('_ODE') && tokens.isSymbol() ? symbols.meanings.get(tokens.text) : undefined;
  const span = tokens.span();
  const name = earlier?.kind === 'variable' ? tokens.take() : scope.newName();
  const parameters: Sort[] = [];
  if (hasArgumentList) {
    tokens.expect('(', `'()' before the sort`);
    while (!tokens.accept(')')) parameters.push(readSort(tokens, symbols));
  }
  const sort = readSort(tokens, symbols);
  if (earlier?.kind === 'variable') {
    if (earlier.sort === sort && parameters.length === 0 && tokens.is(')')) return undefined;
    throw tokens.error(`${quoted(name)} is already declared`, span);
  }
  if (tokens.is(')') && namesBuiltin(name, [...parameters, sort], symbols)) return undefined;
  if (parameters.length > 0) {
    const declared = declareFunction(name, parameters, sort);
    const callee: Builtin = { ...signatureOf(parameters, sort), build: (args) => declared(...args) };
    scope.add(name, { kind: 'function', callee, declared });
    return { kind: 'declare-fun', declared };
  }
  const variable = variableOf(name, sort);
  const readEnd = (): Term => new TermReader(scope).readOfSort('Real', 'a bound') as Term;
  skipPrecision(tokens);
  const range = sort !== 'Bool' && tokens.accept('[') ? readRange(scope, readEnd) : {};
  skipPrecision(tokens);
  scope.add(name, { kind: 'variable', value: variable, sort });
  return { kind: 'declare-const', variable, ...range };
}

function namesBuiltin(name: string, sorts: readonly Sort[], { logic, builtins }: Symbols): boolean {
  if (!declaresBuiltins(logic) || !isTranscendental(name)) return false;
  return builtins.get(name)?.most === sorts.length - 1 && sorts.every((sort) => sort === 'Real');
}

export function readDefinition(scope: Scope, hasParameterList: boolean): void {
  const { tokens, symbols } = scope;
  const name = scope.newName();
  const sorts = hasParameterList ? readSortedNames(tokens, symbols) : new Map<string, Sort>();
  const sort = readSort(tokens, symbols);
  const parameters = Array.from(sorts, ([parameter, sort]) => variableOf(parameter, sort));
  for (const parameter of parameters) scope.bind(parameter.name, { value: parameter, sort: parameter.sort });
  const applications: Application[] = [];
  if (parameters.length > 0) scope.recording = applications;
  const body = new TermReader(scope).readOfSort(sort, `the body of ${quoted(name)}`);
  if (parameters.length === 0) return scope.add(name, { kind: 'constant', value: body, sort });
  const signature = signatureOf([...sorts.values()], sort);
  scope.add(name, { kind: 'function', callee: { ...signature, parameters, applications, body } });
}
