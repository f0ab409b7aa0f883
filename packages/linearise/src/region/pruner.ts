/** All that is done to one box short of cutting it: narrowing by intervals, for as long as that pays, and by forms. */
import { isEmpty } from '@ksmt/interval';
import type { Meter } from '@ksmt/terms';
import { degreeFor } from './degree.js';
import { Linearisation } from './linearisation.js';
import { Propagation } from './propagation.js';
import type { System } from './system.js';

const ROOT_PASSES = 50;
const PASSES = 6;

/** Propagation gains a credit when it pays and loses one when not. Without credit it runs on one box in so many. */
const FIRST_CREDIT = 8;
const MAX_CREDIT = 32;
const REST = 16;

export class Pruner {
  /** What is known of each slot at the solutions in the box that was pruned last. The box itself comes first. */
  readonly cells: Float64Array;
  /** The same for all solutions. */
  readonly root: Float64Array;
  /** The forms of the last box, if the system is small enough to have any. */
  linearisation: Linearisation | undefined;
  private readonly system: System;
  private readonly meter: Meter;
  private readonly propagation: Propagation;
  private credit = FIRST_CREDIT;

  constructor(system: System, meter: Meter) {
    this.system = system;
    this.meter = meter;
    this.root = system.cells.slice();
    this.cells = system.cells.slice();
    this.propagation = new Propagation(system, meter);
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
    const { cells, linearisation } = this;
    this.meter.count('boxes');
    cells.set(this.root);
    for (let i = 0; i < 2 * this.system.tape.variables.length; i++) cells[i] = boxes[at + i];
    if (!linearisation) return this.propagation.run(cells, PASSES);
    return this.#propagateOnCredit() && linearisation.run(cells);
  }

  /** The last narrowing may have left a single point, such as an integer one, at which nothing was evaluated yet. */
  pruneAgain(): boolean {
    return this.propagation.run(this.cells, PASSES);
  }

  #propagateOnCredit(): boolean {
    if (this.credit < 0) {
      this.credit += 1 / REST;
      return true;
    }
    const survives = this.propagation.run(this.cells, PASSES);
    this.credit = Math.min(this.credit + (this.propagation.paid ? 1 : -1), MAX_CREDIT);
    return survives;
  }
}
