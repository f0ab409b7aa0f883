/**
 * The outline of the set where a test holds, by marching squares. Each crossing is placed by bisection on the test
 * itself rather than by interpolation, so the outline also follows poles, jumps and the edges of a domain. The grid is
 * ringed with points that count as outside, which closes every outline.
 */
import type { Span } from './bounds.js';
import { between, type Point } from './polygon.js';

/** Where an outline crosses a side of the grid: two points close together. */
export interface Crossing {
  readonly inside: Point;
  readonly outside: Point;
  /** The ends of that side, which coincide on the frame. */
  readonly side: readonly [Point, Point];
}

const BISECTIONS = 8;

export function outlines(holds: (x: number, y: number) => boolean, xs: Span, ys: Span, cells: number): Crossing[][] {
  const width = cells + 3;
  const along = ([lower, upper]: Span, line: number): number =>
    lower + ((upper - lower) * Math.min(Math.max(line - 1, 0), cells)) / cells;
  const pointOf = (corner: number): Point => [along(xs, corner % width), along(ys, Math.floor(corner / width))];
  const inside = new Uint8Array(width * width);
  for (let row = 1; row < width - 1; row++) {
    for (let column = 1; column < width - 1; column++) {
      inside[row * width + column] = Number(holds(along(xs, column), along(ys, row)));
    }
  }
  const cross = (side: number): Crossing =>
    bisect(holds, pointOf(Math.floor(side / inside.length)), pointOf(side % inside.length));
  return cycles(links(inside, width)).map((sides) => sides.map(cross));
}

/** For each side that an outline crosses, the next one. A side is numbered by its inner corner, then its outer one. */
function links(inside: Uint8Array, width: number): Map<number, number> {
  const next = new Map<number, number>();
  const offsets = [0, 1, width + 1, width];
  for (let cell = 0; cell < inside.length - width - 1; cell++) {
    const corner = (turn: number): number => cell + offsets[turn & 3];
    for (let leaving = 0; leaving < 4; leaving++) {
      if (!inside[corner(leaving)] || inside[corner(leaving + 1)]) continue;
      let entering = leaving + 2;
      while (!inside[corner(entering)]) entering++;
      const from = corner(leaving) * inside.length + corner(leaving + 1);
      next.set(from, corner(entering) * inside.length + corner(entering - 1));
    }
  }
  return next;
}

function cycles(next: Map<number, number>): number[][] {
  const found: number[][] = [];
  for (const start of next.keys()) {
    const cycle: number[] = [];
    for (let side = start; next.has(side);) {
      const following = next.get(side)!;
      next.delete(side);
      cycle.push(side);
      side = following;
    }
    found.push(cycle);
  }
  return found;
}

function bisect(holds: (x: number, y: number) => boolean, from: Point, to: Point): Crossing {
  let [inside, outside] = [from, to];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = between(inside, outside, 0.5);
    if (holds(...middle)) inside = middle;
    else outside = middle;
  }
  return { inside, outside, side: [from, to] };
}
