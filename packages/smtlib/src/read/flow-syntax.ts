import type { Expression, Formula } from '@ksmt/terms';
import type { Tokens } from '../text/tokens.js';
import type { Scope } from './scope.js';
import type { Sort } from './signature.js';

/** Reads a term of that sort; `role` says what it is for, in an error. */
export type ReadTerm = (sort: Sort, role: string) => Expression;

/** The reader of differential equations, which `@ksmt/smtlib/flows` exports. It is called only for a script that has one. */
export interface FlowSyntax {
  /** Reads what follows `define-ode`. */
  define(scope: Scope, read: ReadTerm): void;
  /** Reads the rest of `(= [` or of `(forall_t`, from that bracket or word on. The form opened at `start`. */
  formula(scope: Scope, read: ReadTerm, start: number): Formula;
  /** Throws a `ScriptError` if the formula cannot be asserted. */
  check(scope: Scope, formula: Formula, start: number): void;
}

export function flowSyntaxOf({ symbols, tokens }: Scope): FlowSyntax {
  if (symbols.flowSyntax) return symbols.flowSyntax;
  throw tokens.error("differential equations need the option 'flows', from @ksmt/smtlib/flows");
}

/** Passes dReal 3's precision for one atom or one variable, such as `[0.001]`, if that is next. */
export function skipPrecision(tokens: Tokens): void {
  if (!tokens.is('[') || !/^\s*[\d.][\d.eE+-]*\s*]/.test(tokens.source.text.slice(tokens.end, tokens.end + 400)))
    return;
  for (let i = 0; i < 3; i++) tokens.advance();
}
