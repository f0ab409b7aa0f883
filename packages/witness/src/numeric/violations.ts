/**
 * How far a point is from meeting each row. A violation is divided by the length of the row's gradient, each unknown
 * measured in its own scale, so that it estimates a distance and does not depend on the units of the problem. An
 * inequality aims a margin inside its boundary: the descent then crosses the boundary after finitely many steps, and
 * leaves room for rounding.
 */
import type { Relation } from '@ksmt/linear';
import type { System } from './system.js';

/** What a row costs where it is undefined: more than any step in a domain can gain. */
const UNDEFINED_COST = 1e6;
/** A row this near its boundary counts as on it. */
const ON_BOUNDARY = 1e-14;
/** Keeps the descent near the equations, on which the other rows tell the truth about where to go. */
const EQUATION_WEIGHT = 4;
/** An equation whose slack leaves it a narrower band would be broken by any step that ignored it. */
const NARROW_BAND = 1e-2;

/** Distances to keep from the boundaries of strict and of weak inequalities. */
export interface Margins {
  readonly strict: number;
  readonly weak: number;
}

export class Violations {
  /** Each row's factor from values to distances. */
  readonly weights: Float64Array;
  /** The signed distance by which each row is to move. */
  readonly residuals: Float64Array;
  margins: Margins = { strict: 0, weak: 0 };
  /** The amount by which a non-linear row may be missed. Disequalities get none: a nearby point meets them exactly. */
  slack = 0;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.weights = new Float64Array(system.rows.length);
    this.residuals = new Float64Array(system.rows.length);
  }

  /** Takes the weights from the system's Jacobian. */
  reweigh(scales: Float64Array): void {
    const { values, jacobian } = this.system;
    const { starts, columns, entries } = jacobian;
    for (let row = 0; row < values.length; row++) {
      // A share of the value keeps the weight finite where the gradient vanishes.
      let squares = 0.01 * values[row] * values[row];
      for (let k = starts[row]; k < starts[row + 1]; k++) squares += (entries[k] * scales[columns[k]]) ** 2;
      this.weights[row] = squares > 0 ? 1 / Math.sqrt(Math.min(squares, Number.MAX_VALUE)) : 1;
      if (this.system.rows[row].relation === '=') this.weights[row] *= EQUATION_WEIGHT;
    }
  }

  /** Sets the residuals from the system's values, and returns the sum of their squares. */
  measure(): number {
    const { residuals, margins } = this;
    let cost = 0;
    for (let row = 0; row < residuals.length; row++) {
      const residual = this.#residual(row, margins.strict, margins.weak);
      const isDefined = Number.isFinite(residual);
      residuals[row] = isDefined ? residual : 0;
      cost += isDefined ? residual * residual : UNDEFINED_COST;
    }
    return cost;
  }

  /** The number of rows with a residual. */
  count(): number {
    return this.residuals.reduce((total, residual) => total + (residual === 0 ? 0 : 1), 0);
  }

  /** Whether the slack would excuse some violated row wholly, as it does where a problem's numbers are tiny. */
  areDwarfedBy(slack: number): boolean {
    const { residuals, weights } = this;
    return this.system.rows.some(({ term }, row) => !term.linear && residuals[row] !== 0 && slack * weights[row] > 1);
  }

  /** Whether a step should heed the row. */
  isActive(row: number): boolean {
    if (this.residuals[row] !== 0) return true;
    return this.system.rows[row].relation === '=' && this.#slackOf(row) * this.weights[row] < NARROW_BAND;
  }

  /** Whether every row holds as far as doubles can tell, with a part of its margin to spare. */
  areSettled(): boolean {
    const { rows, noise, values } = this.system;
    for (let row = 0; row < rows.length; row++) {
      const { relation } = rows[row];
      const margin = isStrict(relation) ? this.margins.strict : relation === '=' ? 0 : this.margins.weak;
      const tolerance = margin > 0 ? 0 : ON_BOUNDARY + noise[row] * this.weights[row];
      const residual = this.#residual(row, margin / 16, margin / 16);
      if (!(Math.abs(residual) <= tolerance) || !Number.isFinite(values[row])) return false;
    }
    return true;
  }

  #slackOf(row: number): number {
    return this.system.rows[row].term.linear ? 0 : this.slack;
  }

  #residual(row: number, strict: number, weak: number): number {
    const distance = this.system.values[row] * this.weights[row];
    const slack = this.#slackOf(row) * this.weights[row];
    const { relation } = this.system.rows[row];
    const margin = isStrict(relation) ? strict : weak;
    switch (relation) {
      case '<':
      case '<=':
        return Math.min(0, slack - margin - distance);
      case '>':
      case '>=':
        return Math.max(0, margin - slack - distance);
      case '=':
        return Math.sign(distance) * Math.min(0, Math.max(slack - weak, slack / 2) - Math.abs(distance));
      case '!=':
        return (distance < 0 ? -1 : 1) * Math.max(0, margin - Math.abs(distance));
    }
  }
}

export function isStrict(relation: Relation): boolean {
  return relation === '<' || relation === '>' || relation === '!=';
}
