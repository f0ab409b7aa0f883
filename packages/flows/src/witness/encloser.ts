/** Runs the stages of a plan on intervals, with the derivatives by some of the chosen values. */
import { add, multiply } from '@ksmt/interval';
import type { Box, Piece } from '@ksmt/ode';
import { differentiate, type Node } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import { gather, type Place, type Space } from '../space.js';
import type { Track, Tracks } from '../tracks.js';
import { isLeg, type Definition, type Stage } from './plan.js';

/** The tracks that proofs use: as tight as doubles allow, without and with the Jacobian. */
export interface FineTracks {
  readonly plain: Tracks;
  readonly varied: Tracks;
}

export class Encloser {
  readonly box: Box;
  /** By place, an interval for each unknown. A variable that depends on none has no entry. */
  readonly gradients = new Map<Place, Box>();
  private readonly space: Space;
  private readonly tracks: FineTracks;
  private readonly derivatives = new Map<Node, ReturnType<typeof differentiate>>();
  private readonly cells = new Float64Array(6);

  constructor(space: Space, tracks: FineTracks) {
    this.space = space;
    this.tracks = tracks;
    this.box = space.everything();
  }

  set(place: Place, lower: number, upper: number): void {
    this.box[2 * place] = lower;
    this.box[2 * place + 1] = upper;
  }

  /** False unless everything is shown to exist, and to have the derivatives that are asked for. */
  run({ actions }: Stage): boolean {
    return actions.every((action) => (isLeg(action) ? this.follow(action) !== undefined : this.define(action)));
  }

  define({ place, node, evaluator }: Definition): boolean {
    if (!evaluator.enclose(this.box)) return false;
    this.set(place, evaluator.lower, evaluator.upper);
    const gradient = this.gradientOf(node);
    if (gradient) this.gradients.set(place, gradient);
    return gradient?.every(Number.isFinite) ?? evaluator.upper - evaluator.lower < Infinity;
  }

  /** Encloses the open ends, and returns the pieces up to the longest duration. */
  follow(leg: Leg): Piece[] | undefined {
    const { box, gradients } = this;
    const [from, to] = [box[2 * leg.duration], box[2 * leg.duration + 1]];
    const isVaried = leg.start.some((place) => gradients.has(place));
    const track = this.tracks[isVaried ? 'varied' : 'plain'].from(leg.field, gather(box, leg.start));
    const pieces = from >= 0 ? piecesUpTo(track, to) : undefined;
    if (!pieces) return undefined;
    const endings = pieces.filter((piece) => piece.to >= from).map((piece) => piece.within(from, to));
    const [end, rates] = [hullOf(endings.map(({ tube }) => tube)), hullOf(endings.map(({ rates }) => rates))];
    const jacobian = isVaried
      ? hullOf(endings.map((piece) => piece.step.jacobianAt(piece.from, piece.to) as Box))
      : undefined;
    this.space.meter.spend(20 + end.length ** 2);
    for (const i of leg.open) {
      this.set(leg.end[i], end[2 * i], end[2 * i + 1]);
      let gradient = this.accumulate(undefined, rates, 2 * i, leg.duration);
      for (const [j, place] of jacobian ? leg.start.entries() : [])
        gradient = this.accumulate(gradient, jacobian as Box, i * end.length + 2 * j, place);
      if (gradient) gradients.set(leg.end[i], gradient);
    }
    return pieces;
  }

  /** Unbounded where the node is not shown to be smooth on the box. */
  gradientOf(node: Node): Box | undefined {
    const { space, box } = this;
    if (!space.evaluatorOf(node).places.some((place) => this.gradients.has(place))) return undefined;
    if (!this.derivatives.has(node)) this.derivatives.set(node, differentiate(space.graph, [node], space.meter));
    const { gradients, poles, corners, unknowns } = this.derivatives.get(node) as ReturnType<typeof differentiate>;
    const rangeOf = (term: Node): Box => {
      const evaluator = space.evaluatorOf(term);
      return evaluator.enclose(box)
        ? Float64Array.of(evaluator.lower, evaluator.upper)
        : Float64Array.of(-Infinity, Infinity);
    };
    const isSmooth =
      unknowns.length === 0 &&
      poles.map(rangeOf).every(([lower, upper]) => lower > 0 || upper < 0) &&
      corners.map(rangeOf).every(([lower]) => lower > 0);
    let total: Box | undefined;
    for (const [variable, slope] of gradients[0]) {
      total = this.accumulate(
        total,
        isSmooth ? rangeOf(slope) : Float64Array.of(-Infinity, Infinity),
        0,
        space.placeOf(variable),
      );
    }
    return total;
  }

  /** Adds the gradient at a place, times an entry of `factors`. */
  private accumulate(total: Box | undefined, factors: Box, at: number, place: Place): Box | undefined {
    const { cells } = this;
    const gradient = this.gradients.get(place);
    if (!gradient) return total;
    const sum = total ?? new Float64Array(gradient.length);
    for (let k = 0; k < sum.length; k += 2) {
      cells.set([sum[k], sum[k + 1], gradient[k], gradient[k + 1], factors[at], factors[at + 1]]);
      multiply(cells, 2, 2, 4);
      add(cells, 0, 0, 2);
      sum.set(cells.subarray(0, 2), k);
    }
    return sum;
  }
}

/** The pieces from time 0 to just that time, if the track gets there. */
export function piecesUpTo(track: Track, time: number): Piece[] | undefined {
  const pieces = [...track.upTo(time)];
  const last = pieces.pop();
  return last && last.to >= time ? [...pieces, last.within(0, time)] : undefined;
}

export function hullOf(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => a.map((end, at) => (at % 2 === 0 ? Math.min(end, b[at]) : Math.max(end, b[at]))));
}
