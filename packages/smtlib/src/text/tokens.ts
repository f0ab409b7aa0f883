/** A cursor over the tokens of one command. Terms are built straight from it, with no tree of tokens in between. */
import * as char from './characters.js';
import { quoted, ScriptError, type Source } from './error.js';

/** A `word` is a plain symbol or a number, and `quoted` a symbol between bars. */
export type TokenKind = '(' | ')' | '[' | ']' | ',' | 'word' | 'quoted' | 'keyword' | 'string' | 'end';

/** Where a token or a term lies in its command. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class Tokens implements Span {
  kind: TokenKind = 'end';
  /** A word or keyword as written; the contents of a string or a quoted symbol. */
  text = '';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  readonly source: Source;

  constructor(source: Source) {
    this.source = source;
    this.advance();
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Passes the token if it is of that kind. */
  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Passes a token that must be of that kind, and returns its text. */
  expect(kind: TokenKind, description?: string): string {
    if (this.kind !== kind) throw this.unexpected(description ?? `'${kind}'`);
    return this.take();
  }

  take(): string {
    const { text } = this;
    this.advance();
    return text;
  }

  isSymbol(): boolean {
    return this.kind === 'quoted' || (this.kind === 'word' && !char.isDigit(this.text.charCodeAt(0)));
  }

  symbol(description = 'a name'): string {
    if (!this.isSymbol()) throw this.unexpected(description);
    return this.take();
  }

  /** Passes one token, or one list with all that is in it, and returns it as written. */
  skip(): string {
    const { start } = this;
    let depth = 0;
    do {
      if (this.kind === 'end' || (this.kind === ')' && depth === 0)) throw this.unexpected('a value');
      if (this.kind === '(') depth++;
      if (this.kind === ')') depth--;
      this.advance();
    } while (depth > 0);
    return this.textSince(start);
  }

  /** The place of the token, to keep while the cursor moves on. */
  span(): Span {
    return { start: this.start, end: this.end };
  }

  spanSince(start: number): Span {
    return { start, end: this.previousEnd };
  }

  textSince(start: number): string {
    return this.source.text.slice(start, this.previousEnd);
  }

  error(reason: string, span: Span = this, suggestion?: string): ScriptError {
    return new ScriptError(reason, this.source, span.start, span.end, suggestion);
  }

  unexpected(description: string): ScriptError {
    const found = this.kind === 'end' ? 'the end of the input' : quoted(this.source.text.slice(this.start, this.end));
    return this.error(`expected ${description}, found ${found}`);
  }

  advance(): void {
    const { text } = this.source;
    this.previousEnd = this.end;
    this.start = startOfToken(text, this.end);
    this.end = Math.min(this.start + 1, text.length);
    this.kind = this.start < text.length ? this.#scan(text.charCodeAt(this.start)) : 'end';
  }

  #scan(code: number): TokenKind {
    switch (code) {
      case char.OPEN:
        return '(';
      case char.CLOSE:
        return ')';
      case char.OPEN_BRACKET:
        return '[';
      case char.CLOSE_BRACKET:
        return ']';
      case char.COMMA:
        return ',';
      case char.BAR:
        this.#scanQuoted();
        return 'quoted';
      case char.QUOTE:
        this.#scanString();
        return 'string';
      default:
        this.#scanWord(code);
        return code === char.COLON ? 'keyword' : 'word';
    }
  }

  #scanWord(first: number): void {
    if (!char.isWordCharacter(first)) {
      throw this.error(`unexpected control character U+${first.toString(16).toUpperCase().padStart(4, '0')}`);
    }
    const { text } = this.source;
    let { end } = this;
    while (end < text.length && char.isWordCharacter(text.charCodeAt(end))) end++;
    this.end = end;
    this.text = text.slice(this.start, end);
  }

  /** As in Z3, `\|` does not end the symbol. The name keeps its backslashes, and so is printed as it was written. */
  #scanQuoted(): void {
    do this.#scanPast('|', 'quoted symbol');
    while (isEscaped(this.source.text, this.end - 1));
    this.text = this.#contents();
  }

  #scanString(): void {
    this.#scanPast('"', 'string');
    while (this.source.text[this.end] === '"') {
      this.end++;
      this.#scanPast('"', 'string');
    }
    this.text = this.#contents().replaceAll('""', '"');
  }

  #scanPast(closer: string, description: string): void {
    const index = this.source.text.indexOf(closer, this.end);
    if (index < 0) throw this.error(`this ${description} is never closed`);
    this.end = index + 1;
  }

  #contents(): string {
    return this.source.text.slice(this.start + 1, this.end - 1).replace(/\r\n?/g, '\n');
  }
}

function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (text.charCodeAt(start - 1) === char.BACKSLASH) start--;
  return (index - start) % 2 === 1;
}

function startOfToken(text: string, from: number): number {
  let inComment = false;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (inComment) inComment = !char.isLineEnd(code);
    else if (code === char.SEMICOLON) inComment = true;
    else if (!char.isSpace(code)) return index;
  }
  return text.length;
}
