/** The commands that assert terms or ask about them. Each function reads what follows the command's own name. */
import { Connective, type Expression, type Formula, type Term } from '@ksmt/terms';
import { rootsIn, type Root } from '../algebra/roots.js';
import type { Assertion, Command } from '../command.js';
import { hasRealNumerals } from './logics.js';
import type { Scope } from './scope.js';
import type { Sort } from './signature.js';
import { TermReader } from './terms.js';
import { witnessesOf } from './witnesses.js';

/** How a term was written, and the sort that the script gives it. */
export interface Written {
  readonly text: string;
  readonly sort: Sort;
}

type TermsReader<T> = (scope: Scope, written: Written[]) => T;

export function readAssertion(scope: Scope, written: Written[]): Assertion {
  const { tokens, symbols } = scope;
  const { start } = tokens;
  const reader = new TermReader(scope);
  const formula = reader.readOfSort('Bool', 'an assertion', true) as Formula;
  written.push({ text: tokens.textSince(start), sort: 'Bool' });
  if (symbols.hasFlows) symbols.flowSyntax?.check(scope, formula, start);
  const { name } = reader;
  if (name === undefined && scope.witnesses.length === 0 && !symbols.hasBinders) return { kind: 'assert', formula };
  const roots = rootsOf(formula, scope);
  if (symbols.hasBinders) for (const witness of witnessesOf(formula)) scope.show(witness);
  const exists = [...scope.witnesses, ...roots];
  return {
    kind: 'assert',
    formula: withDefinitions(formula, roots),
    ...(name !== undefined && { name }),
    ...(exists.length > 0 && { exists }),
  };
}

/** Z3's `:id` is passed over. */
export function readObjective(scope: Scope, written: Written[]): Term {
  const { tokens, symbols } = scope;
  const { start } = tokens;
  const term = new TermReader(scope).readOfSort('Real', 'an objective') as Term;
  written.push({ text: tokens.textSince(start), sort: term.sort });
  if (symbols.hasBinders && rootsIn([term]).length > 0) {
    throw tokens.error(
      "an objective cannot have a 'root-obj': assert that a constant equals it",
      tokens.spanSince(start),
    );
  }
  if (scope.tokens.text === ':id') readAttributes(scope);
  return term;
}

/** Z3 lets assumptions follow `check-sat` itself. */
export function readCheck(scope: Scope, written: Written[]): Command {
  if (scope.tokens.is(')')) return { kind: 'check-sat' };
  return { kind: 'check-sat-assuming', assumptions: readUpToClose(scope, written, readAssumption) };
}

export function readAssumptions(scope: Scope, written: Written[]): Command {
  return { kind: 'check-sat-assuming', assumptions: readList(scope, written, readAssumption) };
}

export function readValueTerms(scope: Scope, written: Written[]): Command {
  const { tokens } = scope;
  const { start } = tokens;
  const terms = readList(scope, written, readTerm);
  if (terms.length === 0) throw tokens.error("'get-value' needs at least one term", tokens.spanSince(start));
  return { kind: 'get-value', terms };
}

/** Every variable has a value, so Z3's `:completion` changes nothing. */
export function readEval(scope: Scope, written: Written[]): Command {
  const term = readTerm(scope, written);
  readAttributes(scope);
  return { kind: 'eval', term };
}

export function readSimplify(scope: Scope, written: Written[]): Command {
  const term = readTerm(scope, written);
  return { kind: 'simplify', term, expands: readAttributes(scope).get(':som') === 'true' };
}

function readTerm(scope: Scope, written: Written[]): Expression {
  const { tokens, symbols } = scope;
  const { start } = tokens;
  const reader = new TermReader(scope);
  const term = reader.read();
  const sort = reader.sort !== 'numeral' ? reader.sort : hasRealNumerals(symbols.logic) ? 'Real' : 'Int';
  written.push({ text: tokens.textSince(start), sort });
  return term;
}

function readAssumption(scope: Scope, written: Written[]): Formula {
  const { start } = scope.tokens;
  const formula = new TermReader(scope).readOfSort('Bool', 'an assumption') as Formula;
  if (scope.symbols.hasFlows) scope.symbols.flowSyntax?.check(scope, formula, start);
  written.push({ text: scope.tokens.textSince(start), sort: 'Bool' });
  return withDefinitions(formula, rootsOf(formula, scope));
}

function rootsOf(formula: Formula, { symbols }: Scope): Root[] {
  return symbols.hasBinders ? rootsIn([formula]) : [];
}

/** Exactly one number meets each definition, so adding them changes no solution. */
function withDefinitions(formula: Formula, roots: readonly Root[]): Formula {
  return roots.length === 0 ? formula : new Connective('and', [...roots.map((root) => root.definition), formula]);
}

function readList<T>(scope: Scope, written: Written[], read: TermsReader<T>): T[] {
  scope.tokens.expect('(', 'a list of terms in parentheses');
  const terms = readUpToClose(scope, written, read);
  scope.tokens.advance();
  return terms;
}

function readUpToClose<T>(scope: Scope, written: Written[], read: TermsReader<T>): T[] {
  const terms: T[] = [];
  while (!scope.tokens.is(')')) terms.push(read(scope, written));
  return terms;
}

function readAttributes({ tokens }: Scope): Map<string, string> {
  const attributes = new Map<string, string>();
  while (tokens.is('keyword'))
    attributes.set(tokens.take(), tokens.is('keyword') || tokens.is(')') ? '' : tokens.skip());
  return attributes;
}
