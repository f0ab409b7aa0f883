/** The part of the plane that is shown, and where each of its points falls on the page. */
import type { Span } from './bounds.js';
import { between, rectangle, type Point } from './polygon.js';

export const LEFT = 56;
export const TOP = 26;
export const WIDTH = 440;
export const HEIGHT = 440;

/** How far, in pixels, a point may lie from a straight stretch and still be left out of it. */
const FLATNESS = 0.08;

export class Frame {
  readonly xs: Span;
  readonly ys: Span;
  readonly corners: readonly Point[];

  constructor(xs: Span, ys: Span) {
    this.xs = xs;
    this.ys = ys;
    this.corners = rectangle(xs[0], ys[0], xs[1], ys[1]);
  }

  contains([x, y]: Point): boolean {
    return this.xs[0] <= x && x <= this.xs[1] && this.ys[0] <= y && y <= this.ys[1];
  }

  place([x, y]: Point): Point {
    const share = (value: number, [lower, upper]: Span): number => (value - lower) / (upper - lower);
    return [round(LEFT + WIDTH * share(x, this.xs)), round(TOP + HEIGHT * (1 - share(y, this.ys)))];
  }

  /** SVG path data for a line through the points. */
  line(points: readonly Point[]): string {
    const placed = points.map((point) => this.place(point));
    return placed.length < 2 || !placed.flat().every(Number.isFinite) ? '' : `M${straighten(placed).join(' ')}`;
  }

  /** SVG path data for a polygon. */
  area(points: readonly Point[]): string {
    const line = this.line(points);
    return line && `${line}Z`;
  }
}

function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** Drops the points that add nothing to the shape, after Ramer, Douglas and Peucker. */
function straighten(points: readonly Point[]): Point[] {
  const kept = [points[0]];
  const ends = [points.length - 1];
  for (let start = 0; ends.length > 0;) {
    const end = ends.at(-1)!;
    let [farthest, distance] = [end, FLATNESS];
    for (let index = start + 1; index < end; index++) {
      const away = distanceToSegment(points[index], points[start], points[end]);
      if (away > distance) [farthest, distance] = [index, away];
    }
    if (farthest < end) ends.push(farthest);
    else kept.push(points[(start = ends.pop()!)]);
  }
  return kept;
}

function distanceToSegment([x, y]: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0;
  const nearest = between(from, to, Math.min(1, Math.max(0, share)));
  return Math.hypot(x - nearest[0], y - nearest[1]);
}
