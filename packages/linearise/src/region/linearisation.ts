/**
 * Narrowing a box by forms: each constraint's form gives a row, the rows cut the box down, and the errors of the forms
 * that matter say which variable is best split next.
 */
import { type Degree, productBound, restrict, sumBound, Sweep } from '@ksmt/interval';
import { Expansion, type Meter } from '@ksmt/terms';
import { meetsSideConditions } from './propagation.js';
import { Relaxation } from './relaxation.js';
import type { Goal, System } from './system.js';

/** A larger limit makes no row, so that sums of rows stay far from overflow. */
const LARGEST_LIMIT = 1e100;

/** Beside the errors, a row's own terms get some blame, for where the forms are exact and the rows are the limit. */
const SLOPE_BLAME = 0.003;
const BEND_BLAME = 0.6;

export class Linearisation {
  private readonly system: System;
  private readonly meter: Meter;
  private readonly goals: readonly Goal[];
  private readonly expansion: Expansion;
  private readonly sweep: Sweep;
  private readonly relaxation: Relaxation;
  /** For each row, its form, and the sign with which that entered. */
  private readonly rowForms: Int32Array;
  private readonly rowSigns: Int32Array;
  private readonly cost: number;
  private firstHasRow = false;

  constructor(system: System, degree: Degree, meter: Meter) {
    const { tape } = system;
    this.system = system;
    this.meter = meter;
    this.goals = system.goals.filter(({ cuts }) => cuts);
    this.expansion = new Expansion(tape, degree);
    this.sweep = new Sweep(this.expansion.forms);
    this.relaxation = new Relaxation(2 * this.goals.length, tape.variables.length, degree >= 2);
    this.rowForms = new Int32Array(2 * this.goals.length);
    this.rowSigns = new Int32Array(2 * this.goals.length);
    this.cost = 1 + (tape.size + tape.operands.length) * (0.06 + 0.003 * this.expansion.forms.width);
  }

  /** False if the cells hold no solution. */
  run(cells: Float64Array): boolean {
    const { relaxation } = this;
    this.meter.spend(this.cost);
    if (!this.expansion.expand(cells)) return false;
    relaxation.count = relaxation.work = 0;
    for (const goal of this.goals) {
      this.#addRows(goal);
      if (goal === this.goals[0]) this.firstHasRow = relaxation.count > 0;
    }
    const survives = relaxation.contract();
    this.meter.spend(0.003 * relaxation.work);
    return survives && this.#narrowBox(cells) && meetsSideConditions(this.system, cells);
  }

  /** After a run that left something: a lower bound on the slot of the first goal, which must have an upper end alone. */
  leastOfFirstGoal(): number {
    return this.firstHasRow ? sumBound(this.goals[0].upper, this.relaxation.leastOfFirst, -1) : -Infinity;
  }

  /** The share of a variable's width that the last run left. */
  share(variable: number): number {
    return (this.relaxation.upper[variable] - this.relaxation.lower[variable]) / 2;
  }

  /**
   * After a run that left something: for each variable, how much its former width kept the rows from refuting the box,
   * and the way in which the rows rise along it.
   */
  advise(scores: Float64Array, slopes: Float64Array): void {
    const { rows, importance, count } = this.relaxation;
    const { cells, dimension } = rows;
    scores.fill(0);
    slopes.fill(0);
    for (let row = 0; row < count; row++) {
      const weight = importance[row];
      if (!(weight > 0)) continue;
      this.sweep.seed(this.rowForms[row], this.rowSigns[row] * weight);
      let at = row * rows.width + 1;
      for (let i = 0; i < dimension; i++, at++) {
        scores[i] += SLOPE_BLAME * weight * Math.abs(cells[at]);
        slopes[i] += weight * cells[at];
      }
      for (let i = 0; rows.quadratic && i < dimension; i++) {
        for (let j = i; j < dimension; j++, at++) {
          scores[i] += BEND_BLAME * weight * Math.abs(cells[at]);
          scores[j] += BEND_BLAME * weight * Math.abs(cells[at]);
        }
      }
    }
    this.sweep.blame(scores);
  }

  #addRows({ slot, lower, upper }: Goal): void {
    const { relaxation } = this;
    const { cells, width } = relaxation.rows;
    const form = this.expansion.formOf[slot];
    const at = relaxation.count * width;
    const error = this.sweep.read(form, cells, at);
    relaxation.work += 4 * width;
    if (!(error < Infinity)) return;
    const capped = Math.abs(upper) < LARGEST_LIMIT;
    const floored = Math.abs(lower) < LARGEST_LIMIT;
    if (capped && floored) cells.copyWithin(at + width, at, at + width);
    if (capped) this.#finishRow(form, 1, upper, error);
    if (floored) this.#finishRow(form, -1, lower, error);
  }

  /** Turns the polynomial in the next row's place into the row of sign × (form - limit) ≤ 0. */
  #finishRow(form: number, sign: number, limit: number, error: number): void {
    const { rows, errors } = this.relaxation;
    const row = this.relaxation.count++;
    const at = row * rows.width;
    for (let i = 0; sign < 0 && i < rows.width; i++) rows.cells[at + i] = -rows.cells[at + i];
    rows.cells[at] = sumBound(sumBound(rows.cells[at], -sign * limit, -1), -error, -1);
    rows.measure(row);
    errors[row] = error;
    this.rowForms[row] = form;
    this.rowSigns[row] = sign;
  }

  #narrowBox(cells: Float64Array): boolean {
    const { forms } = this.expansion;
    const { lower, upper } = this.relaxation;
    for (let i = 0; i < forms.dimension; i++) {
      if (forms.radii[i] === Infinity) continue;
      const from = sumBound(forms.centre(i), productBound(forms.radii[i], lower[i], -1), -1);
      const to = sumBound(forms.centre(i), productBound(forms.radii[i], upper[i], 1), 1);
      if (!restrict(cells, 2 * i, from, to)) return false;
    }
    return true;
  }
}
