/**
 * A rational value for each variable. Those of the non-basic variables are given; the others follow from the rows,
 * and are worked out only when asked for: first in doubles with a bound on the error, and exactly only where that
 * cannot settle a comparison. So most pivots involve no rational arithmetic, yet every answer is the exact one.
 */
import { Rational } from '@ksmt/linear';
import type { Row } from './row.js';
import type { Tableau } from './tableau.js';

/** Twice the relative error of one rounding: the factor of two covers the rounding of the error bounds themselves. */
const ROUNDING = Number.EPSILON;
/** Error bounds are kept above this, so that what underflows is covered too. */
const TINY = 1e-290;

/**
 * The nearest double, or NaN where it would pass for exact or lose its relative accuracy. Only an integer gives a safe
 * integer, and NaN fails every test of the filter.
 */
export function approximate(value: Rational): number {
  const nearest = value.toNumber();
  return value.isInteger() || (!Number.isSafeInteger(nearest) && Math.abs(nearest) > TINY) ? nearest : NaN;
}

function errorOf(approximation: number): number {
  return Number.isSafeInteger(approximation) ? 0 : Math.abs(approximation) * ROUNDING;
}

export class Valuation {
  private readonly tableau: Tableau;
  private readonly exact: (Rational | undefined)[] = [];
  private readonly estimates: number[] = [];
  /** Zero only for a safe integer that is the exact value; negative if the estimate is out of date. */
  private readonly errors: number[] = [];

  constructor(tableau: Tableau) {
    this.tableau = tableau;
  }

  addVariable(): void {
    this.exact.push(Rational.ZERO);
    this.estimates.push(0);
    this.errors.push(0);
  }

  set(variable: number, value: Rational, approximation: number): void {
    this.exact[variable] = value;
    this.estimates[variable] = approximation;
    this.errors[variable] = errorOf(approximation);
  }

  /** Notes that the value of a basic variable has changed. */
  forget(variable: number): void {
    this.exact[variable] = undefined;
    this.errors[variable] = -1;
  }

  /** The sign of the variable's value minus a number, which comes with its {@link approximate}. */
  compare(variable: number, value: Rational, approximation: number): number {
    const difference = this.estimate(variable) - approximation;
    const error = this.errors[variable] + errorOf(approximation);
    if (difference > error) return 1;
    if (difference < -error) return -1;
    return error === 0 ? 0 : this.value(variable).compare(value);
  }

  estimate(variable: number): number {
    if (this.errors[variable] < 0) this.#estimateFrom(this.#equation(variable), variable);
    return this.estimates[variable];
  }

  value(variable: number): Rational {
    const known = this.exact[variable];
    if (known) return known;
    const estimate = this.estimate(variable);
    const value = this.errors[variable] === 0 ? Rational.of(estimate) : this.#solve(this.#equation(variable), variable);
    this.set(variable, value, approximate(value));
    return value;
  }

  #equation(basic: number): Row {
    return this.tableau.rows[basic] ?? (this.tableau.definitions[basic] as Row);
  }

  #estimateFrom({ variables, coefficients, size }: Row, basic: number): void {
    let sum = 0;
    let magnitude = 0;
    let inherited = 0;
    let divisor = 1;
    for (let index = 0; index < size; index++) {
      const variable = variables[index];
      const coefficient = coefficients[index];
      if (variable === basic) {
        divisor = -coefficient;
        continue;
      }
      const product = coefficient * this.estimate(variable);
      sum += product;
      magnitude += Math.abs(product);
      inherited += Math.abs(coefficient) * this.errors[variable];
    }
    const estimate = Number.isFinite(divisor) ? sum / divisor : NaN;
    const isExact = inherited === 0 && magnitude <= Number.MAX_SAFE_INTEGER && estimate * divisor === sum;
    // One rounding for each addition, and one each for coefficient, product, divisor and quotient.
    const error = (1.01 * inherited + (size + 4) * ROUNDING * magnitude) / Math.abs(divisor) + TINY;
    this.estimates[basic] = estimate;
    this.errors[basic] = isExact && Number.isInteger(estimate) ? 0 : error;
    this.tableau.work += 0.005 * size;
  }

  #solve(row: Row, basic: number): Rational {
    let sum = Rational.ZERO;
    for (let index = 0; index < row.size; index++) {
      if (row.variables[index] === basic) continue;
      const value = this.value(row.variables[index]);
      if (!value.isZero()) sum = sum.sub(value.mul(row.coefficient(index)));
    }
    this.tableau.work += 4 * row.cost;
    return sum.div(row.coefficient(row.indexOf(basic)));
  }
}
