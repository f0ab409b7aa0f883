/**
 * The ranges and the scales of the unknowns during a descent. A step is as short as possible when each unknown is
 * measured in its scale, so the scales decide which unknowns give way. A scale is the unknown's size, but at least its
 * unit and at most the width of its range.
 */
import type { System } from './system.js';

/**
 * Where the units come from. `plain` takes 1. `relative` takes the sizes at the start. `natural` takes the least change
 * in an unknown that matters in one of its rows, which finds the scale of a variable that has no bounds and no value yet.
 */
export type Scaling = 'plain' | 'relative' | 'natural';

/** Keeps values well away from the edge of the doubles. */
const LARGEST = 1e100;

export class Frame {
  readonly scales: Float64Array;
  /** The ranges, less the margin at strict ends. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly units: Float64Array;
  private readonly system: System;
  private scaling: Scaling = 'plain';

  constructor(system: System) {
    const count = system.unknowns.length;
    this.system = system;
    this.scales = new Float64Array(count);
    this.lower = new Float64Array(count);
    this.upper = new Float64Array(count);
    this.units = new Float64Array(count);
  }

  begin(x: Float64Array, scaling: Scaling): void {
    this.scaling = scaling;
    for (let j = 0; j < x.length; j++) this.units[j] = scaling === 'relative' && x[j] !== 0 ? Math.abs(x[j]) : 1;
  }

  /** Sets the ranges, and moves x into them. */
  confine(x: Float64Array, margin: number, frozen: Uint8Array | undefined): void {
    const { system, lower, upper } = this;
    for (let j = 0; j < x.length; j++) {
      const range = system.ranges.get(system.unknowns[j]);
      x[j] = Math.min(system.upper[j], Math.max(system.lower[j], x[j]));
      const gap = margin * Math.min(system.upper[j] - system.lower[j], Math.max(Math.abs(x[j]), this.units[j]));
      lower[j] = frozen?.[j] ? x[j] : Math.max(-LARGEST, system.lower[j] + (range?.lower?.strict ? gap : 0));
      upper[j] = frozen?.[j] ? x[j] : Math.min(LARGEST, system.upper[j] - (range?.upper?.strict ? gap : 0));
      x[j] = Math.min(upper[j], Math.max(lower[j], x[j]));
    }
  }

  /** Sets the scales at x, where the system has been differentiated. */
  rescale(x: Float64Array): void {
    const { lower, upper, units, scales } = this;
    if (this.scaling === 'natural') this.#deriveUnits();
    for (let j = 0; j < x.length; j++) scales[j] = Math.min(upper[j] - lower[j], Math.max(Math.abs(x[j]), units[j]));
  }

  /** A row's noise is a few ε of the size of its summands, and a change matters if it moves the row by that size. */
  #deriveUnits(): void {
    const { units } = this;
    const { noise, jacobian } = this.system;
    const { starts, columns, entries } = jacobian;
    units.fill(1);
    for (let row = 0; row < noise.length; row++) {
      const size = noise[row] / (4 * Number.EPSILON);
      for (let k = starts[row]; k < starts[row + 1] && size > 0; k++) {
        units[columns[k]] = Math.min(units[columns[k]], size / Math.abs(entries[k]));
      }
    }
  }
}
