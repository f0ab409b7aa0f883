/** Polygons cut by half-planes, after Sutherland and Hodgman: every linear shape in the picture is made this way. */

export type Point = readonly [x: number, y: number];

/** The points where a·x + b·y + c ≤ 0. */
export type HalfPlane = readonly [a: number, b: number, c: number];

export function opposite([a, b, c]: HalfPlane): HalfPlane {
  return [-a, -b, -c];
}

export function rectangle(left: number, bottom: number, right: number, top: number): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function clip(polygon: readonly Point[], planes: readonly HalfPlane[]): readonly Point[] {
  return planes.reduce(cut, polygon);
}

/** The part of the half-plane's edge that lies in a convex polygon. */
export function edgeWithin(polygon: readonly Point[], plane: HalfPlane): Point[] {
  return cut(polygon, plane).filter((point) => !polygon.includes(point) || heightOf(plane, point) === 0);
}

export function between(from: Point, to: Point, share: number): Point {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

function heightOf([a, b, c]: HalfPlane, [x, y]: Point): number {
  return a * x + b * y + c;
}

function cut(polygon: readonly Point[], plane: HalfPlane): Point[] {
  const kept: Point[] = [];
  polygon.forEach((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [start, end] = [heightOf(plane, from), heightOf(plane, to)];
    if (start <= 0) kept.push(from);
    if (Math.sign(start) * Math.sign(end) < 0) kept.push(between(from, to, start / (start - end)));
  });
  return kept;
}
