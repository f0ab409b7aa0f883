/** Reads commands one at a time, and keeps track of the names that they bring in and take away. */
import type { UserFunction } from '@ksmt/terms';
import { BARE_COMMANDS, type Command } from '../command.js';
import { quoted, ScriptError } from '../text/error.js';
import { grouped, LIMITS } from '../text/limits.js';
import { nearest } from '../text/spelling.js';
import type { Piece } from '../text/splitter.js';
import { Tokens, type Span } from '../text/tokens.js';
import { readDeclaration, readDefinition } from './declarations.js';
import { failureOf } from './failures.js';
import {
  readAssertion,
  readAssumptions,
  readCheck,
  readEval,
  readObjective,
  readSimplify,
  readValueTerms,
  type Written,
} from './formulas.js';
import { flowSyntaxOf, type FlowSyntax } from './flow-syntax.js';
import { isKnownLogic } from './logics.js';
import { refusalOf } from './out-of-scope.js';
import { Scope } from './scope.js';
import { readSortDefinition } from './sorts.js';
import { Symbols } from './symbols.js';
import { termsOf } from './terms.js';

export interface Statement {
  readonly name: string;
  /** A definition has none. */
  readonly command: Command | undefined;
  /** The command's terms as they were written, for the responses that repeat them. */
  readonly written: readonly Written[];
}

type Reader = (scope: Scope, written: Written[]) => Command | void;

/** The commands whose terms stay in force. */
const LASTING = /^(assert$|m(in|ax)imize$|de(clare|fine)-)/;

const READERS: Readonly<Record<string, Reader>> = {
  assert: readAssertion,
  minimize: (scope, written) => ({ kind: 'minimize', term: readObjective(scope, written) }),
  maximize: (scope, written) => ({ kind: 'maximize', term: readObjective(scope, written) }),
  'declare-const': (scope) => readDeclaration(scope, false),
  'declare-fun': (scope) => readDeclaration(scope, true),
  'define-const': (scope) => readDefinition(scope, false),
  'define-fun': (scope) => readDefinition(scope, true),
  'define-sort': defineSort,
  'define-ode': (scope) => flowSyntaxOf(scope).define(scope, termsOf(scope)),
  'check-sat': readCheck,
  'check-sat-using': readCheckWithTactic,
  'check-sat-assuming': readAssumptions,
  'get-value': readValueTerms,
  eval: readEval,
  simplify: readSimplify,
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
  private readonly poll: (() => void) | undefined;

  /** `poll` is called before each assertion and definition, and now and then in a long term. It may throw. */
  constructor(functions: readonly UserFunction[] = [], poll?: () => void, flows?: FlowSyntax) {
    this.functions = functions;
    this.poll = poll;
    this.symbols = new Symbols(functions, poll, flows);
  }

  /** Throws a `ScriptError` if the piece is not a valid command. */
  read(piece: Piece): Statement {
    checkShape(piece);
    const tokens = new Tokens(piece);
    tokens.expect('(', "a command, which starts with '('");
    const span = tokens.span();
    const name = tokens.expect('word', 'the name of a command');
    const isLasting = name === 'assert' || LASTING.test(name);
    const { symbols } = this;
    try {
      if (isLasting && !name.startsWith('declare')) this.poll?.();
      return this.#readArguments(name, span, new Scope(tokens, symbols, !isLasting));
    } finally {
      symbols.budget.settle(name === 'assert' ? symbols.depth : isLasting ? symbols.level : undefined);
    }
  }

  /** Takes note of a command that failed, and returns whether that may have cost an assertion. */
  fail(piece: Piece): boolean {
    const { failed, level } = this.symbols;
    const { names, losesAssertion } = failureOf(piece);
    for (const name of names) if (!failed.has(name)) failed.add(name, piece.line, level);
    return losesAssertion;
  }

  #readArguments(name: string, span: Span, scope: Scope): Statement {
    const { tokens } = scope;
    if (!isCommandName(name)) {
      const reason = refusalOf('command', name) ?? `unknown command ${quoted(name)}`;
      throw tokens.error(reason, span, nearest(name, [...Object.keys(READERS), ...BARE_COMMANDS]));
    }
    const written: Written[] = [];
    const command = Object.hasOwn(READERS, name)
      ? (READERS[name](scope, written) ?? undefined)
      : ({ kind: name } as Command);
    if (!tokens.is(')')) throw tokens.unexpected(`')' to end the '${name}'`);
    scope.commit();
    if (command) this.#follow(command);
    return { name, command, written };
  }

  #follow(command: Command): void {
    const { symbols } = this;
    if (command.kind === 'push') symbols.depth += command.levels;
    else if (command.kind === 'pop') symbols.popTo(symbols.depth - command.levels);
    else if (command.kind === 'reset-assertions') symbols.popTo(-1);
    else if (command.kind === 'reset') this.symbols = new Symbols(this.functions, this.poll, symbols.flowSyntax);
    else if (command.kind === 'set-logic' && isKnownLogic(command.logic)) symbols.logic ??= command.logic;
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

function defineSort({ tokens, symbols }: Scope): void {
  const [name, definition] = readSortDefinition(tokens, symbols);
  if (tokens.is(')')) symbols.sorts.add(name, definition, symbols.level);
}

/** A tactic of Z3 changes how the answer is found, and never the answer. */
function readCheckWithTactic({ tokens }: Scope): Command {
  while (!tokens.is(')')) tokens.skip();
  return { kind: 'check-sat' };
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
