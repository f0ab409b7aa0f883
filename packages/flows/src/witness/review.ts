/** The last checks of a point, which integrate from the atoms' own arguments. */
import type { Miss } from '@ksmt/core';
import { sumBound } from '@ksmt/interval';
import { Rational } from '@ksmt/linear';
import type { Box, Piece } from '@ksmt/ode';
import { encloseAt, nodesBelow, type Node, type Point } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import type { Path } from '../path.js';
import type { Tracks } from '../tracks.js';
import { hullOf, piecesUpTo } from './encloser.js';
import { holdsWithin, proveInvariance } from './invariance.js';

/** Encloses some nodes. Undefined if one is not shown to be defined. */
export type Reading = (nodes: readonly Node[]) => Box | undefined;

export function readingAt({ space }: Path, point: Point): Reading {
  return (nodes) => {
    const bounds = encloseAt(nodes, point, 64, space.meter);
    return bounds.includes(undefined)
      ? undefined
      : Float64Array.from(bounds.flatMap((ends) => (ends ? [ends.lower.roundDown(), ends.upper.roundUp()] : [])));
  };
}

export function readingOn({ space }: Path, box: Box): Reading {
  return (nodes) => {
    const evaluators = nodes.map((node) => space.evaluatorOf(node));
    const isDefined = nodes.every((node, i) => !node.partial && evaluators[i].enclose(box));
    return isDefined ? Float64Array.from(evaluators.flatMap(({ lower, upper }) => [lower, upper])) : undefined;
  };
}

interface Arrival {
  readonly pieces: readonly Piece[];
  /** Bounds on the distance between the solution's end and the atom's, in the worst component. */
  readonly least: number;
  readonly most: number;
}

function arrivalOf({ field, nodes }: Leg, read: Reading, tracks: Tracks, slack = 0): Arrival | undefined {
  const [duration, start, claimed] = [[nodes.duration], nodes.start, nodes.end].map(read);
  if (!duration || !start || !claimed) return undefined;
  if (duration[1] < 0) return { pieces: [], least: Infinity, most: Infinity };
  const pieces = piecesUpTo(tracks.from(field, start, 0, slack), duration[1]);
  if (!pieces) return undefined;
  const end = hullOf(
    pieces.filter(({ to }) => to >= duration[0]).map((piece) => piece.within(duration[0], duration[1]).tube),
  );
  let [least, most] = [0, 0];
  for (let at = 0; at < end.length; at += 2) {
    least = Math.max(least, sumBound(end[at], -claimed[at + 1], -1), sumBound(claimed[at], -end[at + 1], -1));
    most = Math.max(most, sumBound(end[at + 1], -claimed[at], 1), sumBound(claimed[at + 1], -end[at], 1));
  }
  return { pieces, least, most };
}

/** Whether each leg is met within the distance. */
export function arrives(path: Path, read: Reading, tracks: Tracks, distance: number): boolean {
  const isNear = (leg: Leg, slack: number): boolean =>
    (arrivalOf(leg, read, tracks, slack)?.most ?? Infinity) <= distance;
  // The tracks of the proof start from boxes around the point, and are mostly good enough.
  return path.legs.every((leg) => leg.open.length === 0 || isNear(leg, 1e-10) || isNear(leg, 0));
}

/** Whether each bystander is false on the whole reading, or keeps its invariants. */
export function sparesBystanders(
  { bystanders, space }: Path,
  read: Reading,
  tracks: Tracks,
  helpers: ReadonlySet<Node>,
): boolean {
  return bystanders.every((leg) => {
    const arrival = hasHelper(leg, helpers) ? undefined : arrivalOf(leg, read, tracks);
    if (!arrival || arrival.least > 0) return arrival !== undefined;
    return leg.duties.every(
      (duty) => proveInvariance(duty, leg.field, arrival.pieces, false, space.meter) === 'unconditional',
    );
  });
}

/** The atoms that the point misses, if it misses none by more than δ. */
export function missesAt(
  path: Path,
  read: Reading,
  tracks: Tracks,
  helpers: ReadonlySet<Node>,
  delta: Rational,
): Miss[] | undefined {
  const { meter } = path.space;
  const limit = delta.roundDown();
  const misses = new Map<Miss['atom'], Rational>();
  for (const leg of [...path.legs, ...path.bystanders]) {
    const isAsserted = path.flags.has(leg.flag);
    const arrival = !isAsserted && hasHelper(leg, helpers) ? undefined : arrivalOf(leg, read, tracks);
    if (!arrival || (isAsserted && !(arrival.most <= limit))) return undefined;
    if (!isAsserted && arrival.least > 2 * limit) continue;
    if (isAsserted) misses.set(leg.atom, Rational.fromNumber(arrival.most));
    for (const duty of leg.duties) {
      if (proveInvariance(duty, leg.field, arrival.pieces, false, meter) === 'unconditional') continue;
      if (!holdsWithin(duty, arrival.pieces, limit, meter)) return undefined;
      misses.set(duty.atom, delta);
    }
  }
  return Array.from(misses, ([atom, by]) => ({ atom, by }));
}

/** A helper variable means nothing under an atom that is not asserted. */
function hasHelper({ nodes }: Leg, helpers: ReadonlySet<Node>): boolean {
  return (
    helpers.size > 0 && nodesBelow([nodes.duration, ...nodes.start, ...nodes.end]).some((node) => helpers.has(node))
  );
}
