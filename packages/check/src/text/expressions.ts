/** S-expressions, for scripts and certificates alike. */
import { demand, Refusal } from '../refusal.js';

/** A word keeps its quotes or bars. A list in square brackets starts with the word `[`. */
export type Expression = string | Expression[];

// Editors leave zero-width spaces and the end-of-file mark of DOS; they count as spaces.
const SPACE = '\\s\\u0085\\u200b\\u2060\\x1a';
// As in Z3, a backslash before a bar keeps it from ending a quoted name.
const QUOTED = '\\|[^|\\\\]*(?:\\\\[^][^|\\\\]*){0,1000}\\|';
const TOKEN = `[${SPACE}]+|;[^\\r\\n]*|("[^"]*"|${QUOTED}|[()[\\],]|[^${SPACE}()[\\],;"|]+)`;

/** The expressions of the text, one at a time. */
export function* expressionsIn(text: string, deepest: number): Generator<Expression> {
  const token = new RegExp(TOKEN, 'y');
  const open: Expression[][] = [];
  while (token.lastIndex < text.length) {
    const match = token.exec(text);
    demand(match, 'a string or a quoted name never ends');
    const word = match.at(1);
    if (word === undefined) continue;
    if (word === '(' || word === '[') {
      demand(open.push(word === '[' ? [word] : []) <= deepest, `brackets are nested beyond the limit of ${deepest}`);
      continue;
    }
    const done = word === ')' || word === ']' ? open.pop() : word;
    demand(done !== undefined, 'a bracket closes nothing');
    demand(done === word || (done[0] === '[') === (word === ']'), 'a bracket is closed by one of the other kind');
    if (open.length > 0) open[open.length - 1].push(done);
    else yield done;
  }
  demand(open.length === 0, 'a bracket is never closed');
}

export const isWord = (expression: Expression | undefined): expression is string => typeof expression === 'string';

export function listOf(expression: Expression | undefined): Expression[] {
  if (Array.isArray(expression)) return expression;
  throw new Refusal(`expected a list, not ${shown(expression)}`);
}

export function wordOf(expression: Expression | undefined): string {
  if (typeof expression === 'string') return expression;
  throw new Refusal(`expected a word, not ${shown(expression)}`);
}

/** For messages: short, and with nothing that a terminal would obey. */
export function shown(expression: Expression | undefined): string {
  if (typeof expression !== 'string') return expression ? 'a list' : 'nothing';
  return `'${printable(expression.slice(0, 60))}'`;
}

export function printable(text: string): string {
  return text.replace(/\p{C}/gu, '?');
}
