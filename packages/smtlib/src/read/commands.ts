/** Reads commands one at a time, and keeps track of the names that they bring in and take away. */
import type { Expression, Formula, UserFunction } from '@ksmt/terms';
import { BARE_COMMANDS, type Assertion, type Command } from '../command.js';
import { quoted, ScriptError } from '../text/error.js';
import { grouped, LIMITS } from '../text/limits.js';
import { nearest } from '../text/spelling.js';
import type { Piece } from '../text/splitter.js';
import { Tokens, type Span } from '../text/tokens.js';
import { readDeclaration, readDefinition } from './declarations.js';
import { refusalOf } from './out-of-scope.js';
import { Scope } from './scope.js';
import { readSortDefinition } from './sorts.js';
import { Symbols } from './symbols.js';
import { TermReader } from './terms.js';

export interface Statement {
  readonly name: string;
  /** A definition has none. */
  readonly command: Command | undefined;
  /** The command's terms as they were written, for the responses that repeat them. */
  readonly texts: readonly string[];
}

type Reader = (scope: Scope, texts: string[]) => Command | void;

const READERS: Readonly<Record<string, Reader>> = {
  assert: readAssertion,
  'declare-const': (scope) => readDeclaration(scope, false),
  'declare-fun': (scope) => readDeclaration(scope, true),
  'define-const': (scope) => readDefinition(scope, false),
  'define-fun': (scope) => readDefinition(scope, true),
  'define-sort': defineSort,
  'check-sat': readCheck,
  'check-sat-using': readCheckWithTactic,
  'check-sat-assuming': (scope, texts) => ({
    kind: 'check-sat-assuming',
    assumptions: readList(scope, texts, readAssumption),
  }),
  'get-value': (scope, texts) => ({ kind: 'get-value', terms: readValueTerms(scope, texts) }),
  push: ({ tokens, symbols }) => ({
    kind: 'push',
    levels: readLevels(tokens, Number.MAX_SAFE_INTEGER - symbols.depth),
  }),
  pop: ({ tokens, symbols }) => ({ kind: 'pop', levels: readLevels(tokens, symbols.depth) }),
  'set-logic': ({ tokens }) => ({ kind: 'set-logic', logic: readLogic(tokens) }),
  'set-option': ({ tokens }) => ({ kind: 'set-option', keyword: readKeyword(tokens), value: readValue(tokens) }),
  'set-info': ({ tokens }) => ({ kind: 'set-info', keyword: readKeyword(tokens), value: readValue(tokens) }),
  'get-option': ({ tokens }) => ({ kind: 'get-option', keyword: readKeyword(tokens) }),
  'get-info': ({ tokens }) => ({ kind: 'get-info', keyword: readKeyword(tokens) }),
  echo: ({ tokens }) => ({ kind: 'echo', text: tokens.expect('string', 'a string in double quotes') }),
};

export function isCommandName(name: string): boolean {
  return Object.hasOwn(READERS, name) || BARE_COMMANDS.some((bare) => bare === name);
}

export class CommandReader {
  symbols: Symbols;
  private readonly functions: readonly UserFunction[];

  constructor(functions: readonly UserFunction[] = []) {
    this.functions = functions;
    this.symbols = new Symbols(functions);
  }

  /** Throws a `ScriptError` if the piece is not a valid command. */
  read(piece: Piece): Statement {
    checkShape(piece);
    const tokens = new Tokens(piece);
    tokens.expect('(', "a command, which starts with '('");
    const span = tokens.span();
    const name = tokens.expect('word', 'the name of a command');
    const declared = name !== 'assert' && /^de(clare|fine)-(fun|const)/.test(name) && tokens.isSymbol() && tokens.text;
    try {
      return this.readArguments(name, span, tokens);
    } catch (error) {
      const { failed, level } = this.symbols;
      if (declared && !failed.has(declared)) failed.add(declared, piece.line, level);
      throw error;
    }
  }

  private readArguments(name: string, span: Span, tokens: Tokens): Statement {
    if (!isCommandName(name)) {
      const reason = refusalOf('command', name) ?? `unknown command ${quoted(name)}`;
      throw tokens.error(reason, span, nearest(name, [...Object.keys(READERS), ...BARE_COMMANDS]));
    }
    const scope = new Scope(tokens, this.symbols);
    const texts: string[] = [];
    const command = Object.hasOwn(READERS, name)
      ? (READERS[name](scope, texts) ?? undefined)
      : ({ kind: name } as Command);
    if (!tokens.is(')')) throw tokens.unexpected(`')' to end the '${name}'`);
    scope.commit();
    if (command) this.follow(command);
    return { name, command, texts };
  }

