/** Numbers for the words of a tree: short ones, which also are where inequalities tend to be tight. */
import type { Interval } from '@ksmt/check/kernel';
import { cutPoint } from '@ksmt/linearise';

export const widthOf = ({ low, high }: Interval): number => high - low;

/** A number between two others, in either order, with as few digits as their middle can be rounded to. */
export function shortestBetween(first: number, second: number): number {
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  if (low <= 0 && high >= 0) return 0;
  const middle = low / 2 + high / 2;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(middle.toPrecision(digits));
    if (low <= short && short <= high) return short;
  }
  return middle;
}

/** Where to cut a side in two, unless it is too thin for that to tell anything new. */
export function middleOf(side: Interval, isInteger: boolean): number | undefined {
  const { low, high } = side;
  if (!(high - low > 1e-15 * Math.min(Math.abs(low), Math.abs(high)) + 1e-60)) return undefined;
  const middle = cutPoint(low, high);
  if (isInteger) return Math.abs(middle) < Number.MAX_SAFE_INTEGER ? Math.min(Math.floor(middle), high - 1) : undefined;
  const play = Math.min(middle - low, high - middle) / 6;
  return play > 0 && Math.abs(middle) < 1e300 ? shortestBetween(middle - play, middle + play) : undefined;
}
