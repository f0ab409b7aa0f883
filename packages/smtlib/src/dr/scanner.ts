/** The tokens of dReal's infix format, with one of lookahead. */
import { quoted, ScriptError } from '../text/error.js';

export interface Token {
  /** A `section` is a name with its colon. */
  readonly kind: 'number' | 'section' | 'name' | 'mark' | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export type Span = Pick<Token, 'start' | 'end'>;

export class Scanner {
  token: Token = { kind: 'end', text: '', start: 0, end: 0 };
  /** Where the token before this one ended. */
  before = 0;
  readonly text: string;
  private readonly blank = /\s+|#[^\r\n]*/y;
  private readonly next = /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|([a-z_][\w.]*)(\s*:)?|[<>!]=|=>|[^]/iuy;

  constructor(text: string) {
    this.text = text;
    this.take();
  }

  take(): Token {
    const { token, blank, next, text } = this;
    let start = (blank.lastIndex = this.before = token.end);
    while (blank.test(text)) start = blank.lastIndex;
    next.lastIndex = start;
    const [whole = '', number, name, colon] = (next.exec(text) ?? []) as (string | undefined)[];
    const kind = number ? 'number' : colon ? 'section' : name ? 'name' : whole ? 'mark' : 'end';
    this.token = { kind, text: name ?? whole, start, end: start + whole.length };
    return token;
  }

  /** Takes the token if it is this mark, or this section's heading. */
  accept(text: string, kind: Token['kind'] = 'mark'): boolean {
    const fits = this.token.kind === kind && this.token.text === text;
    if (fits) this.take();
    return fits;
  }

  expect(mark: string, wanted = `'${mark}'`): void {
    if (!this.accept(mark)) throw this.unexpected(wanted);
  }

  unexpected(wanted: string): ScriptError {
    const { kind, text } = this.token;
    const found = kind === 'end' ? 'the end of the file' : quoted(kind === 'section' ? `${text}:` : text);
    const span = kind === 'end' ? { start: this.before, end: this.before } : this.token;
    return this.error(`expected ${wanted}, but found ${found}`, span);
  }

  error(reason: string, { start, end }: Span, suggestion?: string): ScriptError {
    return new ScriptError(reason, { text: this.text, line: 1, column: 1, offset: 0 }, start, end, suggestion);
  }
}
