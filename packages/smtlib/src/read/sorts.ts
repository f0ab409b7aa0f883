/** Sorts as they are written: `Real`, `Int`, `Bool`, and the abbreviations that `define-sort` makes for them. */
import { quoted } from '../text/error.js';
import { nearest } from '../text/spelling.js';
import type { Span, Tokens } from '../text/tokens.js';
import { refusalOf } from './out-of-scope.js';
import type { Sort } from './signature.js';
import type { SortDefinition, Symbols } from './symbols.js';

const SORTS: readonly Sort[] = ['Real', 'Int', 'Bool'];

type Resolved = SortDefinition['result'];

interface Applied {
  readonly definition: SortDefinition;
  readonly span: Span;
  readonly args: Resolved[];
}

export function readSort(tokens: Tokens, symbols: Symbols): Sort {
  return readSortOver([], tokens, symbols) as Sort;
}

/** The rest of `(define-sort name (parameters) sort)`. */
export function readSortDefinition(tokens: Tokens, symbols: Symbols): [name: string, definition: SortDefinition] {
  const span = tokens.span();
  const name = tokens.symbol();
  if (lookUp(name, [], symbols)) throw tokens.error(`the sort ${quoted(name)} is already defined`, span);
  const parameters: string[] = [];
  tokens.expect('(', "'(' and the sort's parameters");
  while (!tokens.accept(')')) parameters.push(tokens.symbol());
  return [name, { arity: parameters.length, result: readSortOver(parameters, tokens, symbols) }];
}

/** `(name sort) ...)`: the parameters of a function or the variables of a quantifier. `rest` follows each sort. */
export function readSortedNames(
  tokens: Tokens,
  symbols: Symbols,
  rest?: (name: string, sort: Sort) => void,
): Map<string, Sort> {
  const sorts = new Map<string, Sort>();
  tokens.expect('(', 'a list of names with their sorts, such as ((x Real))');
  while (!tokens.accept(')')) {
    tokens.expect('(', 'a name with its sort, such as (x Real)');
    if (tokens.isSymbol() && sorts.has(tokens.text)) throw tokens.error(`${quoted(tokens.text)} is bound twice`);
    const [name, sort] = [tokens.symbol(), readSort(tokens, symbols)];
    sorts.set(name, sort);
    rest?.(name, sort);
    tokens.expect(')');
  }
  return sorts;
}

function readSortOver(parameters: readonly string[], tokens: Tokens, symbols: Symbols): Resolved {
  const open: Applied[] = [];
  for (;;) {
    const isApplied = tokens.accept('(');
    if (isApplied && tokens.is('word') && tokens.text === '_') tokens.advance();
    const head = readHead(parameters, tokens, symbols);
    if (isApplied) open.push(head);
    else if (open.length === 0) return resolve(head, tokens);
    else open[open.length - 1].args.push(resolve(head, tokens));
    while (tokens.accept(')')) {
      const sort = resolve(open.pop() as Applied, tokens);
      if (open.length === 0) return sort;
      open[open.length - 1].args.push(sort);
    }
  }
}

function readHead(parameters: readonly string[], tokens: Tokens, symbols: Symbols): Applied {
  const span = tokens.span();
  const name = tokens.symbol('a sort (Real, Int or Bool)');
  const definition = lookUp(name, parameters, symbols);
  if (definition) return { definition, span, args: [] };
  const reason = refusalOf('sort', name) ?? `unknown sort ${quoted(name)}: the sorts are Real, Int and Bool`;
  throw tokens.error(reason, span, nearest(name, SORTS));
}

function lookUp(name: string, parameters: readonly string[], symbols: Symbols): SortDefinition | undefined {
  const result = parameters.includes(name) ? parameters.indexOf(name) : SORTS.find((sort) => sort === name);
  return result === undefined ? symbols.sorts.get(name) : { arity: 0, result };
}

function resolve({ definition: { arity, result }, span, args }: Applied, tokens: Tokens): Resolved {
  if (args.length !== arity) throw tokens.error(`this sort takes ${arity} parameters, not ${args.length}`, span);
  return arity > 0 && typeof result === 'number' ? args[result] : result;
}
