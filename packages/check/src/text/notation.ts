/** How certificates, domains and axioms write terms. */
import { FUNCTIONS } from '../logic/functions.js';
import { Fraction } from '../logic/fraction.js';
import { valueOf, type Term } from '../logic/term.js';
import type { Relation, Terms } from '../logic/terms.js';
import { demand, LIMITS, Refusal } from '../refusal.js';
import { expressionsIn, shown, wordOf, type Expression } from './expressions.js';
import { numberOf } from './numbers.js';

type Operator = readonly [arity: number | 'any', build: (terms: Terms, args: Term[]) => Term];

const comparison = (relation: Relation): [string, Operator] => [
  relation,
  [2, (t, [a, b]) => t.compare(a, relation, b)],
];

const OPERATORS = new Map<string, Operator>([
  ['+', ['any', (terms, args) => terms.sum(args.map((arg) => [Fraction.ONE, arg]))]],
  ['*', ['any', (terms, args) => terms.product(args.map((arg) => [arg, 1]))]],
  ['-', [2, (terms, [a, b]) => terms.sub(a, b)]],
  ['^', [2, (terms, [base, exponent]) => terms.product([[base, Number(valueOf(exponent)?.toString())]])]],
  ['ite', [3, (terms, [test, then, otherwise]) => terms.ite(test, then, otherwise)]],
  ['true', [0, (terms) => terms.true]],
  ['false', [0, (terms) => terms.false]],
  ['not', [1, (terms, [formula]) => terms.not(formula)]],
  ['and', ['any', (terms, args) => terms.and(args)]],
  ['or', ['any', (terms, args) => terms.or(args)]],
  ['forall', [2, (terms, [variable, body]) => terms.forall(variable, body)]],
  ['witness', [1, (terms, [formula]) => terms.witness(formula)]],
  ...(['<', '<=', '=', '>=', '>'] as const).map(comparison),
  ...Array.from(FUNCTIONS, ([name, { parameters }]): [string, Operator] => [
    name,
    [parameters.length, (terms, args) => terms.apply(name, ...args)],
  ]),
]);

export function isReserved(word: string): boolean {
  return OPERATORS.has(word) || numberOf(word) !== undefined;
}

/** A name stands for a term. One that stands for a symbol may be applied to arguments. */
export function termOf(terms: Terms, expression: Expression, names: ReadonlyMap<string, Term>): Term {
  const [head, ...rest] = typeof expression === 'string' ? [expression] : expression;
  const word = wordOf(head);
  const args = rest.map((arg) => termOf(terms, arg, names));
  const named = names.get(word);
  if (named && args.length === 0) return named;
  if (named?.kind === 'symbol') return terms.symbol(named.name, named.sort, args);
  const operator = OPERATORS.get(word);
  if (operator) {
    demand(operator[0] === 'any' || operator[0] === args.length, `'${word}' takes ${operator[0]} arguments`);
    return operator[1](terms, args);
  }
  const value = args.length === 0 ? numberOf(word) : undefined;
  if (value) return terms.number(value);
  throw new Refusal(`${shown(word)} is not defined`);
}

/** The terms of a text, with these arguments for its parameters. */
export function termsOf(terms: Terms, text: string, parameters: readonly string[], args: readonly Term[]): Term[] {
  demand(args.length === parameters.length, `expected ${parameters.length} arguments, not ${args.length}`);
  const names = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
  return Array.from(expressionsIn(text, LIMITS.nesting), (expression) => termOf(terms, expression, names));
}

/** Where the built-in function is defined. */
export function domainOf(terms: Terms, name: string, args: readonly Term[]): Term {
  const signature = FUNCTIONS.get(name);
  return signature?.domain ? termsOf(terms, signature.domain, signature.parameters, args)[0] : terms.true;
}
