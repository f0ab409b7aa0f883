/**
 * Branch-and-prune, depth first. A box that pruning leaves is cut in two, and the half that is likelier to hold a
 * solution goes first, so that a dive ends either in a refutation or at a near-solution. The system has no solution if
 * every box is pruned. A box too thin to cut ends that hope; the search then tries a few other places and stops.
 */
import type { Meter, Point, Task } from '@ksmt/terms';
import { Probe } from './probe.js';
import { Pruner } from './pruner.js';
import { breadth, cutPoint, isDivisible } from './split.js';
import type { System } from './system.js';
import { TUNE } from './tune.js';

/** The first pauses come early, since a caller may want no more than a quick try. */
const FIRST_SLICE = 50;
const SLICE = 2000;
const MAX_THIN_BOXES = 12;

/** The next candidate of a dive must be this much nearer than the last. */
const IMPROVEMENT = 1e-3;

/** One cut in so many goes to the broadest side, whatever the advice, so that every side shrinks in the end. */
const TURN = 16;

/** The most cells that waiting boxes may take. */
const MAX_STACK = 1 << 23;

export class Search {
  private readonly system: System;
  private readonly meter: Meter;
  private readonly pruner: Pruner;
  private readonly dimension: number;
  /** Waiting boxes, each followed by its depth. */
  private stack: Float64Array;
  private top = 0;
  private readonly stride: number;
  private readonly scores: Float64Array;
  private readonly slopes: Float64Array;

  constructor(system: System, meter: Meter) {
    this.system = system;
    this.meter = meter;
    this.pruner = new Pruner(system, meter);
    this.dimension = system.tape.variables.length;
    this.stride = 2 * this.dimension + 1;
    this.stack = new Float64Array(4 * this.stride);
    this.scores = new Float64Array(this.dimension);
    this.slopes = new Float64Array(this.dimension);
  }

  /** Yields points that seem to miss no constraint by more than the tolerance. Returns whether the system is refuted. */
  *run(tolerance: number): Task<Point, boolean> {
    const { pruner, meter } = this;
    if (!pruner.start()) return true;
    const probe = new Probe(this.system, meter);
    let [wanted, deepest, thinBoxes, pause] = [tolerance, -1, 0, meter.spent + FIRST_SLICE];
    let slice = FIRST_SLICE;
    this.push(pruner.root, 0);
    while (this.top > 0 && this.top < MAX_STACK) {
      if (meter.spent > pause) {
        yield;
        slice = Math.min(2 * slice, SLICE);
        pause = meter.spent + slice;
      }
      this.top -= this.stride;
      const depth = this.stack[this.top + this.stride - 1];
      if (!pruner.prune(this.stack, this.top)) continue;
      const divided = this.divide(depth + 1);
      if (divided && depth <= deepest) continue;
      deepest = depth;
      const miss = probe.miss(pruner.cells);
      if (miss < wanted || (!divided && miss <= tolerance)) {
        wanted = miss * IMPROVEMENT;
        yield probe.point();
      }
      if (miss < 0) return false;
      if (divided) continue;
      if (++thinBoxes === MAX_THIN_BOXES) return false;
      [wanted, deepest] = [tolerance, -1];
      this.moveElsewhere();
    }
    return this.top === 0 && thinBoxes === 0;
  }

  private push(box: Float64Array, depth: number): number {
    const at = this.top;
    this.top += this.stride;
    if (this.top > this.stack.length) {
      const larger = new Float64Array(2 * this.top);
      larger.set(this.stack);
      this.stack = larger;
    }
    for (let i = 0; i < 2 * this.dimension; i++) this.stack[at + i] = box[i];
    this.stack[at + this.stride - 1] = depth;
    return at;
  }

  /** Brings the oldest waiting box, which is the largest, to the top. */
  private moveElsewhere(): void {
    if (this.top === 0) return;
    const oldest = this.stack.slice(0, this.stride);
    this.stack.copyWithin(0, this.stride, this.top);
    this.stack.set(oldest, this.top - this.stride);
  }

  /** Puts the pruned box back, whole if it shrank enough to be worth a second look, else in halves. False if thin. */
  private divide(depth: number): boolean {
    const { cells, adviser } = this.pruner;
    this.scores.fill(0);
    this.slopes.fill(0);
    adviser?.advise(this.scores, this.slopes);
    const shrinkage = this.rescaleScores();
    const broadest = this.broadestSide();
    if (broadest < 0 && !(shrinkage < TUNE.again)) return false;
    if (shrinkage < TUNE.again) {
      this.push(cells, depth);
      return true;
    }
    const variable = depth % (this.isBounded() ? TURN : 2) === 0 ? broadest : (this.advisedSide() ?? broadest);
    const cut = cutPoint(cells[2 * variable], cells[2 * variable + 1]);
    const integer = this.system.tape.variables[variable].integer && Math.abs(cut) < Number.MAX_SAFE_INTEGER;
    const lowerFirst =
      cells[2 * variable] > -Infinity && (this.slopes[variable] >= 0 || cells[2 * variable + 1] === Infinity);
    const later = this.push(cells, depth);
    const sooner = this.push(cells, depth);
    this.stack[(lowerFirst ? sooner : later) + 2 * variable + 1] = integer ? Math.floor(cut) : cut;
    this.stack[(lowerFirst ? later : sooner) + 2 * variable] = integer ? Math.floor(cut) + 1 : cut;
    return true;
  }

  /** The scores were for the box before the rows narrowed it. Returns the share of their total that is left. */
  private rescaleScores(): number {
    const { scores } = this;
    const { adviser } = this.pruner;
    let before = 0;
    let after = 0;
    for (let i = 0; adviser && i < this.dimension; i++) {
      if (!this.canCut(i)) scores[i] = 0;
      before += scores[i];
      after += scores[i] *= adviser.share(i);
    }
    return after / before;
  }

  private canCut(variable: number): boolean {
    const { cells, root } = this.pruner;
    const at = 2 * variable;
    return isDivisible(cells[at], cells[at + 1], root[at + 1] - root[at]);
  }

  private isBounded(): boolean {
    const { cells } = this.pruner;
    for (let at = 0; at < 2 * this.dimension; at += 2) if (cells[at + 1] - cells[at] > 1e20) return false;
    return true;
  }

  private advisedSide(): number | undefined {
    let best = 0;
    for (let i = 1; i < this.dimension; i++) if (this.scores[i] > this.scores[best]) best = i;
    return this.scores[best] > 0 ? best : undefined;
  }

  private broadestSide(): number {
    const { cells, root } = this.pruner;
    let best = -1;
    let broadest = -1;
    for (let i = 0, at = 0; i < this.dimension; i++, at += 2) {
      const size = this.canCut(i) ? breadth(cells[at], cells[at + 1], root[at + 1] - root[at]) : -1;
      if (size <= broadest) continue;
      best = i;
      broadest = size;
    }
    return best;
  }
}
