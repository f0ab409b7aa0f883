/** What a command that failed leaves behind. It is told from the command's name and structure, never from its names. */
import { ScriptError, type Source } from '../text/error.js';
import { Tokens, type TokenKind } from '../text/tokens.js';

export interface Failure {
  /** Whether it may have been meant to constrain the variables. When in doubt, it was. */
  readonly losesAssertion: boolean;
  /** The names that it may have been meant to give a meaning. */
  readonly names: readonly string[];
}

interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** The parentheses that are open before it. */
  readonly depth: number;
}

/** A recursive definition is an equation that may have no solution, so it is not among them. */
const HARMLESS =
  /^((get|set|check|declare)-.*|define-(fun|const|sort|ode)|push|pop|reset.*|exit|echo|eval|simplify|apply|display|help|labels|m(in|ax)imi[sz]e|assert-soft)$/;
const NAMES_ONE = /^de(clare|fine)-(fun|const|fun-rec)$/;
const NAMES_MANY = /^declare-(co)?datatypes?$/;

export function failureOf(source: Source): Failure {
  if (!source.text.startsWith('(')) return { losesAssertion: !/^[\s)]+$/.test(source.text), names: [] };
  const tokens = tokensOf(source);
  const head = tokens.next().value;
  const name = head?.kind === 'word' ? head.text : '';
  if (name === 'assert') return { losesAssertion: true, names: [] };
  const rest = [...tokens];
  const hasArguments = head?.kind !== 'word' || rest.length > 1;
  // A missing parenthesis lets a command swallow those that follow it.
  const swallows = rest.some(({ kind, text }, i) => kind === 'word' && text === 'assert' && rest[i - 1]?.kind === '(');
  return {
    losesAssertion:
      (hasArguments && !HARMLESS.test(name)) || swallows || (name.startsWith('declare-') && hasRange(rest)),
    names: naming(name, rest).flatMap(({ kind, text }) => (kind === 'word' || kind === 'quoted' ? text : [])),
  };
}

/** A bracket after the sort. One right after the name is part of a name that lacks its bars, as in `a[0]`. */
function hasRange(rest: readonly Token[]): boolean {
  return rest.some(({ kind, depth }, i) => kind === '[' && depth === 1 && i > 1 && rest[i - 1].kind !== ']');
}

function naming(command: string, rest: readonly Token[]): readonly Token[] {
  if (NAMES_ONE.test(command)) return rest[1]?.kind === '[' ? [] : rest.slice(0, 1);
  if (NAMES_MANY.test(command)) return rest;
  if (command !== 'define-funs-rec') return [];
  const end = rest.findIndex(({ depth }, i) => depth === 1 && i > 0);
  return rest.slice(0, end).filter(({ depth }) => depth === 3);
}

/** The tokens after the opening parenthesis. Control characters are passed over, and what never closes ends them. */
function* tokensOf(source: Source): Generator<Token, undefined> {
  try {
    const tokens = new Tokens({ ...source, text: source.text.replace(/[^\P{Cc}\r\n]/gu, ' ') });
    for (let depth = 0; !tokens.is('end'); tokens.advance()) {
      if (depth > 0) yield { kind: tokens.kind, text: tokens.text, depth };
      depth += Number(tokens.is('(')) - Number(tokens.is(')'));
    }
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
  }
}
