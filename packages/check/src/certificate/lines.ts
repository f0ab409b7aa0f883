import { demand, LIMITS } from '../refusal.js';

/** The lines of a text that comes in pieces. No more than one line is held at a time. */
export function* linesIn(pieces: Iterable<string>): Generator<string> {
  let line = '';
  for (const piece of pieces) {
    for (let start = 0; start < piece.length;) {
      const end = piece.indexOf('\n', start);
      line += piece.slice(start, end < 0 ? undefined : end);
      demand(line.length <= LIMITS.line, `a line is longer than the limit of ${LIMITS.line} characters`);
      if (end < 0) break;
      yield line;
      [line, start] = ['', end + 1];
    }
  }
  yield line;
}
