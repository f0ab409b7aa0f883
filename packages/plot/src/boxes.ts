/** The boxes into which a region refutation cut its conjunction, as seen along two variables. */
import type { Step } from '@ksmt/core';
import { EVERYWHERE, type Span } from './bounds.js';
import { rectangle } from './polygon.js';
import type { Scene } from './scene.js';

/** Path data for the boxes that meet the slice or, if none does, for the shadows of all. */
export function outlinesOfBoxes(step: Step, axes: readonly [string, string?], { frame, held }: Scene): string[] {
  if (step.rule !== 'L' || !step.boxes) return [];
  const { variables, ends } = step.boxes;
  const [across, up] = [0, 1].map((axis) => variables.findIndex((name) => name === axes[axis]));
  if (across < 0 && up < 0) return [];
  const isInSlice = (box: ArrayLike<number>): boolean =>
    variables.every((name, i) => {
      const value = held.get(name);
      return value === undefined || (box[2 * i] <= value && value <= box[2 * i + 1]);
    });
  return (ends.some(isInSlice) ? ends.filter(isInSlice) : ends).flatMap((box) => {
    const [left, right] = sideWithin(box, across, frame.xs);
    const [bottom, top] = sideWithin(box, up, frame.ys);
    return left <= right && bottom <= top ? [frame.area(rectangle(left, bottom, right, top))] : [];
  });
}

function sideWithin(box: ArrayLike<number>, variable: number, window: Span): Span {
  const [lower, upper] = variable < 0 ? EVERYWHERE : [box[2 * variable], box[2 * variable + 1]];
  return [Math.max(lower, window[0]), Math.min(upper, window[1])];
}
