import { Rational } from '@ksmt/linear';
import type { Bounds, Formula, Interpretation, Term, Variable } from '@ksmt/terms';
import { keyOf } from './form/variables.js';

/** A rational value for every variable. One that no assertion mentions is 0, or false. */
export interface Model {
  /** The solution is irrational, as far as is known. It lies in `box`, and the values meet every atom within 1e-20. */
  readonly approximate: boolean;
  value(variable: Variable): Rational;
  /** Exact where the value is rational and can be seen to be, and close to it otherwise. Undefined outside the domain. */
  value(term: Term): Rational | undefined;
  /** Bounds on the term's value, equal where it is known exactly. Undefined outside the domain. */
  enclose(term: Term): Bounds | undefined;
  /** At the values themselves, with no slack. Undefined if the formula is neither true nor false, or too close to call. */
  holds(formula: Formula): boolean | undefined;
  /** Where the solution lies. It is a single value unless the model is approximate. */
  box(variable: Variable): Bounds;
}

/** `interpret` is called when a value is first asked for. */
export function createModel(interpret: () => Interpretation, boxes: ReadonlyMap<string, Bounds> | undefined): Model {
  let interpretation: Interpretation | undefined;
  const interpreted = (): Interpretation => (interpretation ??= interpret());
  function value(variable: Variable): Rational;
  function value(term: Term): Rational | undefined;
  function value(term: Term): Rational | undefined {
    const bounds = interpreted().enclose(term);
    if (!bounds || bounds.lower.equals(bounds.upper)) return bounds?.lower;
    return bounds.lower.add(bounds.upper).div(Rational.of(2));
  }
  return {
    approximate: boxes !== undefined,
    value,
    enclose: (term) => interpreted().enclose(term),
    holds: (formula) => interpreted().truthOf(formula),
    box: (variable) => boxes?.get(keyOf(variable)) ?? { lower: value(variable), upper: value(variable) },
  };
}
