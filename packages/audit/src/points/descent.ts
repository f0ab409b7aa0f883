/**
 * Newton's method towards a solution of a claim. Each step is the shortest that would meet the equations and carry the
 * violated inequalities just past zero. Directions are doubles, but the point and the residuals live on the grid, so
 * the descent can enter a sliver that is thinner than the gap between two doubles.
 */
import { clamp, middleOf, point, WHOLE, type Interval } from '../boxes/interval.js';
import { expand, type Form } from '../boxes/slopes.js';
import type { System } from '../boxes/system.js';
import { shortestSolution } from './matrix.js';

const MAX_STEPS = 40;
const PATIENCE = 4;

/** A condition that the point misses: the change of value that it wants, and its gradient. */
interface Miss {
  readonly change: number;
  readonly gradient: number[];
}

/** The best point reached within the bounds, and whether it seems to be a solution. */
export function descend(
  system: System,
  start: readonly bigint[],
  bounds: readonly Interval[],
  limit: number,
): { point: readonly bigint[]; converged: boolean } {
  let best = { point: start, distance: Infinity };
  let current = start;
  for (let step = 0, stalls = 0; step < MAX_STEPS && stalls < PATIENCE; step++) {
    const misses = missesAt(system, current);
    if (misses?.length === 0) return { point: current, converged: true };
    const distance =
      misses?.reduce((sum, miss) => sum + Math.abs(miss.change) / Math.hypot(...miss.gradient), 0) ?? NaN;
    stalls = distance < 0.8 * best.distance ? 0 : stalls + 1;
    if (distance < best.distance) best = { point: current, distance };
    if (system.meter.spent > limit) break;
    const previous = current;
    if (misses && !(distance > 4 * best.distance)) current = advance(system, current, misses, bounds);
    else current = current.map((value, i) => (value + best.point[i]) >> 1n);
    if (current.every((value, i) => value === previous[i])) break;
  }
  return { point: best.point, converged: false };
}

/** Undefined outside the domain. Equations come first, since rows that depend on earlier ones are left out. */
function missesAt(system: System, at: readonly bigint[]): Miss[] | undefined {
  const { claim, grid } = system;
  const forms = expand(
    system,
    claim.steps.map((_, step) => (step < at.length ? point(at[step]) : WHOLE)),
    at,
  );
  if (!forms) return undefined;
  const noise = 1n << BigInt(grid.places >> 3);
  const misses: Miss[] = [];
  for (const { step, relation } of claim.conditions) {
    const value = middleOf(forms[step].centre);
    const side = relation === '=' ? 0n : relation.startsWith('<') || (relation === '!=' && value < 0n) ? -1n : 1n;
    const isStrict = relation === '<' || relation === '>' || relation === '!=';
    if (side === 0n ? -noise <= value && value <= noise : value * side >= (isStrict ? noise : -2n)) continue;
    const target = side === 0n ? 0n : side * (noise << BigInt(grid.places >> 2)) - (value >> 10n);
    const miss = { change: grid.toNumber(target - value), gradient: gradientOf(system, forms[step]) };
    if (side === 0n) misses.unshift(miss);
    else misses.push(miss);
  }
  return misses;
}

function gradientOf({ claim, grid }: System, form: Form): number[] {
  const gradient = new Array<number>(claim.dimension).fill(0);
  for (const [variable, slope] of form.slopes) gradient[variable] = grid.toNumber(middleOf(slope));
  return gradient;
}

/** A variable that sits on a bound and would be pushed through it is held, and the step is found again without it. */
function advance(system: System, at: readonly bigint[], misses: Miss[], bounds: readonly Interval[]): bigint[] {
  const held = bounds.map(({ lower, upper }) => lower === upper);
  for (let attempt = 0; ; attempt++) {
    system.meter.spend((misses.length ** 2 * at.length) / 100 + 2 * at.length);
    const rows = misses.map(({ gradient }) => gradient.map((slope, i) => (held[i] ? 0 : slope)));
    const step = shortestSolution(
      rows,
      misses.map(({ change }) => change),
    );
    const blocked = step.map((change, i) => change !== 0 && at[i] === (change < 0 ? bounds[i].lower : bounds[i].upper));
    if (attempt < 3 && blocked.includes(true)) blocked.forEach((is, i) => (held[i] ||= is));
    else
      return step.map((change, i) =>
        clamp(at[i] + (Number.isFinite(change) ? system.grid.fromNumber(change) : 0n), bounds[i]),
      );
  }
}
