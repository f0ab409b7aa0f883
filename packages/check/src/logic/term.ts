/**
 * The logic of certificates: two-valued, with every function total. Terms and formulas are nodes of one graph, in a
 * normal form. Equal nodes are one object, and a node's id is greater than those of its arguments.
 */
import { Fraction } from './fraction.js';

export type Sort = 'Real' | 'Int' | 'Bool';

export type Term = Common & Shape;

interface Common {
  readonly id: number;
  /** `Int` promises that every value is an integer. */
  readonly sort: Sort;
  readonly args: readonly Term[];
  /** The variables of quantifiers that occur in it unbound. */
  readonly free: readonly Term[];
}

export type Shape =
  /** constant + Σ coefficient·arg. No argument is a sum, and a number is a sum without arguments. */
  | { readonly kind: 'sum'; readonly constant: Fraction; readonly coefficients: readonly Fraction[] }
  /** Π arg^exponent, with positive exponents. No argument is a product, a number or a multiple. */
  | { readonly kind: 'product'; readonly exponents: readonly number[] }
  /** A built-in function, which is 0 outside its domain. */
  | { readonly kind: 'function'; readonly name: string }
  /** A constant or a function about which nothing is known but its sort. The script's own have names between bars. */
  | { readonly kind: 'symbol'; readonly name: string }
  /** The variable of a quantifier. */
  | { readonly kind: 'variable'; readonly name: string }
  /** arg ≤ limit, or < if strict. The argument is a form: see `Terms.formOf`. */
  | { readonly kind: 'atom'; readonly limit: Fraction; readonly strict: boolean }
  /** `ite` has a condition and two numbers; `forall` has its variable and its body. */
  | { readonly kind: 'ite' | 'not' | 'and' | 'forall' };

export type Summand = readonly [coefficient: Fraction, term: Term];

/** What a comparison says: form ≤ limit if `upper`, else form ≥ limit; and form ≠ limit if strict. */
export interface Bound {
  readonly form: Term;
  readonly limit: Fraction;
  readonly upper: boolean;
  readonly strict: boolean;
}

export function valueOf(term: Term): Fraction | undefined {
  return term.kind === 'sum' && term.args.length === 0 ? term.constant : undefined;
}

/** Any number is constantIn(term) + Σ summandsOf(term). */
export function summandsOf(term: Term): Summand[] {
  return term.kind === 'sum' ? term.args.map((arg, i) => [term.coefficients[i], arg]) : [[Fraction.ONE, term]];
}

export function constantIn(term: Term): Fraction {
  return term.kind === 'sum' ? term.constant : Fraction.ZERO;
}

/** The bound that an atom, or the negation of one, states. An integer above a limit is at least the next integer. */
export function boundOf(literal: Term): Bound | undefined {
  const atom = literal.kind === 'not' ? literal.args[0] : literal;
  if (atom.kind !== 'atom') return undefined;
  const { args, limit, strict } = atom;
  const [form] = args;
  if (literal === atom) return { form, limit, upper: true, strict };
  if (form.sort === 'Int') return { form, limit: limit.add(Fraction.ONE), upper: false, strict: false };
  return { form, limit, upper: false, strict: !strict };
}

/** The roots and all that `enters` lets one reach below them, each once and after its arguments. */
export function termsBelow(roots: Iterable<Term>, enters: (term: Term) => boolean = () => true): Term[] {
  const found = new Set(roots);
  for (const term of found) if (enters(term)) for (const arg of term.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}
