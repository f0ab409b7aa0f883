/**
 * Branch and prune. A box is narrowed by propagation and by each condition's slope form, and what is left is split along
 * the variable that blurs the conditions most. If no box is left the claim has no solution. The boxes that remain when
 * the effort is spent, or that are too small to split, are the places to look for one.
 */
import { add, allButOne, holdsZero, middleOf, point, subtract, widthOf } from './interval.js';
import { WHOLE, ZERO, type Interval } from './interval.js';
import { narrow, narrowBackwards, narrowByConditions, narrowForwards, quotient } from './narrowing.js';
import { expand, type Form } from './slopes.js';
import type { Box, System } from './system.js';

const PROPAGATION_ROUNDS = 12;

export class BranchAndPrune {
  /** Holds every solution. */
  readonly root: Box;
  /** Together these hold every solution. The last is the most promising. */
  readonly open: Box[] = [];
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.root = system.claim.steps.map(() => WHOLE);
    if (this.propagate(this.root)) this.open.push([...this.root]);
  }

  /** Works until no box is open, the meter reaches the limit, or the last box is too small to split. */
  run(limit: number): 'refuted' | 'paused' | 'stuck' {
    for (let box = this.open.at(-1); box; box = this.open.at(-1)) {
      if (this.system.meter.spent >= limit) return 'paused';
      const before = box.slice(0, this.system.claim.dimension);
      const forms = this.prune(box);
      const parts = !forms ? [] : hasShrunk(before, box) ? [box] : this.split(box, forms);
      if (!parts) return 'stuck';
      this.open.splice(-1, 1, ...parts);
    }
    return 'refuted';
  }

  private propagate(box: Box): boolean {
    const { system } = this;
    for (let round = 0; round < PROPAGATION_ROUNDS; round++) {
      const before = [...box];
      if (!narrowForwards(system, box) || !narrowByConditions(system, box) || !narrowBackwards(system, box))
        return false;
      if (!hasShrunk(before, box)) break;
    }
    return true;
  }

  private prune(box: Box): Form[] | undefined {
    const { system } = this;
    const centre = box.slice(0, system.claim.dimension).map(middleOf);
    const forms = expand(system, box, centre);
    const isLeft =
      forms &&
      narrowByConditions(system, box) &&
      system.claim.conditions.every(({ step }) => this.narrowByForm(box, box[step], forms[step], centre)) &&
      narrowBackwards(system, box);
    return isLeft ? forms : undefined;
  }

  /** Solves value = centre + Σ slope·offset for each offset: a step of the interval Newton method. */
  private narrowByForm(box: Box, value: Interval, form: Form, centre: readonly bigint[]): boolean {
    const { grid, meter, cost } = this.system;
    meter.spend(8 * cost * form.slopes.size);
    const slopes = [...form.slopes];
    const parts = slopes.map(([variable, slope]) =>
      grid.multiply(slope, subtract(box[variable], point(centre[variable]))),
    );
    const others = allButOne(parts, ZERO, add);
    const rest = subtract(value, form.centre);
    return slopes.every(([variable, slope], i) => {
      const offset = quotient(grid, subtract(rest, others[i]), slope);
      return narrow(this.system, box, variable, add(offset, point(centre[variable])));
    });
  }

  private split(box: Box, forms: readonly Form[]): Box[] | undefined {
    const scores = this.blurs(box, forms);
    let best: { variable: number; cut: bigint } | undefined;
    for (let variable = 0; variable < scores.length; variable++) {
      const cut = this.cutOf(box[variable]);
      if (cut !== undefined && (!best || scores[variable] > scores[best.variable])) best = { variable, cut };
    }
    if (!best) return undefined;
    const { variable, cut } = best;
    const { lower, upper } = box[variable];
    const gap = this.system.claim.steps[variable].node.integer ? 1n : 0n;
    const halves = [
      { lower: cut + gap, upper },
      { lower, upper: cut },
    ];
    // The half nearer to zero comes first, so that an unbounded search does not run off.
    return (cut < 0n ? halves.reverse() : halves).flatMap((half) => {
      const part = [...box];
      return narrow(this.system, part, variable, half) ? [part] : [];
    });
  }

  /** For each variable, its shares in the widths of the conditions that are not yet sure to hold. */
  private blurs(box: Box, forms: readonly Form[]): number[] {
    const { grid, claim } = this.system;
    const size = (x: Interval): number => Math.min(1e100, grid.toNumber(widthOf(x)));
    const widths = box.slice(0, claim.dimension).map(size);
    const widest = widths.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
    const scores = widths.map((width) => (1e-3 * width) / widest);
    for (const { step } of claim.conditions) {
      if (!holdsZero(box[step]) || claim.steps[step].node.linear) continue;
      const shares = [...forms[step].slopes].map(([variable, slope]) => {
        const steepness = Math.min(1e100, Math.abs(grid.toNumber(middleOf(slope))));
        return { variable, share: (size(slope) + STEEP * steepness) * widths[variable] };
      });
      const total = shares.reduce((sum, { share }) => sum + share, size(forms[step].centre) + Number.MIN_VALUE);
      for (const { variable, share } of shares) scores[variable] += share / total;
      // A centre is wide where some step has no slopes, and then nothing says which variable is to blame.
      const blind = size(forms[step].centre) / total;
      if (blind > 0.01) widths.forEach((width, variable) => (scores[variable] += (blind * width) / widest));
    }
    return scores;
  }

  /** Where to split, unless the interval is down to the last digits of the grid, or far out. */
  private cutOf(x: Interval): bigint | undefined {
    const { unit } = this.system.grid;
    if (widthOf(x) < 1n << 24n) return undefined;
    if (x.lower < 0n && x.upper > 0n && widthOf(x) > unit << 4n) return 0n;
    const near = middleOf(x.lower < 0n ? { lower: -Infinity, upper: x.upper } : { lower: x.lower, upper: Infinity });
    const size = near < 0n ? -near : near;
    const far = (2n * unit + size + (size * size) / unit) * (x.lower < 0n ? -1n : 1n);
    if (widthOf(x) === Infinity) return size < unit << 1000n ? far : undefined;
    return x.lower < 16n * far && 16n * far < x.upper ? far : middleOf(x);
  }
}
const STEEP = 0.1;

/** Whether some range has lost an infinite end, or half its width. */
function hasShrunk(before: readonly Interval[], after: readonly Interval[]): boolean {
  return before.some((old, step) => {
    const [was, is] = [widthOf(old), widthOf(after[step])];
    if (typeof was === 'bigint') return was > 1n << 24n && is < was >> 1n;
    return typeof old.lower !== typeof after[step].lower || typeof old.upper !== typeof after[step].upper;
  });
}