  private follow(command: Command): void {
    const { symbols } = this;
    if (command.kind === 'push') symbols.depth += command.levels;
    else if (command.kind === 'pop') symbols.popTo(symbols.depth - command.levels);
    else if (command.kind === 'reset-assertions') symbols.popTo(-1);
    else if (command.kind === 'reset') this.symbols = new Symbols(this.functions);
    else if (command.kind === 'set-option' && /^:global-decl(aration)?s$/.test(command.keyword)) {
      if (command.value === 'true' || command.value === 'false') symbols.isGlobal = command.value === 'true';
    }
  }
}

function checkShape(piece: Piece): void {
  if (piece.nesting > LIMITS.nesting) {
    const reason = `this command is nested ${grouped(piece.nesting)} deep, and the limit is ${grouped(LIMITS.nesting)}`;
    throw new ScriptError(reason, piece, 0, 1);
  }
  if (piece.text.startsWith(')')) throw new ScriptError("this ')' closes nothing", piece, 0, 1);
  if (piece.unclosed === 0) return;
  // A string or a quoted symbol that never ends is the likelier cause, and reading the tokens reports it.
  for (const tokens = new Tokens(piece); !tokens.is('end');) tokens.advance();
  throw new ScriptError(
    `this command is never closed: the input ends ${grouped(piece.unclosed)} ')' short`,
    piece,
    0,
    1,
  );
}

function readAssertion(scope: Scope, texts: string[]): Assertion {
  const { tokens, witnesses } = scope;
  const { start } = tokens;
  const reader = new TermReader(scope);
  const formula = reader.readOfSort('Bool', 'an assertion', true) as Formula;
  texts.push(tokens.textSince(start));
  const assertion: Assertion = { kind: 'assert', formula };
  if (reader.name === undefined && witnesses.length === 0) return assertion;
  return {
    ...assertion,
    ...(reader.name !== undefined && { name: reader.name }),
    ...(witnesses.length > 0 && { exists: witnesses }),
  };
}

function defineSort({ tokens, symbols }: Scope): void {
  const [name, definition] = readSortDefinition(tokens, symbols);
  if (tokens.is(')')) symbols.sorts.add(name, definition, symbols.level);
}

/** Z3 lets assumptions follow `check-sat` itself. */
function readCheck(scope: Scope, texts: string[]): Command {
  if (scope.tokens.is(')')) return { kind: 'check-sat' };
  return { kind: 'check-sat-assuming', assumptions: readUpToClose(scope, texts, readAssumption) };
}

/** A tactic of Z3 changes how the answer is found, and never the answer. */
function readCheckWithTactic({ tokens }: Scope): Command {
  while (!tokens.is(')')) tokens.skip();
  return { kind: 'check-sat' };
}

function readAssumption(reader: TermReader): Formula {
  return reader.readOfSort('Bool', 'an assumption') as Formula;
}

function readValueTerms(scope: Scope, texts: string[]): Expression[] {
  const { start } = scope.tokens;
  const terms = readList(scope, texts, (reader) => reader.read());
  if (terms.length === 0)
    throw scope.tokens.error("'get-value' needs at least one term", scope.tokens.spanSince(start));
  return terms;
}

function readList<T>(scope: Scope, texts: string[], read: (reader: TermReader) => T): T[] {
  scope.tokens.expect('(', 'a list of terms in parentheses');
  const terms = readUpToClose(scope, texts, read);
  scope.tokens.advance();
  return terms;
}

function readUpToClose<T>(scope: Scope, texts: string[], read: (reader: TermReader) => T): T[] {
  const { tokens } = scope;
  const reader = new TermReader(scope);
  const terms: T[] = [];
  while (!tokens.is(')')) {
    const { start } = tokens;
    terms.push(read(reader));
    texts.push(tokens.textSince(start));
  }
  return terms;
}

function readLevels(tokens: Tokens, most: number): number {
  const isGiven = !tokens.is(')');
  if (isGiven && !(tokens.is('word') && /^\d+$/.test(tokens.text))) throw tokens.unexpected('a number of levels');
  const levels = isGiven ? Number(tokens.text) : 1;
  if (levels > most) {
    throw tokens.error(most === 0 ? 'there is no level to pop' : `too many levels: the most here is ${grouped(most)}`);
  }
  if (isGiven) tokens.advance();
  return levels;
}

/** The logic does not restrict what follows, so only one with no arithmetic to offer is refused. */
function readLogic(tokens: Tokens): string {
  const refusal = tokens.isSymbol() && refusalOf('logic', tokens.text);
  if (refusal) throw tokens.error(refusal);
  return tokens.symbol('the name of a logic, such as QF_NRA');
}

function readKeyword(tokens: Tokens): string {
  return tokens.expect('keyword', 'a keyword, which starts with a colon');
}

function readValue(tokens: Tokens): string {
  return tokens.is(')') ? '' : tokens.skip();
}
