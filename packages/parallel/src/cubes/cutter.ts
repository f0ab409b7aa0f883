/** Chooses where to cut a cube. Any choice is sound, since the two sides of a split cover everything. */
import type { Cube, Split } from './cube.js';
import { survey, type Axis, type Problem } from './survey.js';

/** Up to so many free dimensions, halving each one a few times is within reach. */
const FEW = 12;
/** Beside the middle, where symmetric problems have their hardest point, which would then lie in every part. */
const CUT_AT = 0.47;
/** A bounded range this wide stands for none. */
const VAST = 1e6;

export class Cutter {
  /** Whether the problem is a search through a box of few dimensions, whose parts take about a part of the work each. */
  readonly isBox: boolean;
  /** Whether any variable stands in more than sums and constant multiples. */
  readonly isCurved: boolean;
  private readonly axes: readonly Axis[];

  constructor(check: Problem) {
    const axes = survey(check).filter(({ lower, upper }) => lower < upper);
    this.isCurved = axes.some(({ isCurved }) => isCurved);
    const free = axes.filter(({ isCurved, isDefined }) => isCurved && !isDefined);
    const bounded = free.filter(isBounded);
    this.isBox = bounded.length > 0 && free.length <= FEW && 2 * bounded.length >= free.length;
    const switches = axes.filter(({ sort }) => sort === 'Bool');
    const chosen = this.isBox ? bounded : free.length + switches.length > 0 ? [...switches, ...free] : axes;
    this.axes = chosen.sort((a, b) => b.uses - a.uses);
  }

  /** On the variable that has been cut least, and of those the most used. Undefined if no variable has room left. */
  splitOf(cube: Cube): Split | undefined {
    const cutsOf = (axis: Axis): Cube => cube.filter(({ variable }) => variable === axis.name);
    for (let cuts = 0; cuts <= cube.length; cuts++) {
      for (const axis of this.axes) {
        const split = cutsOf(axis).length === cuts && splitOn(axis, cutsOf(axis));
        if (split) return split;
      }
    }
    return undefined;
  }
}

function isBounded({ lower, upper }: Pick<Axis, 'lower' | 'upper'>): boolean {
  return upper - lower < VAST;
}

function splitOn(axis: Axis, cuts: Cube): Split | undefined {
  if (axis.sort === 'Bool') return cuts.length === 0 ? { variable: axis.name } : undefined;
  let { lower, upper } = axis;
  for (const { at, isAbove } of cuts) {
    if (isAbove) lower = Number(at) + (axis.sort === 'Int' ? 1 : 0);
    else upper = Number(at);
  }
  const point = pointIn(lower, upper, cuts.length === 0);
  const at = axis.sort === 'Int' ? Math.floor(point) : point;
  return lower <= at && at < upper && Number.isFinite(at) ? { variable: axis.name, at: String(at) } : undefined;
}

/** A short decimal. Without bounds the sign comes first, and with it the case of zero; then sizes that grow. */
function pointIn(lower: number, upper: number, isFirst: boolean): number {
  if (isBounded({ lower, upper })) {
    const places = Math.min(Math.max(2 - Math.floor(Math.log10(upper - lower)), 0), 100);
    const point = Number((lower + CUT_AT * (upper - lower)).toFixed(places));
    return point > lower ? point : NaN;
  }
  if (isFirst && lower <= 0 && 0 < upper) return 0;
  return Math.abs(lower) < Math.abs(upper) ? lower + 1 + 3 * Math.abs(lower) : upper - 1 - 3 * Math.abs(upper);
}
