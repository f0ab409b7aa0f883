/**
 * Checks a model against the formulas as the user wrote them. It is the last guard before `sat` or `delta-sat` leaves
 * the solver, so it shares no rewriting with the term graph and uses no floating point.
 */
import { Rational } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import type { Meter } from '../inference/meter.js';
import type { Formula } from '../syntax/formula.js';
import type { Term } from '../syntax/term.js';
import { Calculator } from './calculator.js';
import { Divisions } from './division.js';
import { findMisses, type AtomMiss } from './misses.js';
import { Valuation, type ModelSource } from './valuation.js';

const ENCLOSURE_BITS = 100;

export class Interpretation {
  private readonly source: ModelSource;
  private readonly calculator: Calculator;
  private readonly divisions: Divisions;
  private readonly valuations = new Map<string, Valuation>();

  constructor(source: ModelSource, meter: Meter) {
    this.source = source;
    this.calculator = new Calculator(meter);
    this.divisions = new Divisions(this.calculator, (division) => source.unspecified(division));
  }

  /** Whether each formula is shown to be true, with its linear atoms exact and the others within the slack. */
  satisfies(formulas: readonly Formula[], slack: Rational): boolean {
    const [weakened, exact] = [this.within(slack), this.within(Rational.ZERO)];
    // The weakened view keeps only so many values of a term, and may have dropped the exact one.
    return formulas.every((formula) => weakened.mayBe(formula, true) || exact.mayBe(formula, true));
  }

  /** The atoms that need the slack for the formulas to be satisfied. */
  misses(formulas: readonly Formula[], slack: Rational): AtomMiss[] {
    const { calculator } = this;
    return findMisses(formulas, { calculator, exact: this.within(Rational.ZERO), weakened: this.within(slack), slack });
  }

  /** Bounds on the term's value, equal if it is known exactly. Undefined unless the term is shown to be defined. */
  enclose(term: Term): Bounds | undefined {
    const value = this.within(Rational.ZERO).valuesOf(term).at(0);
    return value && this.calculator.bounds(value, ENCLOSURE_BITS);
  }

  /** Undefined if the formula is neither true nor false, or too close to call. */
  truthOf(formula: Formula): boolean | undefined {
    return [true, false].find((truth) => this.within(Rational.ZERO).mayBe(formula, truth));
  }

  private within(slack: Rational): Valuation {
    const key = slack.toString();
    const valuation = this.valuations.get(key) ?? new Valuation(this.source, this.calculator, this.divisions, slack);
    this.valuations.set(key, valuation);
    return valuation;
  }
}
