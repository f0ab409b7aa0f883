/**
 * Checks a model against the formulas as the user wrote them. It is the last guard before `sat` or `delta-sat` leaves
 * the solver, so it shares no rewriting with the term graph and uses no floating point.
 */
import type { Rational } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import type { Meter } from '../inference/meter.js';
import type { Formula, Term } from '../syntax/expression.js';
import { Calculator } from './calculator.js';
import { Choices } from './choices.js';
import { findMisses, type AtomMiss } from './misses.js';
import { environmentOf, type ModelSource } from './source.js';
import { Valuation, type Environment } from './valuation.js';

const ENCLOSURE_BITS = 100;

export class Interpretation {
  private readonly calculator: Calculator;
  private readonly environment: Environment;
  private readonly exact: Valuation;
  private readonly weakened = new Map<string, Valuation>();

  constructor(source: ModelSource, meter: Meter) {
    this.calculator = new Calculator(meter);
    this.environment = environmentOf(source, this.calculator, new Choices(this.calculator));
    this.exact = new Valuation(this.environment);
  }

  /** Whether each formula is shown to be true, with its linear atoms exact and the others within the slack. */
  satisfies(formulas: readonly Formula[], slack: Rational): boolean {
    const weakened = this.#within(slack);
    // The weakened view keeps only so many values of a term, and may have dropped the exact one.
    return formulas.every((formula) => weakened.mayBe(formula, true) || this.exact.mayBe(formula, true));
  }

  /** The atoms that need the slack for the formulas to be satisfied. */
  misses(formulas: readonly Formula[], slack: Rational): AtomMiss[] {
    const { calculator, exact } = this;
    return findMisses(formulas, { calculator, exact, weakened: this.#within(slack), slack });
  }

  /** Bounds on the term's value, equal if it is known exactly. Undefined unless the term is shown to be defined. */
  enclose(term: Term): Bounds | undefined {
    const value = this.exact.valuesOf(term).at(0);
    return value && this.calculator.bounds(value, ENCLOSURE_BITS);
  }

  /** Undefined if the formula is neither true nor false, or too close to call. */
  truthOf(formula: Formula): boolean | undefined {
    return this.exact.truthOf(formula);
  }

  #within(slack: Rational): Valuation {
    if (slack.isZero()) return this.exact;
    const key = slack.toString();
    const valuation = this.weakened.get(key) ?? new Valuation(this.environment, slack, this.exact);
    this.weakened.set(key, valuation);
    return valuation;
  }
}
