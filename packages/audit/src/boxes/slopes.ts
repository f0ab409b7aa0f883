/**
 * Slope forms (Krawczyk and Neumaier, "Interval slopes for rational functions and associated centered forms", 1985).
 * At each solution x in a box, a step's value is c + Σ sᵢ·(xᵢ - centreᵢ) for some c and sᵢ in its form's intervals. What
 * this overestimates falls with the square of the box's width, and the box may be unbounded. The chain rule only compares
 * two values of each operand, never the path between them, so it may use ranges that the conditions have narrowed.
 */
import type { ProductNode } from '@ksmt/terms';
import { FUNCTIONS } from './functions.js';
import type { Grid } from './grid.js';
import { add, hull, meet, negate, point, subtract, ZERO, type Interval } from './interval.js';
import { narrow } from './narrowing.js';
import type { Box, System } from './system.js';

export interface Form {
  readonly centre: Interval;
  /** By variable; absent ones are zero. */
  readonly slopes: ReadonlyMap<number, Interval>;
}

/** The form of every step around a point, narrowing the box on the way. Undefined if it has no solution. */
export function expand(system: System, box: Box, centre: readonly bigint[]): Form[] | undefined {
  const { grid, claim } = system;
  const offsets = centre.map((value, variable) => subtract(box[variable], point(value)));
  const forms: Form[] = centre.map((value, i) => ({ centre: point(value), slopes: new Map([[i, grid.one]]) }));
  for (let step = claim.dimension; step < claim.steps.length; step++) {
    const { operands } = claim.steps[step];
    const ranges = operands.map((operand) => box[operand]);
    if (!narrow(system, box, step, system.rangeOf(step, ranges))) return undefined;
    const chained = chain(
      system,
      step,
      ranges,
      operands.map((operand) => forms[operand]),
    );
    const form = chained ?? { centre: box[step], slopes: new Map() };
    let range = form.centre;
    for (const [variable, slope] of form.slopes) range = add(range, grid.multiply(slope, offsets[variable]));
    if (!narrow(system, box, step, range)) return undefined;
    forms.push(form);
  }
  return forms;
}

function chain(system: System, step: number, ranges: Interval[], forms: Form[]): Form | undefined {
  const centres = forms.map(({ centre }) => centre);
  const partials = partialSlopes(system, step, ranges, centres);
  const centre = partials && system.rangeOf(step, centres);
  if (!partials || !centre) return undefined;
  const slopes = new Map<number, Interval>();
  forms.forEach((form, i) => {
    system.meter.spend(system.cost * 2 * form.slopes.size);
    for (const [variable, inner] of form.slopes) {
      const part = system.grid.multiply(partials[i], inner);
      const earlier = slopes.get(variable);
      slopes.set(variable, earlier ? add(earlier, part) : part);
    }
  });
  return { centre, slopes };
}

/** Slopes in each operand, between a point of the ranges and one of the centres. */
function partialSlopes(
  system: System,
  step: number,
  ranges: Interval[],
  centres: Interval[],
): readonly Interval[] | undefined {
  const { grid } = system;
  const { node } = system.claim.steps[step];
  if (node.kind === 'sum') return system.numbers[step];
  const both = ranges.map((range, i) => hull(range, centres[i]));
  if (!system.isInside(step, both)) return undefined;
  if (node.kind === 'product') return productSlopes(grid, node, ranges, centres);
  if (node.kind !== 'apply') return undefined;
  system.meter.spend(system.cost * 40);
  const { range, slopes } = FUNCTIONS[node.name];
  if (node.name !== 'sqrt') return slopes(grid, both[0], both[1]);
  return [grid.invert(add(range(grid, ranges[0], ZERO), range(grid, centres[0], ZERO)))];
}

/** The factors move from their centres one after another. */
function productSlopes(grid: Grid, { factors }: ProductNode, ranges: Interval[], centres: Interval[]): Interval[] {
  let moved = grid.one;
  const slopes = factors.map(({ exponent }, i) => {
    const slope = grid.multiply(moved, powerSlope(grid, ranges[i], centres[i], exponent));
    if (i + 1 < factors.length) moved = grid.multiply(moved, grid.power(ranges[i], exponent));
    return slope;
  });
  let waiting = grid.one;
  for (let i = factors.length - 1; i > 0; i--) {
    waiting = grid.multiply(waiting, grid.power(centres[i], factors[i].exponent));
    slopes[i - 1] = grid.multiply(slopes[i - 1], waiting);
  }
  return slopes;
}

/** Holds (xⁿ - cⁿ) / (x - c). */
function powerSlope(grid: Grid, x: Interval, c: Interval, exponent: number): Interval {
  if (exponent === 1) return grid.one;
  if (exponent === 2) return add(x, c);
  if (exponent < 0) {
    const [u, v] = [grid.invert(x), grid.invert(c)];
    return grid.multiply(negate(grid.multiply(u, v)), powerSlope(grid, u, v, -exponent));
  }
  const derivative = grid.multiply(point(BigInt(exponent) * grid.unit), grid.power(hull(x, c), exponent - 1));
  if (exponent > 16) return derivative;
  let sum = grid.one;
  for (let k = 1; k < exponent; k++) sum = add(grid.multiply(sum, c), grid.power(x, k));
  return meet(sum, derivative) ?? derivative;
}
