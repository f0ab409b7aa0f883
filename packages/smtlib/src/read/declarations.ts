/** The commands that give a name a meaning. Each function reads what follows the command's own name. */
import type { Term } from '@ksmt/terms';
import type { Declaration } from '../command.js';
import { quoted } from '../text/error.js';
import type { Application } from './macro.js';
import type { Scope } from './scope.js';
import { variableOf, type Sort } from './signature.js';
import { readSort, readSortedNames } from './sorts.js';
import { TermReader } from './terms.js';

const NO_LOWER_BOUND = /^-inf(inity)?$/i;
const NO_UPPER_BOUND = /^\+?inf(inity)?$/i;

export function readDeclaration(scope: Scope, hasArgumentList: boolean): Declaration {
  const { tokens, symbols } = scope;
  const span = tokens.span();
  const name = scope.newName();
  if (hasArgumentList) {
    tokens.expect('(', `'()' before the sort`);
    if (!tokens.accept(')')) {
      throw tokens.error(`${quoted(name)} takes arguments: uninterpreted functions are not supported`, span);
    }
  }
  const variable = variableOf(name, readSort(tokens, symbols));
  const range = variable.sort !== 'Bool' && tokens.accept('[') ? readRange(scope) : {};
  scope.add(name, { kind: 'variable', value: variable });
  return { kind: 'declare-const', variable, ...range };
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
  if (tokens.is('word') && infinite.test(tokens.text) && !scope.valueNamed(tokens.text, tokens)) {
    tokens.advance();
    return undefined;
  }
  return new TermReader(scope).readOfSort('Real', 'a bound') as Term;
}

export function readDefinition(scope: Scope, hasParameterList: boolean): void {
  const { tokens, symbols } = scope;
  const name = scope.newName();
  const sorts = hasParameterList ? readSortedNames(tokens, symbols) : new Map<string, Sort>();
  const sort = readSort(tokens, symbols);
  const parameters = Array.from(sorts, ([parameter, sort]) => variableOf(parameter, sort));
  for (const parameter of parameters) scope.bind(parameter.name, parameter);
  const applications: Application[] = [];
  if (parameters.length > 0) scope.recording = applications;
  const body = new TermReader(scope).readOfSort(sort, `the body of ${quoted(name)}`);
  if (parameters.length === 0) return scope.add(name, { kind: 'constant', value: body, sort });
  const expects = (index: number): Sort | undefined => parameters.at(index)?.sort;
  const arity = { fewest: parameters.length, most: parameters.length };
  scope.add(name, { kind: 'macro', macro: { ...arity, expects, parameters, applications, body, sort } });
}
