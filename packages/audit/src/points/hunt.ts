/**
 * Looks for a solution of a claim, that is, a counterexample to a lemma. Wrong lemmas are seldom wrong by much: a bad
 * rounding shows at a corner, a bad strictness at one of the lemma's own constants or at zero, and a dropped premise or a
 * bad sign somewhere downhill from a random point. So those are the places tried.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import type { Random } from '@ksmt/terms';
import { clamp, meet, middleOf, point, widthOf, type Interval } from '../boxes/interval.js';
import type { Box, System } from '../boxes/system.js';
import { descend } from './descent.js';
import { solutionAt, solutionNear, type Solution } from './solution.js';

export class Hunt {
  private readonly system: System;
  private readonly random: Random;
  private readonly bounds: readonly Interval[];
  /** For each variable, the exact values at which a condition on it alone changes, and 0 and ±1. */
  private readonly landmarks: readonly Rational[][];

  /** `root` holds every solution. */
  constructor(system: System, root: Box, random: Random) {
    this.system = system;
    this.random = random;
    this.bounds = root.slice(0, system.claim.dimension);
    const landmarks = this.bounds.map(() => [Rational.ZERO, Rational.ONE, Rational.ONE.neg()]);
    for (const { node, operands } of system.claim.steps) {
      if (node.kind !== 'sum' || operands.length !== 1 || operands[0] >= landmarks.length) continue;
      landmarks[operands[0]].push(node.constant.div(node.summands[0].coefficient).neg());
    }
    this.landmarks = landmarks.map((all, i) =>
      all.filter((mark) => meet(system.grid.fromRational(mark), this.bounds[i])),
    );
  }

  /** Descends from the middle of a box. */
  within(box: Box, limit: number): Solution | undefined {
    return this.from(box.slice(0, this.bounds.length).map(middleOf), this.bounds, limit);
  }

  /** Tries random starts until the meter reaches the limit, and at least one. */
  anywhere(limit: number): Solution | undefined {
    do {
      const share = this.random.next();
      const marks = this.landmarks.map((all) =>
        this.random.next() < 1.5 * share ? all.at(this.random.below(all.length)) : undefined,
      );
      const start = marks.map((mark, i) =>
        mark ? middleOf(this.system.grid.fromRational(mark)) : this.sample(this.bounds[i]),
      );
      const bounds = this.bounds.map((side, i) => (marks[i] && this.random.next() < share ? point(start[i]) : side));
      const found = solutionAt(this.system, this.snap(start)) ?? this.from(start, bounds, limit);
      if (found) return found;
    } while (this.system.meter.spent < limit);
    return undefined;
  }

  private from(start: readonly bigint[], bounds: readonly Interval[], limit: number): Solution | undefined {
    const { system } = this;
    const { steps } = system.claim;
    let reached = descend(system, start, bounds, limit);
    if (bounds.some((_, i) => steps[i].node.integer)) {
      const whole = reached.point.map((value, i) =>
        steps[i].node.integer ? this.roundAtRandom(value, bounds[i]) : value,
      );
      reached = descend(
        system,
        whole,
        bounds.map((side, i) => (steps[i].node.integer ? point(whole[i]) : side)),
        limit,
      );
    }
    // A solution that is a single point is mostly a simple one, which the descent only approaches.
    const simple = solutionAt(
      system,
      reached.point.map((value) => this.simplify(value)),
    );
    if (simple || !reached.converged) return simple;
    const exact = this.snap(reached.point);
    const movable = exact.map((value, i) => !steps[i].node.integer && !this.landmarks[i].includes(value));
    return solutionNear(system, exact, movable);
  }

  private roundAtRandom(value: bigint, bounds: Interval): bigint {
    const { grid } = this.system;
    const shifted = value + grid.fromNumber(this.random.next());
    return clamp(grid.integersIn(point(shifted)).upper as bigint, bounds);
  }

  /** Grid points as rationals. One that is next to a landmark stands for it. */
  private snap(at: readonly bigint[]): Rational[] {
    const { grid } = this.system;
    return at.map((value, i) => {
      const nearby = { lower: value - 256n, upper: value + 256n };
      return this.landmarks[i].find((mark) => meet(grid.fromRational(mark), nearby)) ?? grid.toRational(value);
    });
  }

  private simplify(value: bigint): Rational {
    const { grid, meter } = this.system;
    const radius = grid.unit >> 24n;
    meter.spend(20);
    return simplestBetween(grid.toRational(value - radius), grid.toRational(value + radius));
  }

  /** An end, a uniform point, or one at a random scale from the point nearest to zero. */
  private sample(x: Interval): bigint {
    const { grid } = this.system;
    const choice = this.random.next();
    const end = choice < 0.1 ? x.lower : x.upper;
    if (choice < 0.2 && typeof end === 'bigint') return end;
    const width = widthOf(x);
    if (choice < 0.8 && typeof width === 'bigint')
      return (x.lower as bigint) + ((width * BigInt(this.random.below(1 << 16))) >> 16n);
    const scale = Math.round(40 * (2 * this.random.next() - 1) ** 5);
    const step = (grid.unit * BigInt(1 + this.random.below(64))) << BigInt(scale - 4);
    const origin = clamp(0n, x);
    const isDown = origin === x.upper || (origin !== x.lower && this.random.next() < 0.5);
    return clamp(isDown ? origin - step : origin + step, x);
  }
}
