/**
 * The Levenberg–Marquardt method on the violations (Moré, 1978), with steps projected onto the bounds. Each step solves
 * the violated rows' linearisations in the least-squares sense, damped by how well the last step was predicted. When it
 * stalls near a solution the margins are to blame, and it goes on with narrower ones.
 */
import type { Task } from '@ksmt/terms';
import { Frame, type Scaling } from './frame.js';
import { LeastSquares } from './least-squares.js';
import type { System } from './system.js';
import { Violations, type Margins } from './violations.js';

/** A strict inequality keeps its margin longer than a weak one, which may have no interior at all. */
const MARGINS: readonly Margins[] = [
  { strict: 1e-1, weak: 1e-1 },
  { strict: 1e-2, weak: 1e-2 },
  { strict: 1e-4, weak: 1e-4 },
  { strict: 1e-4, weak: 0 },
  { strict: 1e-8, weak: 0 },
  { strict: 1e-12, weak: 0 },
  { strict: 0, weak: 0 },
];
/** A narrower margin can be faked: the product of two such margins is lost in rounding. */
const CLEAR_MARGIN = 1e-4;
const MOST_STEPS = 100;
/** After so many steps without progress the descent has stalled. */
const PATIENCE = 5;
/**
 * The weights change with every step, so a descent through orders of magnitude may gain at each step and yet show the
 * same cost. So may one that goes in circles. Such a step counts as this much of an idle one.
 */
const MOVING_IDLENESS = 0.15;
const PAUSE_EVERY = 2000;

export interface Outcome {
  /** Every row holds as far as doubles can tell. */
  readonly settled: boolean;
  /** The strict inequalities hold by a margin, too. */
  readonly clear: boolean;
  /** An estimate of the distance to a solution, in the unknowns' scales. */
  readonly distance: number;
}

export interface Settings {
  /** The amount by which a non-linear row may be missed. */
  readonly slack?: number;
  readonly scaling?: Scaling;
  /** Begins with wide margins. They smooth out small local minima, and favour symmetric solutions. */
  readonly wide?: boolean;
  /** Keeps no margin from a weak inequality, so a point can stay on its boundary. */
  readonly narrow?: boolean;
  /** Non-zero for each unknown that must keep its value. */
  readonly frozen?: Uint8Array;
}

export class Descent {
  readonly system: System;
  /** At the end of the last run. */
  readonly violations: Violations;
  private readonly leastSquares: LeastSquares;
  private readonly frame: Frame;
  /** Unknowns that the current step leaves alone. */
  private readonly held: Uint8Array;
  private readonly trial: Float64Array;
  private damping = 0;

  constructor(system: System) {
    const count = system.unknowns.length;
    this.system = system;
    this.violations = new Violations(system);
    this.leastSquares = new LeastSquares(system.rows.length, count, system.jacobian.entries.length);
    this.frame = new Frame(system);
    this.held = new Uint8Array(count);
    this.trial = new Float64Array(count);
  }

  /** Moves x towards a solution. */
  *run(x: Float64Array, { slack = 0, scaling = 'plain', wide, narrow, frozen }: Settings = {}): Task<never, Outcome> {
    this.violations.slack = slack;
    this.frame.begin(x, scaling);
    let distance = Infinity;
    for (const margins of MARGINS.slice(wide ? 0 : narrow ? 4 : 1)) {
      this.violations.margins = margins;
      this.frame.confine(x, margins.strict, frozen);
      distance = yield* this.#descend(x);
      if (distance === 0) return { settled: true, clear: margins.strict >= CLEAR_MARGIN, distance };
      const marginsAtFault = margins.strict * (2 * Math.sqrt(this.violations.count()) + 6) + 1e-9;
      if (!(distance < marginsAtFault)) break;
    }
    return { settled: false, clear: false, distance };
  }

