import type { Model, Step } from '@ksmt/core';
import type { Formula } from '@ksmt/terms';
import type { Point } from './polygon.js';

/** One check, as it went. */
export interface Search {
  readonly assertions: readonly Formula[];
  /** What `onStep` was given, in order. */
  readonly steps: readonly Step[];
  readonly model?: Model | undefined;
}

/** A full assignment at which rule (L) was applied. */
export interface Conflict {
  /** The index of the (L) step. */
  readonly step: number;
  readonly point: Point;
}

/** The conflicts as seen along two variables. Several linearisations at one point make one conflict. */
export function conflictsOf(steps: readonly Step[], [across, up]: readonly [string, string?]): Conflict[] {
  const conflicts: Conflict[] = [];
  let [x, y] = [NaN, up === undefined ? 0 : NaN];
  steps.forEach((step, index) => {
    if (step.rule === 'A' && typeof step.value !== 'boolean') {
      if (step.variable === across) x = step.value.toNumber();
      if (step.variable === up) y = step.value.toNumber();
    }
    const last = conflicts.at(-1)?.point;
    const isNew = Number.isFinite(x + y) && (last?.[0] !== x || last[1] !== y);
    if (step.rule === 'L' && isNew) conflicts.push({ step: index, point: [x, y] });
  });
  return conflicts;
}

/** The value that each variable was last given, with truth as 1 and falsity as 0. */
export function lastValues(steps: readonly Step[]): Map<string, number> {
  const values = new Map<string, number>();
  for (const step of steps) {
    if (step.rule !== 'A') continue;
    values.set(step.variable, typeof step.value === 'boolean' ? Number(step.value) : step.value.toNumber());
  }
  return values;
}
