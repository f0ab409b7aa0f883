/**
 * Bound propagation. In an equation Σ aᵢxᵢ = 0, limits on all summands but one, from the same side, limit the last
 * from the other side. Doubles tell which of these bounds would be new; only those are worked out exactly.
 */
import { Rational } from '@ksmt/linear';
import type { Bound } from './bounds.js';
import type { Engine } from './engine.js';
import { explainRow, type Explanation, limitOf } from './explanation.js';
import type { Row } from './row.js';
import { VariableSet } from './variable-set.js';

/** Receives an implied bound. `explain` may be called at once, or not at all. */
export type Imply = (
  variable: number,
  isUpper: boolean,
  value: Rational,
  strict: boolean,
  explain: () => Explanation,
) => void;

type Wanted = (variable: number) => boolean;

/** Longer rows seldom imply anything, and explain it badly. */
const LONGEST_ROW = 16;

export class Propagator {
  private readonly engine: Engine;
  private readonly touched = new VariableSet();
  /** How much of the trail of bounds has been looked at. */
  private head = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  backtrack(): void {
    this.head = Math.min(this.head, this.engine.bounds.trail.length);
  }

  propagate(wanted: Wanted, imply: Imply): void {
    const { bounds, tableau } = this.engine;
    for (; this.head < bounds.trail.length; this.head++) {
      const { variable } = bounds.trail[this.head];
      if (tableau.definitions[variable]) this.touched.add(variable);
      for (const slack of tableau.occurrences[variable]) this.touched.add(slack);
    }
    for (let index = 0; index < this.touched.size; index++) {
      const row = tableau.definitions[this.touched.at(index)] as Row;
      if (row.size > LONGEST_ROW) continue;
      this.#propagateRow(row, true, wanted, imply);
      this.#propagateRow(row, false, wanted, imply);
    }
    this.engine.report(0.1 * this.touched.size);
    this.touched.clear();
  }

  #propagateRow(row: Row, fromAbove: boolean, wanted: Wanted, imply: Imply): void {
    const { bounds } = this.engine;
    let unlimited = -1;
    let total = 0;
    for (let index = 0; index < row.size; index++) {
      const limit = limitOf(row, index, bounds, fromAbove);
      if (limit) total += row.coefficients[index] * limit.approximation;
      else if (unlimited < 0) unlimited = index;
      else return;
    }
    const end = unlimited < 0 ? row.size : unlimited + 1;
    for (let index = Math.max(unlimited, 0); index < end; index++) {
      const estimate = (limitOf(row, index, bounds, fromAbove)?.approximation ?? 0) - total / row.coefficients[index];
      const current = limitOf(row, index, bounds, !fromAbove);
      if (current && (current.isUpper ? estimate >= current.approximation : estimate <= current.approximation))
        continue;
      if (wanted(row.variables[index])) this.#implyBound(row, index, fromAbove, imply);
    }
  }

  #implyBound(row: Row, implied: number, fromAbove: boolean, imply: Imply): void {
    const { bounds } = this.engine;
    let rest = Rational.ZERO;
    let strict = false;
    for (let index = 0; index < row.size; index++) {
      if (index === implied) continue;
      const { value, shift } = limitOf(row, index, bounds, fromAbove) as Bound;
      if (!value.isZero()) rest = rest.sub(value.mul(row.coefficient(index)));
      strict ||= shift !== 0;
    }
    this.engine.tableau.work += 0.1 * row.size;
    const isUpper = row.coefficients[implied] > 0 !== fromAbove;
    const explain = (): Explanation => explainRow(row, bounds, fromAbove, implied);
    imply(row.variables[implied], isUpper, rest.div(row.coefficient(implied)), strict, explain);
  }
}
