import type { Rational } from '@ksmt/linear';
import type { Bounds, Formula, FunctionTable, Inquiry, Term, UninterpretedFunction, Variable } from '@ksmt/terms';

/**
 * A rational value for every variable. One that only a quantifier mentions has the value of its first witness, and one
 * that nothing mentions is 0, or false.
 */
export interface Model {
  /** The solution is irrational, as far as is known. It lies in `box`, and the values meet every atom within 1e-20. */
  readonly approximate: boolean;
  value(variable: Variable): Rational;
  /**
   * Exact where the value is rational and can be seen to be, and right to 30 digits otherwise. Undefined outside the
   * domain, where it cannot be computed, and where an approximate model leaves it open, as at a jump.
   */
  value(term: Term): Rational | undefined;
  /** Bounds on the term's value, equal where it is known exactly. Undefined as `value` is, but they may be wide. */
  enclose(term: Term): Bounds | undefined;
  /**
   * What was asserted is true. Anything else is judged at the solution, also if the model is approximate; for a
   * `delta-sat`, at the values, with the missed atoms taken as met. Undefined if the formula is neither true nor false,
   * or too close to call.
   */
  holds(formula: Formula): boolean | undefined;
  /** Where the solution lies. It is a single value unless the model is approximate. */
  box(variable: Variable): Bounds;
  /** The values of an uninterpreted function or predicate. */
  table(callee: UninterpretedFunction): FunctionTable;
}

/** `start` is called when a value is first asked for. Only an approximate model has `sideOf`. */
export function createModel(start: () => Inquiry, sideOf?: (variable: Variable) => Bounds | undefined): Model {
  let started: Inquiry | undefined;
  const inquiry = (): Inquiry => (started ??= start());
  const value = ((term: Term) => inquiry().valueOf(term)) as Model['value'];
  return {
    approximate: sideOf !== undefined,
    value,
    enclose: (term) => inquiry().enclose(term),
    holds: (formula) => inquiry().truthOf(formula),
    box: (variable) => sideOf?.(variable) ?? { lower: value(variable), upper: value(variable) },
    table: (callee) => inquiry().tableOf(callee),
  };
}
