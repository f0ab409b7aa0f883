/**
 * The general simplex of Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)" (2006). A basic variable
 * that violates a bound is put on that bound and exchanged for a variable of its row that has room to make up for it.
 * If none has, the row is a conflict. Taking bounds back never makes the point worse, so backtracking costs nothing.
 */
import { Assignment } from './assignment.js';
import { type Bound, Bounds } from './bounds.js';
import { explainClash, explainRow, type Explanation, limitOf } from './explanation.js';
import { repairByPeeling } from './peeling.js';
import type { Row } from './row.js';
import { Tableau } from './tableau.js';

/** The heuristic choices may cycle. After this many pivots, and one a variable, Bland's rule ends the check. */
const HEURISTIC_PIVOTS = 100;
/** For an entering variable that would be pushed past a bound of its own. */
const OVERSHOOT_PENALTY = 10;
/** Peeling reads the whole system, which pays when this many bounds, and a good share of all, are new. */
const PEELING_SIZE = 500;

export class Engine {
  readonly tableau = new Tableau();
  readonly bounds = new Bounds();
  readonly assignment = new Assignment(this.tableau, this.bounds);
  private readonly spend: (work: number) => void;

  constructor(spend: (work: number) => void) {
    this.spend = spend;
  }

  /** Makes room for a variable that was just added to the tableau. */
  register(variable: number): number {
    this.bounds.addVariable();
    this.assignment.addVariable(variable);
    return variable;
  }

  assert(bound: Bound): Explanation | undefined {
    const { variable, isUpper } = bound;
    const current = this.bounds.get(variable, isUpper);
    if (current && !bound.excludes(current)) return undefined;
    const opposite = this.bounds.get(variable, !isUpper);
    if (opposite && bound.excludes(opposite)) return explainClash(bound, opposite);
    this.bounds.set(bound);
    if (this.tableau.isBasic[variable]) this.assignment.suspects.add(variable);
    else if (this.assignment.violates(bound)) this.assignment.moveToBound(bound);
    return undefined;
  }

  check(): Explanation | undefined {
    if (this.assignment.suspects.size > PEELING_SIZE + this.tableau.size / 8) repairByPeeling(this);
    for (let pivots = 0; ; pivots++) {
      const useBland = pivots > HEURISTIC_PIVOTS + this.tableau.size;
      const violated = this.chooseViolated(useBland);
      this.report(0.2);
      if (!violated) return undefined;
      const row = this.tableau.rowOf(violated.variable);
      // Whether the other summands must grow, to make up for this one being put on its bound.
      const mustGrow = row.coefficients[row.indexOf(violated.variable)] > 0 === violated.isUpper;
      const entering = this.#chooseEntering(row, violated, mustGrow, useBland);
      if (entering < 0) return explainRow(row, this.bounds, mustGrow, -1);
      this.tableau.pivot(violated.variable, entering, row);
      this.assignment.moveToBound(violated);
    }
  }

  /** Passes on the work done, in portions large enough to be worth a call. */
  report(work: number): void {
    const total = this.tableau.work + work;
    this.tableau.work = total < 20 ? total : 0;
    if (total >= 20) this.spend(Math.round(total));
  }

  /** The bound that is violated most, or under Bland's rule that of the first variable. */
  chooseViolated(useBland: boolean): Bound | undefined {
    const { suspects, real } = this.assignment;
    let best: Bound | undefined;
    let bestScore = -Infinity;
    this.tableau.work += 0.03 * suspects.size;
    for (let index = suspects.size - 1; index >= 0; index--) {
      const variable = suspects.at(index);
      const bound = this.assignment.violatedBound(variable);
      if (!bound) {
        suspects.removeAt(index);
        continue;
      }
      const score = useBland ? -variable : Math.abs(real.estimate(variable) - bound.approximation);
      if (best && !(score > bestScore)) continue;
      best = bound;
      bestScore = score;
    }
    return best;
  }

  /**
   * The variable that makes up for the leaving one most cheaply, or -1 if none has room to move. A large coefficient
   * means a short step, which with few dependent variables breaks few other bounds.
   */
  #chooseEntering(row: Row, violated: Bound, mustGrow: boolean, useBland: boolean): number {
    const { real } = this.assignment;
    const own = row.indexOf(violated.variable);
    const needed = Math.abs((real.estimate(violated.variable) - violated.approximation) * row.coefficients[own]);
    let best = -1;
    let bestCost = Infinity;
    for (let index = 0; index < row.size; index++) {
      const variable = row.variables[index];
      const weight = Math.abs(row.coefficients[index]);
      let cost = useBland ? variable : this.#disturbance(variable) / weight;
      if (index === own || cost >= bestCost) continue;
      const limit = limitOf(row, index, this.bounds, mustGrow);
      if (limit && this.assignment.compare(limit) === 0) continue;
      if (limit && !useBland && weight * Math.abs(limit.approximation - real.estimate(variable)) < needed)
        cost *= OVERSHOOT_PENALTY;
      if (cost >= bestCost) continue;
      best = variable;
      bestCost = cost;
    }
    return best;
  }

  #disturbance(variable: number): number {
    const { columns, occurrences } = this.tableau;
    return 2 * columns.sizes[variable] + occurrences[variable].length + (this.bounds.isBounded(variable) ? 2 : 1);
  }
}
