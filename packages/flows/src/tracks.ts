/** Enclosures of trajectories, kept so that equal flows from nearly equal boxes share them, in one unrolling and between paths. */
import { Trajectory, type Box, type Field, type Obstacle, type Piece, type TrajectoryOptions } from '@ksmt/ode';
import { scaleAt, widthAt } from './space.js';

/** The cells that one track may hold, and that all may. */
const TRACK_CELLS = 2 ** 23;
const TOTAL_CELLS = 2 ** 24;
const KEPT_PER_FIELD = 48;

export class Track {
  readonly start: Box;
  private readonly pieces: Piece[] = [];
  private readonly trajectory: Trajectory;
  private readonly cellsPerStep: number;

  constructor(field: Field, start: Box, options: TrajectoryOptions) {
    this.start = start;
    this.trajectory = new Trajectory(field, start, options);
    this.cellsPerStep = 10 * start.length * (start.length + 8) + 1000;
  }

  get cells(): number {
    return this.cellsPerStep * this.pieces.length;
  }

  /** Why `upTo` has ended early. */
  get obstacle(): Obstacle | 'steps' {
    return this.trajectory.obstacle ?? 'steps';
  }

  /** The steps that cover the times from 0 to `time`, or as many of them as can be had. */
  *upTo(time: number, maxSteps = Infinity): Generator<Piece, void> {
    const { pieces, trajectory } = this;
    for (let i = 0; i < maxSteps; i++) {
      // A little more than is asked for spares a new step when a duration is moved.
      const piece =
        pieces.at(i) ?? (this.cells < TRACK_CELLS ? trajectory.advance(time * (1 + 1e-6) + 1e-12) : undefined);
      if (!piece) return;
      pieces[i] = piece;
      yield piece;
      if (piece.to >= time) return;
    }
  }
}

export class Tracks {
  private readonly options: TrajectoryOptions;
  private readonly kept = new Map<Field, Track[]>();

  constructor(options: TrajectoryOptions) {
    this.options = options;
  }

  /** A track from a box around the start, no side of which is wider by more than the share of its width and the slack. */
  from(field: Field, start: Box, share = 0, slack = 0): Track {
    const fits = ({ start: own }: Track): boolean => {
      for (let i = 0; 2 * i < start.length; i++) {
        if (own[2 * i] > start[2 * i] || own[2 * i + 1] < start[2 * i + 1]) return false;
        if (widthAt(own, i) > (1 + share) * widthAt(start, i) + slack * scaleAt(start, i)) return false;
      }
      return true;
    };
    const found = this.kept.get(field)?.findLast(fits);
    if (found) return found;
    let cells = 0;
    for (const tracks of this.kept.values()) for (const track of tracks) cells += track.cells;
    if (cells > TOTAL_CELLS) this.kept.clear();
    const track = new Track(field, start, this.options);
    this.kept.set(field, [...(this.kept.get(field) ?? []).slice(-KEPT_PER_FIELD), track]);
    return track;
  }
}
