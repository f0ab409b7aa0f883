/** SMT-LIB and dReal's infix format for CodeMirror. A symbol is coloured by where it stands, so the colours need no list of functions. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
  /** Undefined before the first token. */
  isInfix?: boolean;
  depth: number;
  /** Whether the next symbol is the first of its list. */
  isHead: boolean;
  /** The mark that closes the string or quoted symbol that is open. */
  closer: string | undefined;
}

const WORDS = new Map([
  ...['Real', 'Int', 'Bool'].map((word) => [word, 'typeName'] as const),
  ...['true', 'false', 'pi', 'real.pi'].map((word) => [word, 'number'] as const),
  ...['let', 'exists', 'forall'].map((word) => [word, 'keyword'] as const),
]);

function token(stream: StringStream, state: State): string | null {
  if (state.closer) return quoted(stream, state);
  if (stream.eatSpace()) return null;
  state.isInfix ??= !stream.match(/^[(;]/, false);
  if (state.isInfix) return infixToken(stream);
  if (stream.match(/^;.*/)) return 'comment';
  const { isHead } = state;
  const first = stream.next()!;
  state.isHead = first === '(';
  if ('()'.includes(first)) {
    state.depth = Math.max(0, state.depth + (state.isHead ? 1 : -1));
    return 'paren';
  }
  if ('"|'.includes(first)) {
    state.closer = first;
    return quoted(stream, state);
  }
  stream.eatWhile(/[^\s()";|]/);
  const word = stream.current();
  if (/^([+-]?\.?\d|#[xb])/.test(word)) return 'number';
  if (first === ':') return 'typeName';
  return WORDS.get(word) ?? (isHead ? (state.depth === 1 ? 'keyword' : 'operator') : null);
}

function infixToken(stream: StringStream): string | null {
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return 'number';
  if (stream.match(/^(\w+\s*:|(not|and|or|implies)(?![\w.]))/)) return 'keyword';
  if (stream.match(/^\w[\w.]*/)) return stream.peek() === '(' ? 'operator' : null;
  return '()[];,'.includes(stream.next()!) ? 'paren' : 'operator';
}

function quoted(stream: StringStream, state: State): string | null {
  const style = state.closer === '"' ? 'string' : null;
  if (stream.skipTo(state.closer!) && stream.next()) state.closer = undefined;
  else stream.skipToEnd();
  return style;
}

export function smtlib(): Extension {
  const language = StreamLanguage.define<State>({
    name: 'smtlib',
    startState: () => ({ depth: 0, isHead: false, closer: undefined }),
    token,
    indent: (state, _, { unit }) => state.depth * unit,
    languageData: { commentTokens: { line: ';' }, closeBrackets: { brackets: ['(', '"'] } },
  });
  const names = ['comment', 'keyword', 'operator', 'number', 'string', 'typeName', 'paren'] as const;
  const style = HighlightStyle.define(names.map((name) => ({ tag: tags[name], class: `token-${name}` })));
  return [language, syntaxHighlighting(style)];
}
