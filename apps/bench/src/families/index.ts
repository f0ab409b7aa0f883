/** The generated families. Each grows from easy to hard, and is the same on every run. */
import { broyden } from './banded.js';
import { invariants } from './bilinear.js';
import { arm, packing } from './geometry.js';
import { means, taylor } from './inequalities.js';
import { jobShop } from './linear.js';
import { lyapunov } from './lyapunov.js';
import type { Generated } from './script.js';

/** The greatest distance at which so many points fit in the unit square. */
const BEST_DISTANCE = { 3: 1.0353, 4: 1, 5: 0.7071, 6: 0.6009, 8: 0.5176, 10: 0.4213 };

function each<Size>(sizes: readonly Size[], variants: Record<string, (size: Size) => string>): Generated[] {
  return sizes.flatMap((size) =>
    Object.entries(variants).map(([name, make]) => ({ name: `${size}-${name}`, script: make(size) })),
  );
}

export const FAMILIES: Readonly<Record<string, () => Generated[]>> = {
  lyapunov: () =>
    each([8, 32, 128], { plane: (width) => lyapunov(width, 2, 0.05), space: (width) => lyapunov(width, 3, 0.05) }),
  taylor: () => each([2, 5, 9], { exceeded: (degree) => taylor(degree, 1), kept: (degree) => taylor(degree, 2) }),
  kinematics: () => each([2, 3, 5], { within: (links) => arm(links, 0.8), beyond: (links) => arm(links, 1.05) }),
  means: () => each([2, 3, 4], { loose: (count) => means(count, 0.05), tight: (count) => means(count, 0) }),
  packing: () => [
    ...each([5, 6, 8, 10] as const, { roomy: (points) => packing(points, 0.97 * BEST_DISTANCE[points], 'sat') }),
    ...each([3, 4, 5] as const, { crowded: (points) => packing(points, 1.1 * BEST_DISTANCE[points], 'unsat') }),
  ],
  bilinear: () => each([4, 12, 40], { safe: (loops) => invariants(loops, 0), unsafe: (loops) => invariants(loops, 1) }),
  banded: () => each([10, 100, 1000], { narrow: (count) => broyden(count, 1), wide: (count) => broyden(count, 3) }),
  'job-shop': () =>
    each([5, 8, 11], {
      late: (size) => jobShop(size, size, 10 * size),
      early: (size) => jobShop(size, size, 7.5 * size),
    }),
};
