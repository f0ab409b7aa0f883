/**
 * Where descents start. No one distribution suits every problem, so they take turns: ordinary values, small integers
 * and the ends of ranges, values of any magnitude, and hops from the best point so far (basin hopping; Wales and Doye,
 * 1997), which is what finds tight packings.
 */
import type { Random } from '@ksmt/terms';
import type { Settings } from './descent.js';
import type { System } from './system.js';

export class Starts {
  private readonly system: System;
  private readonly random: Random;
  private count = 0;
  /** The end of a descent to hop from, and its distance from a solution. */
  private base: Float64Array | undefined;
  private baseDistance = Infinity;

  constructor(system: System, random: Random) {
    this.system = system;
    this.random = random;
  }

  next(): Float64Array {
    const turn = this.count++;
    const { lower } = this.system;
    if (turn === 0) return lower.map((_, j) => this.#central(j));
    if (turn % 2 === 0 && turn > 4 && this.base) return this.#hop(this.base);
    const style = (turn >> 1) % 4;
    if (style === 1) return lower.map((_, j) => this.#simple(j));
    if (style !== 3) return lower.map((_, j) => this.#ordinary(j, 1));
    const spread = Math.log2(turn) / 2;
    const shared = 10 ** (spread * this.#normal());
    const isShared = this.random.next() < 0.5;
    return lower.map((_, j) => this.#ordinary(j, isShared ? shared : 10 ** (spread * this.#normal())));
  }

  /** How to descend from a start. Small values are a sign that the units of the problem are not near 1. */
  settingsFor(x: Float64Array): Settings {
    const small = x.filter((value) => value !== 0 && Math.abs(value) < 1e-3).length;
    const hasSmallRange = this.system.upper.some(
      (upper, j) => Math.max(upper, -this.system.lower[j]) < 1e-2 && x[j] !== 0,
    );
    const chance = hasSmallRange || small > x.length / 4 ? 0.8 : this.count < 4 ? 0 : 0.2;
    const scaling = this.random.next() < chance ? 'natural' : 'plain';
    return { scaling, wide: this.count > 8 && this.random.next() < 0.4 };
  }

  /** Takes note of where a descent ended. The bar that it must pass rises slowly, so that no base is kept for ever. */
  record(x: Float64Array, distance: number): void {
    this.baseDistance *= 1.02;
    if (!(distance < this.baseDistance)) return;
    this.base = x.slice();
    this.baseDistance = distance;
  }

  /** Near the middle of a range, but off it, since symmetry makes gradients vanish. */
  #central(j: number): number {
    const [lower, upper] = [this.system.lower[j], this.system.upper[j]];
    const share = 0.3 + 0.4 * this.random.next();
    if (upper - lower < Infinity) return lower + share * (upper - lower);
    return lower > -Infinity ? lower + 2 * share : upper < Infinity ? upper - 2 * share : 2 * share;
  }

  /** Uniform in a range that is narrow or no wider than chance has it, and otherwise of the given magnitude. */
  #ordinary(j: number, magnitude: number): number {
    const [lower, upper] = [this.system.lower[j], this.system.upper[j]];
    const isUniform = upper - lower < Infinity && (magnitude === 1 || upper - lower < magnitude);
    if (isUniform) return lower + this.random.next() * (upper - lower);
    const offset = magnitude * this.#normal();
    return lower >= 0 ? lower + Math.abs(offset) : upper <= 0 ? upper - Math.abs(offset) : offset;
  }

  #simple(j: number): number {
    const [lower, upper] = [this.system.lower[j], this.system.upper[j]];
    if (upper - lower < Infinity && this.random.next() < 0.7) return this.random.next() < 0.5 ? lower : upper;
    return Math.round(this.#ordinary(j, 1.5));
  }

  /** Shakes all unknowns, or draws a few of them afresh. */
  #hop(base: Float64Array): Float64Array {
    const { lower, upper } = this.system;
    const strength = this.random.next();
    if (this.random.next() < 0.5) {
      const chance = (1 + 0.2 * strength * base.length) / base.length;
      return base.map((value, j) => (this.random.next() < chance ? this.#ordinary(j, 1) : value));
    }
    return base.map((value, j) => {
      const scale = Math.min(upper[j] - lower[j], Math.max(Math.abs(value), 1));
      return value + 0.4 * strength * scale * this.#normal();
    });
  }

  /** Box–Muller. */
  #normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.random.next())) * Math.cos(2 * Math.PI * this.random.next());
  }
}
