/** The choices of the branch-and-prune. They are made in doubles, since any choice is sound. */
import { holdsZero, middleOf, widthOf, type Interval } from './interval.js';
import type { Form } from './slopes.js';
import type { Box, System } from './system.js';

/** An interval of fewer grid units is down to the rounding errors. */
export const LEAST_WIDTH = 1n << 24n;
/** How much a slope counts beside the uncertainty about it. */
const STEEPNESS_WEIGHT = 0.1;
const LARGE = 1e100;

/** The variable with the greatest shares in the widths of the open conditions, and where to cut it. */
export function chooseSplit(
  system: System,
  box: Box,
  forms: readonly Form[],
): { variable: number; cut: bigint } | undefined {
  const scores = blurs(system, box, forms);
  let best: { variable: number; cut: bigint } | undefined;
  for (const [variable, score] of scores.entries()) {
    const cut = !best || score > scores[best.variable] ? cutOf(box[variable], system.grid.unit) : undefined;
    if (cut !== undefined) best = { variable, cut };
  }
  return best;
}

function blurs({ grid, claim }: System, box: Box, forms: readonly Form[]): number[] {
  const size = (x: Interval): number => Math.min(LARGE, grid.toNumber(widthOf(x)));
  const widths = box.slice(0, claim.dimension).map(size);
  const widest = widths.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  const scores = widths.map(() => 0);
  // A centre is wide where some step has no slopes. Nothing then says which variable is to blame, so the widest is.
  let blind = 1e-3;
  for (const { step } of claim.conditions) {
    if (!holdsZero(box[step]) || claim.steps[step].node.linear) continue;
    const shares = Array.from(forms[step].slopes, ([variable, slope]) => {
      const steepness = Math.min(LARGE, Math.abs(grid.toNumber(middleOf(slope))));
      return { variable, share: (size(slope) + STEEPNESS_WEIGHT * steepness) * widths[variable] };
    });
    const total = shares.reduce((sum, { share }) => sum + share, size(forms[step].centre) + Number.MIN_VALUE);
    for (const { variable, share } of shares) scores[variable] += share / total;
    blind += size(forms[step].centre) / total;
  }
  return scores.map((score, variable) => score + (blind * widths[variable]) / widest);
}

/** At zero or at a squared distance from it if the interval spans many scales, and otherwise in the middle. */
function cutOf(x: Interval, unit: bigint): bigint | undefined {
  const width = widthOf(x);
  if (width < LEAST_WIDTH) return undefined;
  if (x.lower < 0n && x.upper > 0n) return width > unit << 4n ? 0n : middleOf(x);
  const [near, side] = x.lower < 0n ? [-x.upper as bigint, -1n] : [x.lower as bigint, 1n];
  const far = 2n * unit + near + (near * near) / unit;
  if (width === Infinity) return near < unit << 1000n ? side * far : undefined;
  return width > 16n * far ? side * far : middleOf(x);
}

/**
 * Where the parts of a box should have their centres, from 0 at each variable's lower end to 1 at its upper end. It is the
 * centre that gives the best bound (Baumann, "Optimal centered forms", 1988) for the condition that is nearest to failing.
 */
export function chooseCentre({ grid, claim }: System, box: Box, forms: readonly Form[]): Map<number, number> {
  let best = { margin: Infinity, positions: new Map<number, number>() };
  for (const { step, relation } of claim.conditions) {
    if (claim.steps[step].node.linear) continue;
    const value = grid.toNumber(middleOf(forms[step].centre));
    const isWantedHigh = relation.startsWith('>') || (!relation.startsWith('<') && value < 0);
    const positions = new Map<number, number>();
    let spread = 0;
    for (const [variable, slope] of forms[step].slopes) {
      const [least, most] = [grid.toNumber(slope.lower), grid.toNumber(slope.upper)];
      const highest = Math.max(0, Math.min(1, most / (most - least)));
      if (!Number.isNaN(highest)) positions.set(variable, isWantedHigh ? highest : 1 - highest);
      spread += Math.max(-least, most) * grid.toNumber(widthOf(box[variable]));
    }
    const margin = (isWantedHigh ? value : -value) / spread;
    if (margin < best.margin) best = { margin, positions };
  }
  return best.positions;
}

export function centreOf(x: Interval, position: number | undefined): bigint {
  const width = widthOf(x);
  if (position === undefined || typeof width === 'number') return middleOf(x);
  return (x.lower as bigint) + ((width * BigInt(Math.round(64 * position))) >> 6n);
}
