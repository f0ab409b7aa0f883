/** The commands of a script, with its abbreviations (`let`, `define-fun`, `define-const`, `define-sort`) unfolded. */
import type { Formula, Proposition, Term, UninterpretedFunction, Variable } from '@ksmt/terms';

export type Command =
  | Declaration
  /** `declare-fun` with arguments. */
  | { readonly kind: 'declare-fun'; readonly declared: UninterpretedFunction }
  | Assertion
  | { readonly kind: 'minimize' | 'maximize'; readonly term: Term }
  | { readonly kind: 'check-sat-assuming'; readonly assumptions: readonly Formula[] }
  | { readonly kind: 'get-value'; readonly terms: readonly (Term | Formula)[] }
  | { readonly kind: 'eval'; readonly term: Term | Formula }
  /** `expands` is Z3's `:som true`, which asks for a sum of monomials. */
  | { readonly kind: 'simplify'; readonly term: Term | Formula; readonly expands: boolean }
  | { readonly kind: 'push' | 'pop'; readonly levels: number }
  | { readonly kind: 'set-logic'; readonly logic: string }
  /** The keyword has its colon, and the value is as written, or empty. */
  | { readonly kind: 'set-option' | 'set-info'; readonly keyword: string; readonly value: string }
  | { readonly kind: 'get-option' | 'get-info'; readonly keyword: string }
  | { readonly kind: 'echo'; readonly text: string }
  | { readonly kind: 'check-sat' | (typeof BARE_COMMANDS)[number] };

/** `declare-const`, or `declare-fun` with no arguments. */
export interface Declaration {
  readonly kind: 'declare-const';
  readonly variable: Variable | Proposition;
  /** The ends of a range, written `[lower, upper]` after the sort. */
  readonly lower?: Term;
  readonly upper?: Term;
}

export interface Assertion {
  readonly kind: 'assert';
  readonly formula: Formula;
  /** What `:named` calls the whole formula. */
  readonly name?: string;
  /** The variables of an outermost `exists` or a `root-obj`, now free in the formula under names that start with `@`. */
  readonly exists?: readonly (Variable | Proposition)[];
}

/** The commands that take no arguments. */
export const BARE_COMMANDS = [
  'get-model',
  'get-assignment',
  'get-assertions',
  'get-unsat-core',
  'get-unsat-assumptions',
  'get-proof',
  'get-objectives',
  'reset',
  'reset-assertions',
  'exit',
] as const;
