/** What the names of a script stand for. A name that the script gives hides a built-in one. */
import type { Sort } from '../logic/term.js';
import { demand } from '../refusal.js';
import { shown, wordOf, type Expression } from '../text/expressions.js';
import type { Reading } from './readings.js';

export type Meaning =
  | { readonly kind: 'value'; readonly reading: Reading }
  | { readonly kind: 'declared'; readonly sorts: readonly Sort[]; readonly sort: Sort }
  | Definition
  | { readonly kind: 'flow'; readonly size: number }
  /** A `define-sort`: a sort, or the position of a parameter. Its name is kept after `sort `, apart from the others. */
  | { readonly kind: 'sort'; readonly result: Sort | number }
  /** Its declaration could not be read, and it must not fall back on a built-in meaning. */
  | { readonly kind: 'failed' };

export interface Definition {
  readonly kind: 'defined';
  readonly parameters: readonly string[];
  readonly sorts: readonly Sort[];
  readonly sort: Sort;
  readonly body: Expression;
  /** What the words of the body meant where it was written. */
  readonly names: Names;
  /** The calls so far, by their arguments. */
  readonly results: Map<string, Reading>;
}

export type Names = ReadonlyMap<string, Meaning>;

/** `x` and `|x|` are one name. */
export function nameOf(expression: Expression | undefined): string {
  const word = wordOf(expression);
  demand(!/^[\d":[,]/.test(word), `${shown(word)} is no name`);
  return word.startsWith('|') ? word.slice(1, -1).replace(/\r\n?/g, '\n') : word;
}

export function sortOf(expression: Expression | undefined, names: Names, depth = 0): Sort {
  const [head, ...args] = Array.isArray(expression) ? expression : [expression];
  const name = nameOf(head);
  const meaning = names.get(`sort ${name}`);
  if (!meaning && (name === 'Real' || name === 'Int' || name === 'Bool')) return name;
  demand(meaning?.kind === 'sort' && depth < 100, `${shown(name)} is no sort that the checker knows`);
  return typeof meaning.result === 'number' ? sortOf(args[meaning.result], names, depth + 1) : meaning.result;
}

/** The names that occur in an expression. */
export function namesIn(expression: Expression): Set<string> {
  const found = new Set<string>();
  const waiting = [expression];
  for (const next of waiting) {
    if (Array.isArray(next)) for (const part of next) waiting.push(part);
    else if (!/^[\d":[,]/.test(next)) found.add(nameOf(next));
  }
  return found;
}
