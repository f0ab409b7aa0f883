/**
 * The current point: each variable has a value `real + infinitesimal · ε`. Every equation holds at it, and every
 * non-basic variable is within its bounds. A basic variable that may not be is a suspect.
 */
import { Rational } from '@ksmt/linear';
import type { Bound, Bounds } from './bounds.js';
import type { Tableau } from './tableau.js';
import { approximate, Valuation } from './valuation.js';
import { VariableSet } from './variable-set.js';

const SHIFTS = [Rational.of(-1), Rational.ZERO, Rational.ONE] as const;

export class Assignment {
  readonly real: Valuation;
  readonly infinitesimal: Valuation;
  readonly suspects = new VariableSet();
  private readonly tableau: Tableau;
  private readonly bounds: Bounds;

  constructor(tableau: Tableau, bounds: Bounds) {
    this.tableau = tableau;
    this.bounds = bounds;
    this.real = new Valuation(tableau);
    this.infinitesimal = new Valuation(tableau);
  }

  addVariable(variable: number): void {
    this.real.addVariable();
    this.infinitesimal.addVariable();
    if (this.tableau.isBasic[variable]) this.#forget(variable);
  }

  /** The sign of the variable's value minus the bound. */
  compare({ variable, value, approximation, shift }: Bound): number {
    return (
      this.real.compare(variable, value, approximation) ||
      this.infinitesimal.compare(variable, SHIFTS[shift + 1], shift)
    );
  }

  /** Whether the variable is below a number, or, unless that must be strict, on it. */
  isBelow(variable: number, value: Rational, strict: boolean): boolean {
    const order =
      this.real.compare(variable, value, approximate(value)) || this.infinitesimal.compare(variable, Rational.ZERO, 0);
    return strict ? order < 0 : order <= 0;
  }

  violates(bound: Bound): boolean {
    return this.compare(bound) === (bound.isUpper ? 1 : -1);
  }

  violatedBound(variable: number): Bound | undefined {
    const lower = this.bounds.lower[variable];
    if (lower && this.compare(lower) < 0) return lower;
    const upper = this.bounds.upper[variable];
    return upper && this.compare(upper) > 0 ? upper : undefined;
  }

  /** Puts a non-basic variable on one of its bounds. */
  moveToBound({ variable, value, approximation, shift }: Bound): void {
    this.real.set(variable, value, approximation);
    this.infinitesimal.set(variable, SHIFTS[shift + 1], shift);
    this.#moved(variable);
  }

  move(nonBasic: number, real: Rational, infinitesimal: Rational): void {
    this.real.set(nonBasic, real, approximate(real));
    this.infinitesimal.set(nonBasic, infinitesimal, approximate(infinitesimal));
    this.#moved(nonBasic);
  }

  #moved(nonBasic: number): void {
    this.#forgetSlacksOf(nonBasic);
    const { columns } = this.tableau;
    const owners = columns.read(nonBasic);
    for (let index = 0; index < columns.sizes[nonBasic]; index++) {
      this.#forget(owners[index]);
      this.#forgetSlacksOf(owners[index]);
    }
  }

  #forgetSlacksOf(structural: number): void {
    const slacks = this.tableau.occurrences[structural];
    for (let index = 0; index < slacks.length; index++) {
      if (this.tableau.isBasic[slacks[index]]) this.#forget(slacks[index]);
    }
    this.tableau.work += 0.01 * slacks.length;
  }

  #forget(basic: number): void {
    this.real.forget(basic);
    this.infinitesimal.forget(basic);
    if (this.bounds.isBounded(basic)) this.suspects.add(basic);
  }
}
