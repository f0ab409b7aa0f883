/**
 * The tightest bounds asserted so far, with a trail to take them back. A strict bound is a weak one moved inward by an
 * infinitesimal: x < c is x ≤ c - ε (Dutertre and de Moura 2006).
 */
import type { Rational } from '@ksmt/linear';
import { approximate } from './valuation.js';

export class Bound {
  readonly variable: number;
  readonly isUpper: boolean;
  readonly value: Rational;
  readonly approximation: number;
  /** The multiple of ε that is added to the value: -1, 0 or 1. */
  readonly shift: number;
  readonly reason: number;

  constructor(variable: number, isUpper: boolean, value: Rational, strict: boolean, reason: number) {
    this.variable = variable;
    this.isUpper = isUpper;
    this.value = value;
    this.approximation = approximate(value);
    this.shift = strict ? (isUpper ? -1 : 1) : 0;
    this.reason = reason;
  }

  /** Whether the other bound lies strictly on the side that this one excludes. */
  excludes(other: Bound): boolean {
    const order = other.value.compare(this.value) || other.shift - this.shift;
    return this.isUpper ? order > 0 : order < 0;
  }
}

export class Bounds {
  readonly lower: (Bound | undefined)[] = [];
  readonly upper: (Bound | undefined)[] = [];
  /** The bounds in the order of their assertion. */
  readonly trail: Bound[] = [];
  private readonly replaced: (Bound | undefined)[] = [];
  private readonly levels: number[] = [];

  addVariable(): void {
    this.lower.push(undefined);
    this.upper.push(undefined);
  }

  get(variable: number, isUpper: boolean): Bound | undefined {
    return isUpper ? this.upper[variable] : this.lower[variable];
  }

  isBounded(variable: number): boolean {
    return this.lower[variable] !== undefined || this.upper[variable] !== undefined;
  }

  isFixed(variable: number): boolean {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    return lower !== undefined && upper !== undefined && lower.value.equals(upper.value);
  }

  set(bound: Bound): void {
    const side = bound.isUpper ? this.upper : this.lower;
    this.trail.push(bound);
    this.replaced.push(side[bound.variable]);
    side[bound.variable] = bound;
  }

  push(): void {
    this.levels.push(this.trail.length);
  }

  pop(count: number): void {
    if (!(count >= 0 && count <= this.levels.length)) {
      throw new RangeError(`cannot pop ${count} levels: ${this.levels.length} are open`);
    }
    let length = this.trail.length;
    for (let popped = 0; popped < count; popped++) length = this.levels.pop() as number;
    while (this.trail.length > length) {
      const { variable, isUpper } = this.trail.pop() as Bound;
      (isUpper ? this.upper : this.lower)[variable] = this.replaced.pop();
    }
  }
}
