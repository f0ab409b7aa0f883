/** The instances of universal formulas, from the values at which the solver found them to fail. */
import { bodyAt, type Term, type Terms } from '@ksmt/check/kernel';
import type { Rational } from '@ksmt/linear';
import type { Theorem } from './definitions.js';
import { toFraction } from './dictionary.js';
import type { Promised, Promises } from './promises.js';

/** A value for each variable of a quantifier, in order. */
export type Counterexample = readonly (Rational | boolean)[];

/**
 * Any instance is true, so each counterexample is tried wherever it fits. A variable's name is its place among those
 * that are bound around it.
 */
export function instancesOf(
  terms: Terms,
  promises: Promises,
  universal: Term,
  counterexamples: readonly Counterexample[],
): Theorem[] {
  const placeOf = ({ args: [variable] }: Term): number => Number(variable.kind === 'variable' && variable.name);
  const found = new Map<Term, Theorem>();
  for (const values of counterexamples) {
    for (let first = 0; first <= placeOf(universal); first++) {
      const steps: Promised[] = [];
      let formula = universal;
      while (formula.kind === 'forall') {
        const value = termFor(terms, values[placeOf(formula) - first], formula.args[0]);
        if (!value) break;
        const body = bodyAt(terms, formula, value);
        steps.push(promises.of([terms.not(formula), body], 'instance', formula, value));
        formula = body;
      }
      if (steps.length > 0)
        found.set(formula, {
          formula,
          proof: promises.follows(
            () => [terms.not(universal), formula],
            () => steps,
            0,
          ),
        });
    }
  }
  return [...found.values()];
}

function termFor(terms: Terms, value: Rational | boolean | undefined, { sort }: Term): Term | undefined {
  if (typeof value === 'boolean') return sort === 'Bool' ? (value ? terms.true : terms.false) : undefined;
  return value && (sort === 'Real' || (sort === 'Int' && value.isInteger()))
    ? terms.number(toFraction(value))
    : undefined;
}
