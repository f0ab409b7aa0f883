/**
 * Cuts text that arrives in pieces into commands. It only counts parentheses, outside strings, quoted symbols and
 * comments, so a command is handed on the moment it closes, and an error in one never disturbs the next.
 *
 * A quoted symbol or a string may span lines, so one bar too many would keep a conversation waiting for ever. Once a
 * command has shown that its quotes are not the standard's, a line that ends inside them therefore ends the command.
 */
import * as char from './characters.js';
import { ScriptError, type Source } from './error.js';
import { LIMITS } from './limits.js';

/** A command, or stray text between commands. */
export interface Piece extends Source {
  /** The most parentheses that were open at once. */
  readonly nesting: number;
  /** Those that were still open when the input ended, or when the command was cut off. */
  readonly unclosed: number;
}

/** In place of the character that ends a string, a quoted symbol or a comment: the scan is in none of them. */
const NONE = -1;

/** The words that a quote may follow with no space between. */
const MAY_TOUCH = /(:[\w.-]+|\(\s*echo)$/;
const LONGEST_KEYWORD = 64;

export class Splitter {
  private chunk = '';
  /** The end of the text before the chunk. */
  private tail = '';
  private index = 0;
  /** The offset of the chunk in the whole input. */
  private base = 0;
  private line = 1;
  private lineStart = 0;
  private lastReturn = -2;
  private awaited = NONE;
  private isEscaped = false;
  private hasOddQuotes = false;
  private depth = 0;
  private nesting = 0;
  /** The piece under way, with the text that earlier chunks gave it. */
  private begun: Source | undefined;

  /** Whether a command has begun and not ended. */
  get isInsideCommand(): boolean {
    return this.depth > 0;
  }

  /** The empty text at the end of all that was taken. */
  private get place(): Source {
    const offset = this.base + this.index;
    return { text: '', line: this.line, column: offset - this.lineStart + 1, offset };
  }

  /** Takes more text. Throws a `ScriptError` if that makes the input too long. */
  append(chunk: string): void {
    if (typeof chunk !== 'string') throw new TypeError('a script must be a string: decode bytes first');
    if (this.base + this.chunk.length + chunk.length > LIMITS.characters) {
      throw new ScriptError(`the input is longer than the limit of ${LIMITS.characters / 1e6} MB`, this.place, 0, 0);
    }
    if (this.begun) this.begun = { ...this.begun, text: this.#textOf(this.begun) };
    this.tail = (this.tail + this.chunk.slice(Math.max(this.index - LONGEST_KEYWORD, 0), this.index)).slice(
      -LONGEST_KEYWORD,
    );
    this.base += this.index;
    this.chunk = this.chunk.slice(this.index) + chunk;
    this.index = 0;
  }

  /** The next piece, if it is complete. */
  next(): Piece | undefined {
    if (!this.begun && !this.#findStart()) return undefined;
    const ended = this.depth > 0 ? this.#findClose() : this.#findEndOfStray();
    return ended ? this.rest() : undefined;
  }

  /** Ends the piece under way, complete or not. */
  rest(): Piece | undefined {
    const { begun, nesting, depth: unclosed } = this;
    if (!begun) return undefined;
    this.begun = undefined;
    this.depth = 0;
    this.awaited = NONE;
    this.isEscaped = this.hasOddQuotes = false;
    const { line, column, offset } = begun;
    return { text: this.#textOf(begun), line, column, offset, nesting, unclosed };
  }

  #textOf(begun: Source): string {
    return begun.text + this.chunk.slice(Math.max(begun.offset - this.base, 0), this.index);
  }

  #findStart(): boolean {
    for (; this.index < this.chunk.length; this.index++) {
      const code = this.chunk.charCodeAt(this.index);
      if (char.isLineEnd(code)) this.#endLine(code, this.index);
      else if (code === char.SEMICOLON) this.awaited = char.LINE_FEED;
      else if (this.awaited === NONE && !char.isSpace(code)) {
        this.begun = this.place;
        this.depth = this.nesting = code === char.OPEN ? 1 : 0;
        this.index++;
        return true;
      }
    }
    return false;
  }

  #findClose(): boolean {
    const { chunk } = this;
    let { index, depth } = this;
    let isCutOff = false;
    for (; depth > 0 && !isCutOff && index < chunk.length; index++) {
      const code = chunk.charCodeAt(index);
      if (char.isLineEnd(code)) {
        this.#endLine(code, index);
        this.isEscaped = false;
        isCutOff = this.hasOddQuotes && this.awaited !== NONE;
      } else if (this.awaited === char.BAR) this.#passQuoted(code);
      else if (this.awaited !== NONE) this.awaited = code === this.awaited ? NONE : this.awaited;
      else if (code === char.OPEN) this.nesting = Math.max(this.nesting, ++depth);
      else if (code === char.CLOSE) depth--;
      else if (code === char.QUOTE || code === char.BAR) this.#openQuotes(code, index);
      else if (code === char.SEMICOLON) this.awaited = char.LINE_FEED;
    }
    this.index = index;
    this.depth = depth;
    return depth === 0 || isCutOff;
  }

  /** A quote in the middle of a word, as in `a|b`, was hardly meant to open anything. */
  #openQuotes(code: number, index: number): void {
    this.awaited = code;
    if (index > 0 && !char.isWordCharacter(this.chunk.charCodeAt(index - 1))) return;
    const before = this.tail + this.chunk.slice(Math.max(index - LONGEST_KEYWORD, 0), index);
    this.hasOddQuotes ||= char.isWordCharacter(before.charCodeAt(before.length - 1)) && !MAY_TOUCH.test(before);
  }

  #passQuoted(code: number): void {
    if (code === char.BAR && !this.isEscaped) this.awaited = NONE;
    else if (code === char.BAR || char.isControl(code)) this.hasOddQuotes = true;
    this.isEscaped = code === char.BACKSLASH && !this.isEscaped;
  }

  #findEndOfStray(): boolean {
    for (; this.index < this.chunk.length; this.index++) {
      const code = this.chunk.charCodeAt(this.index);
      if (char.isLineEnd(code) || code === char.OPEN || code === char.SEMICOLON) return true;
    }
    return false;
  }

  #endLine(code: number, index: number): void {
    const offset = this.base + index;
    if (code === char.CARRIAGE_RETURN) this.lastReturn = offset;
    if (code === char.CARRIAGE_RETURN || this.lastReturn !== offset - 1) this.line++;
    this.lineStart = offset + 1;
    if (this.awaited === char.LINE_FEED) this.awaited = NONE;
  }
}
