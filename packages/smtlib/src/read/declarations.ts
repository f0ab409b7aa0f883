/** The commands that give a name a meaning. Each function reads what follows the command's own name. */
import { declareFunction, type Term } from '@ksmt/terms';
import { rootsIn } from '../algebra/roots.js';
import type { Command, Declaration } from '../command.js';
import { quoted } from '../text/error.js';
import { isTranscendental } from './builtins.js';
import { declaresBuiltins } from './logics.js';
import type { Application } from './macro.js';
import type { Scope } from './scope.js';
import { signatureOf, variableOf, type Builtin, type Sort } from './signature.js';
import { readSort, readSortedNames } from './sorts.js';
import type { Symbols } from './symbols.js';
import { TermReader } from './terms.js';

const NO_LOWER_BOUND = /^-inf(inity)?$/i;
const NO_UPPER_BOUND = /^\+?inf(inity)?$/i;

export function readDeclaration(scope: Scope, hasArgumentList: boolean): Command | undefined {
  const { tokens, symbols } = scope;
  const name = scope.newName();
  const parameters: Sort[] = [];
  if (hasArgumentList) {
    tokens.expect('(', `'()' before the sort`);
    while (!tokens.accept(')')) parameters.push(readSort(tokens, symbols));
  }
  const sort = readSort(tokens, symbols);
  if (tokens.is(')') && namesBuiltin(name, [...parameters, sort], symbols)) return undefined;
  if (parameters.length > 0) {
    const declared = declareFunction(name, parameters, sort);
    const callee: Builtin = { ...signatureOf(parameters, sort), build: (args) => declared(...args) };
    scope.add(name, { kind: 'function', callee, declared });
    return { kind: 'declare-fun', declared };
  }
  const variable = variableOf(name, sort);
  const range = sort !== 'Bool' && tokens.accept('[') ? readRange(scope) : {};
  scope.add(name, { kind: 'variable', value: variable, sort });
  return { kind: 'declare-const', variable, ...range };
}

function namesBuiltin(name: string, sorts: readonly Sort[], { logic, builtins }: Symbols): boolean {
  if (!declaresBuiltins(logic) || !isTranscendental(name)) return false;
  return builtins.get(name)?.most === sorts.length - 1 && sorts.every((sort) => sort === 'Real');
}

function readRange(scope: Scope): Pick<Declaration, 'lower' | 'upper'> {
  const lower = readBound(scope, NO_LOWER_BOUND);
  scope.tokens.expect(',');
  const upper = readBound(scope, NO_UPPER_BOUND);
  scope.tokens.expect(']');
  return { ...(lower && { lower }), ...(upper && { upper }) };
}

function readBound(scope: Scope, infinite: RegExp): Term | undefined {
  const { tokens } = scope;
  if (tokens.is('word') && infinite.test(tokens.text) && !scope.valueNamed(tokens.text)) {
    tokens.advance();
    return undefined;
  }
  const { start } = tokens;
  const bound = new TermReader(scope).readOfSort('Real', 'a bound') as Term;
  if (!scope.symbols.hasBinders || rootsIn([bound]).length === 0) return bound;
  throw tokens.error("a 'root-obj' of this degree cannot end a range: assert the bound", tokens.spanSince(start));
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
