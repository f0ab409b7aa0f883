/**
 * Follows a track through the times that a leg may take. What is left are the pieces whose tubes meet the target, before
 * the time at which every solution has broken an invariant.
 */
import type { Box, Piece } from '@ksmt/ode';
import type { Meter } from '@ksmt/terms';
import type { Duty } from '../legs.js';
import { gather, scaleAt, widthAt } from '../space.js';
import type { Track } from '../tracks.js';

/** How often one step may be halved in all, and how deep for the sake of the tube alone. */
const HALVINGS = 40;
const TUBE_DEPTH = 3;

export class Sweep {
  /** Holds the solutions at all the times, and those of them that are in the target. Both start empty. */
  readonly reach: Box;
  readonly hits: Box;
  /** The first and the last time of a hit. */
  earliest = Infinity;
  latest = -Infinity;
  /** The duty that ended it, if one did. */
  broken: Duty | undefined;
  /** Set if the track gave out, so that nothing is known of later times. */
  obstacle: Track['obstacle'] | undefined;
  steps = 0;
  private readonly target: Box;
  private readonly duties: readonly Duty[];
  private readonly meter: Meter;
  private halvings = 0;

  constructor(target: Box, duties: readonly Duty[], meter: Meter) {
    this.target = target;
    this.duties = duties;
    this.meter = meter;
    this.reach = target.map((_, at) => (at % 2 === 0 ? Infinity : -Infinity));
    this.hits = this.reach.slice();
  }

  /** `open` has the positions that the sweep is to learn about. */
  run(track: Track, from: number, to: number, open: readonly number[], maxSteps: number): void {
    let [reached, isLost] = [-1, false];
    for (const piece of track.upTo(to, maxSteps)) {
      this.steps++;
      this.halvings = 0;
      if (piece.from < from && this.duties.length > 0) this.visit(piece.within(0, from), false, 0);
      if (piece.to >= from && !this.broken) this.visit(piece.within(from, to), true, 0);
      reached = piece.to;
      if (this.broken || (isLost = this.isLost(piece, track.start, open))) break;
    }
    if (this.broken || reached >= to) return;
    this.obstacle = isLost ? 'growth' : track.obstacle;
    this.record(
      this.target.map((_, at) => (at % 2 === 0 ? -Infinity : Infinity)),
      Math.max(from, reached),
      to,
    );
  }

  /** The enclosure has grown over the whole target, and will hardly shrink again. */
  private isLost({ last }: Piece, start: Box, open: readonly number[]): boolean {
    const { target } = this;
    const isSwollen = (i: number): boolean => widthAt(last, i) > 4 * widthAt(start, i) + 1e-3;
    const covers = (i: number): boolean => last[2 * i] <= target[2 * i] && last[2 * i + 1] >= target[2 * i + 1];
    return (
      open.some(
        (i) => isSwollen(i) && widthAt(last, i) > 1e6 * scaleAt(start, i) && last[2 * i] < 0 && last[2 * i + 1] > 0,
      ) ||
      (open.length > 0 && open.every(covers) && open.some(isSwollen))
    );
  }

  private visit(piece: Piece, mayEnd: boolean, depth: number): void {
    this.meter.spend(2 + this.duties.length);
    const doubtful = this.duties.filter(
      ({ condition, places }) => condition.truthOn(gather(piece.tube, places)) !== true,
    );
    const isBrokenOn = (box: Box): Duty | undefined =>
      doubtful.find(({ condition, places }) => condition.truthOn(gather(box, places)) === false);
    if ((this.broken = isBrokenOn(piece.first))) return;
    const isWorthHalving =
      this.halvings < HALVINGS &&
      (doubtful.some(({ places }) => places.some((i) => isSmeared(piece, i))) ||
        (mayEnd && this.isLoose(piece, depth)));
    const halves = isWorthHalving ? piece.halves() : [];
    if (halves.length === 0) {
      if (mayEnd) this.record(piece.tube, piece.from, piece.to);
      this.broken = isBrokenOn(piece.last);
      return;
    }
    this.halvings++;
    this.meter.spend(10 + piece.tube.length ** 2 / 4);
    for (const half of halves) if (!this.broken) this.visit(half, mayEnd, depth + 1);
  }

  /** Whether the tube crosses a side of the target, or stands out from its own ends, for want of a finer time. */
  private isLoose(piece: Piece, depth: number): boolean {
    const { target, hits } = this;
    const { tube, first, last } = piece;
    if (!meets(tube, target)) return false;
    for (let i = 0, at = 0; at < tube.length; i++, at += 2) {
      const crosses = tube[at] < target[at] || tube[at + 1] > target[at + 1];
      if (crosses && isSmeared(piece, i)) return true;
      const [lower, upper] = [
        Math.min(first[at], last[at], hits[at]),
        Math.max(first[at + 1], last[at + 1], hits[at + 1]),
      ];
      if (depth < TUBE_DEPTH && Math.max(lower - tube[at], tube[at + 1] - upper) > 0.05 * (upper - lower) + 1e-9)
        return true;
    }
    return false;
  }

  private record(tube: Box, from: number, to: number): void {
    const isHit = meets(tube, this.target);
    for (const box of isHit ? [this.reach, this.hits] : [this.reach]) {
      for (let at = 0; at < tube.length; at += 2) {
        box[at] = Math.min(box[at], tube[at]);
        box[at + 1] = Math.max(box[at + 1], tube[at + 1]);
      }
    }
    if (isHit) [this.earliest, this.latest] = [Math.min(this.earliest, from), Math.max(this.latest, to)];
  }
}

/** Whether the width of a variable's tube comes from the passing of time, more than from the starts. */
function isSmeared({ tube, first, last }: Piece, i: number): boolean {
  return widthAt(tube, i) > 1.25 * Math.max(widthAt(first, i), widthAt(last, i)) + 1e-6 * scaleAt(tube, i);
}

function meets(a: Box, b: Box): boolean {
  for (let at = 0; at < a.length; at += 2) if (a[at] > b[at + 1] || b[at] > a[at + 1]) return false;
  return true;
}
