/** A clause excludes the points at which all its literals are false: an intersection of half-planes. */
import type { StepLiteral } from '@ksmt/core';
import { opposite, type HalfPlane } from './polygon.js';

export interface Exclusion {
  readonly planes: readonly HalfPlane[];
  /** False if the region lies elsewhere along a third variable, so that the planes show only its shadow. */
  readonly isInSlice: boolean;
}

/** The excluded region, unless a side of it is not linear in the user's variables. */
export function exclusionOf(
  clause: readonly StepLiteral[],
  axes: readonly [string, string?],
  held: ReadonlyMap<string, number>,
): Exclusion | undefined {
  const planes: HalfPlane[] = [];
  let isInSlice = true;
  for (const { linear, premise } of clause) {
    if (!linear && !premise) return undefined;
    if (!linear || linear.relation === '=') continue;
    const below = restrict(linear, axes, held);
    const falsity = { '<': [opposite(below)], '>': [below], '!': [below, opposite(below)] }[linear.relation[0]]!;
    if (below[0] !== 0 || below[1] !== 0) planes.push(...falsity);
    else isInSlice &&= falsity.every(([, , height]) => height <= 0);
  }
  return { planes, isInSlice };
}

/** Where, in the slice, the literal's left side is at most zero. */
function restrict(
  { coefficients, constant }: NonNullable<StepLiteral['linear']>,
  axes: readonly [string, string?],
  held: ReadonlyMap<string, number>,
): HalfPlane {
  const plane: [number, number, number] = [0, 0, constant.toNumber()];
  for (const [name, coefficient] of coefficients) {
    if (axes.includes(name)) plane[axes.indexOf(name)] = coefficient.toNumber();
    else plane[2] += coefficient.toNumber() * (held.get(name) ?? 0);
  }
  return plane;
}