  /** Steps until the rows are settled, and returns 0, or until it stalls, and returns the distance left. */
  *#descend(x: Float64Array): Task<never, number> {
    const { system, violations, frame } = this;
    let [record, idle, cost] = [Infinity, 0, Infinity];
    let isMoving = false;
    let pause = system.meter.spent + PAUSE_EVERY;
    this.damping = 1e-3;
    system.evaluate(x);
    for (let step = 0; step < MOST_STEPS; step++) {
      system.differentiate();
      frame.rescale(x);
      violations.reweigh(frame.scales);
      cost = violations.measure();
      if (violations.areSettled()) return 0;
      if (cost < 0.9 * record) [record, idle] = [cost, 0];
      else if ((idle += isMoving ? MOVING_IDLENESS : 1) > PATIENCE) break;
      if (!this.#step(x, cost)) break;
      isMoving = violations.measure() < 0.95 * cost;
      if (system.meter.spent < pause) continue;
      yield;
      pause = system.meter.spent + PAUSE_EVERY;
    }
    return Math.sqrt(cost) + Number.MIN_VALUE;
  }

  /** Takes a step that lowers the cost, if there is one, and leaves the system evaluated there. */
  #step(x: Float64Array, cost: number): boolean {
    this.#holdBlockedUnknowns(x);
    const steepness = this.#linearise();
    for (let attempt = 0; attempt < 8; attempt++) {
      const predicted = this.leastSquares.solve(this.damping * steepness, this.system.meter);
      if (!(predicted < cost * (1 - 1e-9))) return false;
      const reached = this.#costAfter(x, 1);
      if (reached < cost) {
        const gain = (cost - reached) / (cost - predicted);
        this.damping = Math.max(1e-24, this.damping * (gain > 0.99 ? 0.01 : gain > 0.7 ? 0.2 : gain > 0.3 ? 1 : 2));
        if (gain > 0.7 && reached > 0.03 * cost && predicted < 0.1 * reached) this.#lengthen(x, reached);
        x.set(this.trial);
        return true;
      }
      this.damping = Math.max(this.damping * (4 << attempt), 1e-14 * 100 ** attempt);
    }
    return false;
  }

  /** Newton's step falls short at a multiple root and on an exponential. There it is doubled while that pays. */
  #lengthen(x: Float64Array, cost: number): void {
    let length = 1;
    for (let best = cost; length < 1e3; length *= 2) {
      const reached = this.#costAfter(x, 2 * length);
      if (!(reached < best)) break;
      best = reached;
    }
    this.#costAfter(x, length);
  }

  #costAfter(x: Float64Array, length: number): number {
    const { trial } = this;
    const { lower, upper, scales } = this.frame;
    const { solution } = this.leastSquares;
    for (let j = 0; j < x.length; j++) {
      trial[j] = Math.min(upper[j], Math.max(lower[j], x[j] + length * scales[j] * solution[j]));
    }
    this.system.evaluate(trial);
    return this.violations.measure();
  }

  /** Holds each unknown that lies at an end of its range and is pushed outwards. */
  #holdBlockedUnknowns(x: Float64Array): void {
    const { held, violations, trial: push } = this;
    const { lower, upper } = this.frame;
    const { starts, columns, entries } = this.system.jacobian;
    const { weights, residuals } = violations;
    push.fill(0);
    for (let row = 0; row < weights.length; row++) {
      const force = residuals[row] * weights[row];
      if (force !== 0) for (let k = starts[row]; k < starts[row + 1]; k++) push[columns[k]] += force * entries[k];
    }
    for (let j = 0; j < x.length; j++) {
      held[j] = (x[j] <= lower[j] && push[j] < 0) || (x[j] >= upper[j] && push[j] > 0) ? 1 : 0;
    }
  }

  /** Sets up the step of the other unknowns. Returns the squared length of the steepest violated row, at most 1. */
  #linearise(): number {
    const { held, leastSquares, violations } = this;
    const { scales } = this.frame;
    const { starts, columns, entries } = this.system.jacobian;
    const { weights, residuals } = violations;
    let steepness = 0;
    leastSquares.clear();
    for (let row = 0; row < weights.length; row++) {
      if (!violations.isActive(row)) continue;
      let squares = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        if (held[columns[k]]) continue;
        const entry = entries[k] * weights[row] * scales[columns[k]];
        leastSquares.addEntry(columns[k], entry);
        squares += entry * entry;
      }
      if (residuals[row] !== 0) steepness = Math.max(steepness, squares);
      leastSquares.endRow(residuals[row]);
    }
    this.system.meter.spend(0.5 + (entries.length + 4 * weights.length + 4 * held.length) / 100);
    return steepness;
  }
}
