/** All that is done to one box short of splitting it, with each method run as often as it has been paying. */
import { type Degree, isEmpty } from '@ksmt/interval';
import type { Meter } from '@ksmt/terms';
import { Linearisation } from './linearisation.js';
import { Propagation } from './propagation.js';
import type { System } from './system.js';
import { TUNE } from './tune.js';

/** Forms cost the dimension to the power of their degree, so the degree falls as the dimension grows. */
const MAX_QUADRATIC_DIMENSION = 8;
const MAX_AFFINE_DIMENSION = 24;

/** The most cells that the forms or the rows of a box may take. */
const MAX_CELLS = 4e6;
const MAX_ROW_CELLS = 5e4;

const ROOT_PASSES = 50;
const PASSES = 6;

export class Pruner {
  /** The box that was pruned last, and what is known of each slot on it. */
  readonly cells: Float64Array;
  /** The same for the box of all solutions. */
  readonly root: Float64Array;
  private readonly system: System;
  private readonly meter: Meter;
  private readonly propagation: Propagation;
  private linearisation: Linearisation | undefined;
  /** Rises when propagation pays and falls when it does not. It is left out while this is negative. */
  private credit = 8;

  constructor(system: System, meter: Meter) {
    this.system = system;
    this.meter = meter;
    this.root = system.cells.slice();
    this.cells = system.cells.slice();
    this.propagation = new Propagation(system, meter);
  }

  /** The forms of the last box, if the system is small enough to have any. */
  get adviser(): Linearisation | undefined {
    return this.linearisation;
  }

  /** Narrows the root box. False if the system has no solution. */
  start(): boolean {
    const { system, root } = this;
    for (let slot = 0; slot < system.tape.size; slot++) if (isEmpty(root, 2 * slot)) return false;
    if (!this.propagation.run(root, ROOT_PASSES)) return false;
    const degree = degreeFor(system);
    if (degree !== undefined) this.linearisation = new Linearisation(system, degree, this.meter);
    return true;
  }

  /** Narrows a non-empty box, given from `boxes[at]` on, into `cells`. False if it holds no solution. */
  prune(boxes: Float64Array, at: number): boolean {
    const { cells, linearisation, propagation } = this;
    this.meter.count('boxes');
    cells.set(this.root);
    for (let i = 0; i < 2 * this.system.tape.variables.length; i++) cells[i] = boxes[at + i];
    if (this.credit >= 0 || !linearisation) {
      if (!propagation.run(cells, PASSES)) return (this.reward(true), false);
      this.reward(propagation.paid);
    } else {
      this.credit += 1 / 16;
    }
    return linearisation?.run(cells) ?? true;
  }

  private reward(paid: boolean): void {
    this.credit = Math.min(this.credit + (paid ? TUNE.hc4 : -1), 32);
  }
}

function degreeFor({ tape, goals }: System): Degree | undefined {
  if (TUNE.degree >= 0) return TUNE.degree as Degree;
  const dimension = tape.variables.length;
  if (goals.length * dimension > MAX_ROW_CELLS) return undefined;
  if (dimension <= MAX_QUADRATIC_DIMENSION && tape.size * dimension * dimension < MAX_CELLS) return 2;
  return dimension <= MAX_AFFINE_DIMENSION && tape.size * dimension < MAX_CELLS ? 1 : 0;
}
