/** From the rationals of a model to what a valuation reads. */
import { Rational } from '@ksmt/linear';
import { Operation, type Proposition, type Variable } from '../syntax/expression.js';
import type { Choosing } from '../syntax/uninterpreted.js';
import type { Calculator } from './calculator.js';
import type { Choices } from './choices.js';
import type { ClosedForm } from './closed-form.js';
import { Valuation, type Environment } from './valuation.js';

/** Where the values of a model come from. */
export interface ModelSource {
  number(variable: Variable): Rational;
  truth(proposition: Proposition): boolean;
  /**
   * Proposes the value of a `/`, `div` or `mod` whose divisor is zero, or of a function outside its domain. The first
   * proposal for the arguments stands.
   */
  unspecified(division: Operation): Rational;
  /** Values that come before any proposal, also for uninterpreted functions, which are otherwise 0. True is 1. */
  readonly chosen?: ReadonlyMap<Choosing, Rational>;
  /** Whether functions have values outside their domains. */
  readonly total?: boolean;
}

/** `blur` may put an unknown in the place of a value. */
export function environmentOf(
  source: ModelSource,
  calculator: Calculator,
  choices: Choices,
  blur: (of: Variable | Choosing, value: Rational) => ClosedForm = (_, value) => value,
): Environment {
  const chosen = (operation: Choosing): ClosedForm | undefined => {
    const value = source.chosen?.get(operation);
    return value && blur(operation, value);
  };
  const proposed = (operation: Choosing): ClosedForm =>
    chosen(operation) ?? (operation instanceof Operation ? source.unspecified(operation) : Rational.ZERO);
  const choosing = (propose: typeof chosen): Environment => ({
    calculator,
    total: source.total ?? false,
    number: (variable) => blur(variable, source.number(variable)),
    truth: (proposition) => source.truth(proposition),
    choose: (operation, args) => choices.valueOf(operation, args, () => propose(operation)),
  });
  // The chosen values are entered first, with no proposal that could take their rows.
  const first = new Valuation(choosing(chosen));
  for (const operation of source.chosen?.keys() ?? []) first.valuesOf(operation);
  return choosing(proposed);
}
