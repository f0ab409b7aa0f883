/** A problem in one variable leaves the second axis free, so it shows each atom's left side minus its right side. */
import type { Span } from './bounds.js';
import type { Point } from './polygon.js';
import type { Field } from './slice.js';
import { spanOfSearch } from './window.js';

const SAMPLES = 880;
/** The share of the values at each end that may fall outside the picture, so that a pole doesn't flatten the rest. */
const OUTLIERS = 0.08;

export function graphsOver(fields: readonly Field[], [left, right]: Span): { graphs: Point[][]; ys: Span } {
  const xs = Array.from({ length: SAMPLES + 1 }, (_, index) => left + ((right - left) * index) / SAMPLES);
  const samples = fields.map(({ at }) => xs.map((x): Point => [x, at(x, 0)]));
  const values = Float64Array.from(samples.flat(), ([, y]) => y)
    .filter(Number.isFinite)
    .sort();
  const usual = [OUTLIERS, 1 - OUTLIERS].map((share) => values[Math.floor(share * values.length)]);
  const ys = spanOfSearch([0, ...usual], [-1, 1]);
  return { graphs: samples.flatMap((points) => stretchesWithin(points, ys)), ys };
}

function stretchesWithin(points: readonly Point[], [bottom, top]: Span): Point[][] {
  const stretches: Point[][] = [[]];
  for (const point of points) {
    if (bottom <= point[1] && point[1] <= top) stretches.at(-1)!.push(point);
    else stretches.push([]);
  }
  return stretches;
}
