/** One solution in doubles, by Taylor's method. It is accurate and cheap, and proves nothing. */
import { Meter } from '@ksmt/terms';
import { boxOf, hull, isBounded, type Box } from './boxes.js';
import type { Field } from './field.js';

const ORDER = 14;
const TOLERANCE = 1e-15;
const MAX_STEPS = 200_000;
/** So many tiny steps in a row mean that it slides along a switch. */
const MAX_CREEP = 100;

export class Simulation {
  /** The ends of its steps so far, from 0. */
  readonly times = [0];
  private readonly field: Field;
  private readonly meter: Meter;
  /** For each step, the coefficients of each variable in turn. */
  private readonly polynomials: Float64Array[] = [];
  private state: readonly number[];
  private length = 1;
  private creep = 0;

  constructor(field: Field, start: readonly number[], meter = new Meter()) {
    this.field = field;
    this.state = start;
    this.meter = meter;
  }

  /** The state at a time. Undefined if the solution seems to end sooner, or takes too many steps. */
  at(time: number): readonly number[] | undefined {
    const { times } = this;
    while (times[times.length - 1] < time) if (!this.advance()) return undefined;
    if (!(time >= 0)) return undefined;
    if (time === times[times.length - 1]) return this.state;
    let [low, high] = [0, times.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    return this.evaluate(this.polynomials[low], time - times[low]);
  }

  /** Takes one more step, if it can. */
  advance(): boolean {
    const { field, times, state } = this;
    const now = times[times.length - 1];
    if (this.length === 0 || times.length > MAX_STEPS || this.creep > MAX_CREEP) return false;
    this.meter.spend(10 + 0.7 * field.size);
    const start = boxOf(state);
    const series = field.expand(start, ORDER);
    const order = series.every(isBounded) ? ORDER : 1;
    const polynomial = new Float64Array(state.length * (ORDER + 1));
    let length = order > 1 ? 4 * this.length : 1e-9;
    for (let i = 0; i < state.length; i++) {
      for (let k = 0; k <= order; k++) {
        const coefficient = (polynomial[i * (ORDER + 1) + k] = (series[k][2 * i] + series[k][2 * i + 1]) / 2);
        const allowed = TOLERANCE * Math.max(1e-3, Math.abs(state[i]));
        if (k >= ORDER - 2) length = Math.min(length, (allowed / Math.abs(coefficient)) ** (1 / k));
      }
    }
    const shortest = 2 ** -44 * Math.max(now, 1e-3);
    if (!isBounded(series[1]) || !(length > shortest) || now > 1e15) return Boolean((this.length = 0));
    this.length = Math.max(length, order > 1 ? 0 : this.length);
    // The series knows nothing of a switch ahead, so steps close in on it.
    while (length > shortest && order > 1 && field.switchesIn(this.swept(start, polynomial, length))) length /= 2;
    this.creep = length < 1e5 * shortest ? this.creep + 1 : 0;
    times.push(now + length);
    this.polynomials.push(polynomial);
    this.state = this.evaluate(polynomial, now + length - now);
    return true;
  }

  private swept(start: Box, polynomial: Float64Array, length: number): Box {
    return [0.5, 1].reduce((box, share) => hull(box, boxOf(this.evaluate(polynomial, share * length))), start);
  }

  private evaluate(polynomial: Float64Array, time: number): number[] {
    return this.state.map((_, i) => {
      let value = 0;
      for (let k = ORDER; k >= 0; k--) value = value * time + polynomial[i * (ORDER + 1) + k];
      return value;
    });
  }
}
