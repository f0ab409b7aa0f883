/**
 * The first half of a step: its length, and a proof that every solution exists that long (Corliss and Rihm, 1996). Let
 * B be a box, and P the Taylor polynomial of degree p - 1 at the starts. While a solution stays in B, it lies in
 * P([0, h]) + [0, h]ᵖ·xₚ(B). If that is inside B with room on all sides, the solution can never be the first to leave.
 *
 * Where the field switches it has no Taylor series, but the argument stands for p = 1 with the values of both sides.
 */
import { hull, horner, isBounded, type Box } from '../boxes.js';
import type { Field } from '../field.js';

/** Why the integration could go no further. */
export type Obstacle = 'domain' | 'switch' | 'growth';

export interface Bounding {
  readonly length: number;
  /** The order p of the remainder, and its coefficient. */
  readonly order: number;
  readonly remainder: Box;
  /** Holds each solution throughout the step. */
  readonly tube: Box;
  /** A guess at the length of the next step. */
  readonly next: number;
}

/** Of a set's width, the share that the remainder of one step may add, and that a step across a switch may. */
const SMOOTH_SHARE = 2e-4;
const ROUGH_SHARE = 0.03;
const RANGE_PIECES = 4;

export class Bounder {
  /** The series that were computed, as a measure of effort. */
  attempts = 0;
  private readonly field: Field;
  private readonly series: readonly Box[];
  private readonly allowed: number[];
  private readonly widest: number;

  /** `series` has the coefficients at the starts, up to the order of the remainder. */
  constructor(field: Field, series: readonly Box[], tolerance: number) {
    const [box] = series;
    const widths = field.constant.map((isConstant, i) => (isConstant ? 0 : box[2 * i + 1] - box[2 * i]));
    this.field = field;
    this.series = series;
    this.widest = Math.max(...widths);
    this.allowed = widths.map(
      (width, i) => tolerance * Math.max(1, -box[2 * i], box[2 * i + 1]) + SMOOTH_SHARE * width,
    );
  }

  /** A step of a length between the two. */
  find(longest: number, shortest: number): Bounding | Obstacle {
    const isSmooth = this.series.every(isBounded);
    const guess = isSmooth ? this.lengthFor(this.series[this.series.length - 1]) : Infinity;
    for (let length = Math.min(longest, Math.max(guess, shortest)); ;) {
      const isLast = length <= shortest;
      const smooth = isSmooth ? this.smooth(length, isLast) : undefined;
      if (typeof smooth === 'object' && smooth.length >= shortest) return smooth;
      const rough = smooth === undefined ? this.rough(length, isLast) : 'growth';
      if (typeof rough === 'object') return rough;
      if (isLast) return rough === 'switch' ? rough : this.isNearEdge() ? 'domain' : 'growth';
      length = Math.max(shortest, typeof smooth === 'number' ? smooth : length / 2);
    }
  }

  private isNearEdge(): boolean {
    const [box] = this.series;
    const around = box.map((end, at) => end + (at % 2 === 0 ? -1e-6 : 1e-6) * Math.max(1, Math.abs(end)));
    return box.every((end) => Math.abs(end) < 1e9) && !isBounded(this.field.values(around));
  }

  /** The length at which a remainder with this coefficient is as large as is allowed. */
  private lengthFor(coefficient: Box): number {
    const room = this.allowed.map(
      (allowed, i) => allowed / Math.max(-coefficient[2 * i], coefficient[2 * i + 1], 1e-300),
    );
    return Math.min(...room) ** (1 / (this.series.length - 1));
  }

  /** A step, or a shorter length to try, or nothing if the field is not shown to be smooth that far. */
  private smooth(length: number, isLast: boolean): Bounding | number | undefined {
    const order = this.series.length - 1;
    const polynomial = this.series.slice(0, order);
    const around = this.widened(rangeOf(polynomial, length), 0.01);
    this.attempts++;
    const remainder = this.field.expand(around, order)[order];
    if (!isBounded(remainder)) return undefined;
    const fit = this.lengthFor(remainder);
    // A shorter step has a smaller box, and so a far smaller remainder.
    if (fit < 0.6 * length) return isLast ? length : Math.max(Math.sqrt(fit * length) * 0.8, length / 4);
    const taken = Math.min(length, fit);
    const tube = rangeOf([...polynomial, remainder], taken);
    if (!this.isInside(tube, around)) return taken * 0.7;
    return { length: taken, order, remainder, tube, next: Math.min(3 * length, Math.sqrt(fit * length)) };
  }

  private rough(length: number, isLast: boolean): Bounding | Obstacle {
    const { field } = this;
    const [box] = this.series;
    let around = this.widened(box, 0);
    for (let round = 0; round < 4; round++) {
      const remainder = field.values(around);
      if (!isBounded(remainder)) return 'domain';
      const tube = horner([box, remainder], 0, length);
      if (this.isInside(tube, around)) {
        const isTight = this.allowed.every(
          (allowed, i) => length * (remainder[2 * i + 1] - remainder[2 * i]) <= allowed + ROUGH_SHARE * this.widest,
        );
        if (!isLast && !field.switchesIn(around)) return 'growth';
        if (!(isTight || isLast) || !field.crossesCleanly(around)) return 'switch';
        return { length, order: 1, remainder, tube, next: 2 * length };
      }
      around = this.widened(tube, 0.1);
    }
    return 'growth';
  }

  /** A variable that cannot move needs no room, and keeps its exact value for a condition on it. */
  private widened(box: Box, share: number): Box {
    const [start] = this.series;
    return box.map((end, at) => {
      const i = at >> 1;
      const moved = Math.max(0, box[2 * i + 1] - box[2 * i] - (start[2 * i + 1] - start[2 * i]));
      const room = 2 * this.allowed[i] + share * moved + 1e-14 * Math.abs(end);
      return this.field.constant[i] ? end : end + (at % 2 === 0 ? -room : room);
    });
  }

  private isInside(inner: Box, outer: Box): boolean {
    return this.field.constant.every(
      (isConstant, i) => isConstant || (inner[2 * i] > outer[2 * i] && inner[2 * i + 1] < outer[2 * i + 1]),
    );
  }
}

/** Holds the polynomial's values from 0 to `length`. */
function rangeOf(coefficients: readonly Box[], length: number): Box {
  let range = coefficients[0];
  for (let piece = 0; piece < RANGE_PIECES; piece++) {
    range = hull(range, horner(coefficients, (piece / RANGE_PIECES) * length, ((piece + 1) / RANGE_PIECES) * length));
  }
  return range;
}
