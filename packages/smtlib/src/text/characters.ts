/** The characters that give a script its structure. Any other printing character may be part of a name. */

const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
const SPACE = 32;
export const QUOTE = 34;
export const OPEN = 40;
export const CLOSE = 41;
export const COMMA = 44;
export const COLON = 58;
export const SEMICOLON = 59;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const BAR = 124;

const DOS_END_OF_FILE = 26;
const DELETE = 127;
/** What editors and web pages leave between words: no-break, typographic and zero-width spaces, and byte-order marks. */
const WIDE_SPACE = /[\s\u0085\u200b\u2060]/;

export function isSpace(code: number): boolean {
  if (code > DELETE) return WIDE_SPACE.test(String.fromCharCode(code));
  return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN) || code === DOS_END_OF_FILE;
}

export function isControl(code: number): boolean {
  return (code < SPACE && !isSpace(code)) || code === DELETE;
}

export function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordCharacter(code: number): boolean {
  switch (code) {
    case OPEN:
    case CLOSE:
    case QUOTE:
    case COMMA:
    case SEMICOLON:
    case OPEN_BRACKET:
    case CLOSE_BRACKET:
    case BAR:
    case DELETE:
      return false;
    default:
      return code > SPACE && (code < DELETE || !isSpace(code));
  }
}
