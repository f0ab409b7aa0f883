/**
 * Branch and prune. A box is narrowed by propagation and by each condition's slope form, and what is left is split in two.
 * If no box is left the claim has no solution. The box in hand when the effort is spent, or when it is too small to
 * split, is the place to look for one.
 */
import { centreOf, chooseCentre, chooseSplit, LEAST_WIDTH } from './branching.js';
import { add, allButOne, point, subtract, WHOLE, widthOf, ZERO, type Interval } from './interval.js';
import { narrow, narrowBackwards, narrowByConditions, narrowForwards, quotient } from './narrowing.js';
import { expand, type Form } from './slopes.js';
import { respectsStrictness } from './strictness.js';
import type { Box, System } from './system.js';

const PROPAGATION_ROUNDS = 12;

/** A box that holds every solution of the claim, or undefined if propagation shows that it has none. */
export function propagate(system: System): Box | undefined {
  const box = system.claim.steps.map(() => WHOLE);
  for (let round = 0; round < PROPAGATION_ROUNDS; round++) {
    const before = [...box];
    if (!narrowForwards(system, box) || !narrowByConditions(system, box) || !narrowBackwards(system, box))
      return undefined;
    if (!hasShrunk(before, box)) break;
  }
  return respectsStrictness(system, box) ? box : undefined;
}

export class BranchAndPrune {
  /** Together these hold every solution that the root does. */
  private readonly open: { box: Box; positions: ReadonlyMap<number, number> }[];
  private readonly system: System;

  constructor(system: System, root: Box) {
    this.system = system;
    this.open = [{ box: [...root], positions: new Map() }];
  }

  /** Works until the meter reaches the limit or a box is too small to split. Undefined once no box is left. */
  run(limit: number): { box: Box; isStuck: boolean } | undefined {
    const { system, open } = this;
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const { box, positions } = top;
      if (system.meter.spent >= limit) return { box, isStuck: false };
      const before = box.slice(0, system.claim.dimension);
      const forms = prune(
        system,
        box,
        before.map((side, variable) => centreOf(side, positions.get(variable))),
      );
      const parts = !forms ? [] : hasShrunk(before, box) ? [box] : split(system, box, forms);
      if (!parts) return { box, isStuck: true };
      const next = forms ? chooseCentre(system, box, forms) : positions;
      open.splice(-1, 1, ...parts.map((part) => ({ box: part, positions: next })));
    }
    return undefined;
  }
}

function prune(system: System, box: Box, centre: readonly bigint[]): Form[] | undefined {
  const forms = expand(system, box, centre);
  const isLeft =
    forms &&
    narrowByConditions(system, box) &&
    system.claim.conditions.every(({ step }) => narrowByForm(system, box, box[step], forms[step], centre)) &&
    narrowBackwards(system, box) &&
    respectsStrictness(system, box);
  return isLeft ? forms : undefined;
}

/** Solves value = centre + Σ slope·offset for each offset: a step of the interval Newton method. */
function narrowByForm(system: System, box: Box, value: Interval, form: Form, centre: readonly bigint[]): boolean {
  const { grid } = system;
  system.meter.spend(8 * system.cost * form.slopes.size);
  const slopes = [...form.slopes];
  const parts = slopes.map(([variable, slope]) =>
    grid.multiply(slope, subtract(box[variable], point(centre[variable]))),
  );
  const others = allButOne(parts, ZERO, add);
  const rest = subtract(value, form.centre);
  return slopes.every(([variable, slope], i) => {
    const offset = quotient(grid, subtract(rest, others[i]), slope);
    return narrow(system, box, variable, add(offset, point(centre[variable])));
  });
}

/** The half nearer to zero is last, and so is searched first: an unbounded search must not run off. */
function split(system: System, box: Box, forms: readonly Form[]): Box[] | undefined {
  const choice = chooseSplit(system, box, forms);
  if (!choice) return undefined;
  const { variable, cut } = choice;
  const above = { lower: system.claim.steps[variable].node.integer ? cut + 1n : cut, upper: Infinity };
  const below = { lower: -Infinity, upper: cut };
  return (cut < 0n ? [below, above] : [above, below]).flatMap((half) => {
    const part = [...box];
    return narrow(system, part, variable, half) ? [part] : [];
  });
}

/** Whether some range has lost an infinite end, or half its width. */
function hasShrunk(before: readonly Interval[], after: readonly Interval[]): boolean {
  return before.some((old, step) => {
    const width = widthOf(old);
    if (typeof width === 'bigint') return width > LEAST_WIDTH && widthOf(after[step]) < width >> 1n;
    return typeof old.lower !== typeof after[step].lower || typeof old.upper !== typeof after[step].upper;
  });
}
