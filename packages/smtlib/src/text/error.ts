/** Errors in a script. Each says where it is, so that a terminal or an editor can point at it. */

/** A piece of a script, with the place where it starts. Lines and columns count from 1, offsets from 0. */
export interface Source {
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

const EXCERPT_REACH = 60;
const LONGEST_QUOTATION = 60;

export class ScriptError extends Error {
  override readonly name = 'ScriptError';
  /** The message without the place. */
  readonly reason: string;
  readonly line: number;
  readonly column: number;
  /** The offending text is `script.slice(offset, offset + length)`. */
  readonly offset: number;
  readonly length: number;
  /** The part of the command's line around the error, and the error's index in it. */
  readonly excerpt: { readonly text: string; readonly index: number };
  /** A known name that is spelt much like the offending one. */
  readonly suggestion: string | undefined;

  /** An error about the text from `start` to `end` of the source. */
  constructor(reason: string, source: Source, start: number, end: number, suggestion?: string) {
    const { line, column, lineStart } = placeOf(source, start);
    super(`line ${line} column ${column}: ${printable(reason)}`);
    this.reason = printable(reason);
    this.line = line;
    this.column = column;
    this.offset = source.offset + start;
    this.length = end - start;
    const from = Math.max(lineStart, start - EXCERPT_REACH);
    this.excerpt = { text: source.text.slice(from, start + EXCERPT_REACH).split(/[\r\n]/)[0], index: start - from };
    this.suggestion = suggestion && printable(suggestion);
  }
}

function placeOf(source: Source, index: number): { line: number; column: number; lineStart: number } {
  let { line } = source;
  let lineStart = 0;
  for (const lineEnd of source.text.slice(0, index).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineEnd.index + lineEnd[0].length;
  }
  return { line, column: index - lineStart + (lineStart === 0 ? source.column : 1), lineStart };
}

/** The user's text as a message quotes it: short, and on one line. */
export function quoted(text: string): string {
  const short = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text;
  return `'${printable(short)}'`;
}

/** The text with a space for each character that would steer a terminal or end the line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, ' ');
}
