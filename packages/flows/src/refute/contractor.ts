/** Narrows a region by the legs of its path, forwards and backwards, and by the constraints between them. */
import type { Task } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import { placesOf, type Path } from '../path.js';
import { gather, widthAt } from '../space.js';
import type { Track, Tracks } from '../tracks.js';
import type { Network, Region } from './region.js';
import { Sweep } from './sweep.js';

const PASSES = 3;
/** A track is used again for a start that is this much narrower. */
const REUSE = 0.05;

export class Contractor {
  /** Whether the last contraction would have gone further with more steps. */
  isCutShort = false;
  /** The leg whose track last gave out, and why. */
  trouble: { leg: Leg; obstacle: Track['obstacle'] } | undefined;
  private readonly path: Path;
  private readonly network: Network;
  private readonly tracks: Tracks;

  constructor(network: Network, tracks: Tracks) {
    this.path = network.path;
    this.network = network;
    this.tracks = tracks;
  }

  /** False if no solution is left. */
  *contract(region: Region, isRoot: boolean, maxSteps: number): Task<never, boolean> {
    this.isCutShort = false;
    const legs = this.path.legs.filter(({ open, duties }) => open.length > 0 || duties.some(({ byEnds }) => !byEnds));
    const widthsOf = (leg: Leg): number[] => placesOf(leg).map((place) => widthAt(region.box, place));
    const last = new Map<Leg, { widths: number[]; sweep: Sweep | undefined }>();
    for (let pass = 0; pass < PASSES && region.propagate(); pass++) {
      for (const leg of legs) {
        const before = last.get(leg)?.widths;
        if (before && widthsOf(leg).every((width, i) => width >= 0.7 * before[i])) continue;
        const sweep = this.follow(region, leg, false, maxSteps);
        last.set(leg, { widths: widthsOf(leg), sweep });
        if (!region.propagate()) return false;
        yield;
      }
      for (const leg of pass === 0 ? legs.toReversed() : []) {
        const sweep = last.get(leg)?.sweep;
        // Going back pays where the end is known much better than the start accounts for.
        const isKnownBetter = (i: number): boolean =>
          2 * widthAt(region.box, leg.end[i]) < widthAt((sweep as Sweep).hits, i);
        if (sweep && !(isRoot && (sweep.obstacle || leg.open.some(isKnownBetter)))) continue;
        this.follow(region, leg, true, sweep ? Math.min(maxSteps, 2 * sweep.steps + 10) : maxSteps);
        if (!region.propagate()) return false;
        yield;
      }
    }
    return region.propagate();
  }

  /** Undefined if the side that it would leave from has no bounds. */
  private follow(region: Region, leg: Leg, isBackwards: boolean, maxSteps: number): Sweep | undefined {
    const { box } = region;
    const { network, path } = this;
    const [source, goal] = isBackwards ? [leg.end, leg.start] : [leg.start, leg.end];
    if (source.some((place) => widthAt(box, place) === Infinity)) return undefined;
    const track = this.tracks.from(isBackwards ? leg.field.reversed : leg.field, gather(box, source), REUSE);
    const duties = leg.duties.filter(({ byEnds }) => !byEnds);
    const sweep = new Sweep(gather(box, goal), duties, path.space.meter);
    sweep.run(track, Math.max(0, box[2 * leg.duration]), box[2 * leg.duration + 1], leg.open, maxSteps);
    if (sweep.obstacle && !isBackwards) this.trouble = { leg, obstacle: sweep.obstacle };
    this.isCutShort ||= !isBackwards && sweep.steps >= maxSteps;
    const asserted =
      network.reasonOf(path.flags.get(leg.flag)) | network.reasonOf(sweep.broken && path.flags.get(sweep.broken.flag));
    // The reach owes nothing to the target, so what it gives, or refutes, has fewer premises.
    const forward = asserted | region.reasonOf([...source, leg.duration]);
    const whole = forward | region.reasonOf(goal);
    const { reach, hits } = sweep;
    if (reach[0] > reach[1]) region.refutation = forward;
    goal.forEach((place, i) => region.restrict(place, reach[2 * i], reach[2 * i + 1], forward));
    if (sweep.earliest > sweep.latest) region.refutation ??= whole;
    goal.forEach((place, i) => region.restrict(place, hits[2 * i], hits[2 * i + 1], whole));
    region.restrict(leg.duration, sweep.earliest, sweep.latest, whole);
    return sweep;
  }
}
