import { sumBound } from '@ksmt/interval';
import { Meter } from '@ksmt/terms';
import { isBounded, meet, type Box } from '../boxes.js';
import type { Field } from '../field.js';
import { MAX_ORDER } from '../program/series.js';
import { Bounder, type Obstacle } from './bounding.js';
import { Piece } from './piece.js';
import { initialState, type State } from './state.js';
import { Step } from './step.js';

export interface TrajectoryOptions {
  /** The error that one step may add, relative to the size of a variable or to 1. The default is 1e-17. */
  readonly tolerance?: number;
  /** Whether to enclose the derivative by the start as well. */
  readonly jacobian?: boolean;
  /** Is charged for the work, and may throw to stop it. */
  readonly meter?: Meter;
}

/** A step is at least this share of the time so far. */
const SHORTEST = 2 ** -48;

/** The solutions from a box of starts, enclosed a step at a time. It keeps no step but the last. */
export class Trajectory {
  /** Every solution exists up to this time. */
  reached = 0;
  /** Set once it can go no further. */
  obstacle: Obstacle | undefined;
  private readonly field: Field;
  private readonly tolerance: number;
  private readonly meter: Meter;
  private state: State;
  private length = 1;

  constructor(
    field: Field,
    start: Box,
    { tolerance = 1e-17, jacobian = false, meter = new Meter() }: TrajectoryOptions = {},
  ) {
    this.field = field;
    this.tolerance = tolerance;
    this.meter = meter;
    this.state = initialState(start, jacobian);
    if (!isBounded(start)) this.obstacle = 'growth';
  }

  /** The next step, which ends by `limit`. None at an obstacle. The limit lies beyond `reached`. */
  advance(limit: number): Piece | undefined {
    if (this.obstacle) return undefined;
    const { field, state, reached } = this;
    const order = this.order();
    const expansion = field.expandWithJacobian(state.box, order);
    const bounder = new Bounder(field, expansion[0], this.tolerance);
    const left = sumBound(limit, -reached, 1);
    const shortest = Math.min(left, SHORTEST * Math.max(reached, 1e-3));
    const bounding = bounder.find(Math.max(shortest, Math.min(left, this.length)), shortest);
    this.charge(order, bounder.attempts);
    if (typeof bounding === 'string') return void (this.obstacle = bounding);
    const to = bounding.length >= left ? limit : Math.min(limit, sumBound(reached, bounding.length, -1));
    const step = new Step(field, state, expansion, bounding, reached, to);
    this.state = step.finalState();
    if (!isBounded(this.state.box)) return void (this.obstacle = 'growth');
    this.reached = to;
    if (to < limit) this.length = bounding.next;
    return new Piece(field, step, reached, to, state.box, meet(step.tube, this.state.box), step.tube);
  }

  /** The cost of a unit of time is least near half the logarithm of the accuracy, which a wide set has little of. */
  private order(): number {
    const { box } = this.state;
    let blur = 0;
    for (let at = 0; at < box.length; at += 2) {
      blur = Math.max(blur, (box[at + 1] - box[at]) / Math.max(1, -box[at], box[at + 1]));
    }
    const order = Math.ceil(-0.45 * Math.log(this.tolerance + 1e-7 * blur * blur));
    return Math.max(5, Math.min(MAX_ORDER, order));
  }

  private charge(order: number, attempts: number): void {
    const size = this.field.variables.length;
    const series = this.field.size * order * (0.03 + 0.002 * order);
    const matrices = size * size * (0.1 * order + 0.05 * size);
    this.meter.count('flow steps');
    this.meter.spend(60 + (series * (2 + attempts + size / 2) + matrices) * (this.state.jacobian ? 2 : 1));
  }
}
