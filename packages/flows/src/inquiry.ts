/**
 * Decides one path by branch and prune. The values that its plan chooses span its solutions, so those are what is split.
 * Simulations from the regions that are left take turns with that, and close in on a witness as the regions shrink.
 */
import type { Lemma, Node, Problem, Task } from '@ksmt/terms';
import type { Path } from './path.js';
import { Contractor } from './refute/contractor.js';
import { Network, type Region } from './refute/region.js';
import { middleAt, scaleAt, widthAt, type Place } from './space.js';
import type { Tracks } from './tracks.js';
import type { FineTracks } from './witness/encloser.js';
import { Finder, type Finding } from './witness/finder.js';

/** The simulations before the first split, and their share of the effort after it. */
const FIRST_ATTEMPTS = 2;
const WITNESS_SHARE = 0.35;
/** Regions are taken in the order of their size until there are so many, and then the newest first. */
const BREADTH = 512;
const FINEST = 1e-10;
/** One enclosure may take so many steps, and one more for each so much effort that the path has had. */
const FIRST_STEPS = 120;
const EFFORT_PER_STEP = 100;

export interface Means extends FineTracks {
  readonly coarse: Tracks;
}

export class Inquiry {
  readonly path: Path;
  readonly contractor: Contractor;
  /** Ends with a lemma that refutes the path, or with none if there is nothing left to try. */
  readonly job: Task<Finding, Lemma | undefined>;
  /** The effort so far. Whoever runs the job keeps count. */
  spent = 0;
  isOver = false;
  private readonly network: Network;

  constructor(path: Path, problem: Problem, helpers: ReadonlySet<Node>, means: Means) {
    this.path = path;
    this.network = new Network(path, problem);
    this.contractor = new Contractor(this.network, means.coarse);
    this.job = this.run(() => new Finder(path, problem, helpers, means));
  }

  private *run(createFinder: () => Finder): Task<Finding, Lemma | undefined> {
    const { contractor, path } = this;
    const root = this.network.whole();
    if (!(yield* contractor.contract(root, true, FIRST_STEPS))) return this.lemmaOf(root.refutation as bigint);
    const finder = createFinder();
    let [searched, reason, isCovered] = [0, 0n, true];
    const regions = [root];
    for (let count = 0; regions.length > 0; count++) {
      const region = (regions.length < BREADTH ? regions.shift() : regions.pop()) as Region;
      path.space.meter.count('flow regions');
      const maxSteps = FIRST_STEPS + this.spent / EFFORT_PER_STEP;
      if (count > 0 && !(yield* contractor.contract(region, region === root, maxSteps))) {
        reason |= region.refutation as bigint;
        continue;
      }
      for (let i = 0; i < (count === 0 ? FIRST_ATTEMPTS : Number(searched < WITNESS_SHARE * this.spent)); i++) {
        const before = this.spent;
        yield yield* finder.attempt(region.box, (count + i) % 2 === 1);
        searched += this.spent - before;
      }
      const place = this.choose(finder, region, root);
      // Splitting cannot shorten a long way, but the steps that are allowed grow.
      if (contractor.isCutShort && (place === undefined || count % 2 === 0)) regions.push(region);
      else if (place === undefined) isCovered = false;
      else regions.push(...region.split(place, cutOf(region, place, path.space.variables[place].integer)));
      yield;
    }
    return isCovered ? this.lemmaOf(reason) : undefined;
  }

  /** The value that has been narrowed least. One that an equation fixes narrows by itself, and mostly waits. */
  private choose({ stages }: Finder, { box }: Region, root: Region): Place | undefined {
    let [best, greatest]: [Place | undefined, number] = [undefined, 0];
    const consider = (place: Place, weight: number): void => {
      const width = widthAt(box, place);
      if (
        width < Infinity
          ? width <= FINEST * scaleAt(box, place)
          : Math.min(Math.abs(box[2 * place]), Math.abs(box[2 * place + 1])) > 1e15 &&
            box[2 * place] * box[2 * place + 1] > 0
      )
        return;
      const whole = widthAt(root.box, place);
      const end = Math.min(Math.abs(box[2 * place]), Math.abs(box[2 * place + 1]));
      const share =
        width === Infinity
          ? end === Infinity
            ? 2
            : 1 / Math.log2(2 + end)
          : width / (whole < Infinity ? whole : scaleAt(box, place));
      if (weight * share > greatest) [best, greatest] = [place, weight * share];
    };
    for (const { place, equations } of stages) if (place !== undefined) consider(place, equations.length > 0 ? 0.1 : 1);
    return best;
  }

  private lemmaOf(reason: bigint): Lemma {
    const { legs, flags } = this.path;
    const premises = this.network.premisesOf(reason);
    const used = new Set(premises);
    const names = new Set(
      legs.filter(({ flag }) => used.has(flags.get(flag) ?? premises[0])).map(({ dynamics }) => dynamics.name),
    );
    return { premises, conclusion: [], evidence: { method: 'flow', rule: [...names].join(',') } };
  }
}

/** The middle, or on an unbounded side a value that moves out geometrically. */
function cutOf({ box }: Region, place: Place, integer: boolean): number {
  const [lower, upper] = [box[2 * place], box[2 * place + 1]];
  const outward = (end: number): number => (end < 0 ? 0 : 2 * end + 1);
  const cut = upper - lower < Infinity ? middleAt(box, place) : upper === Infinity ? outward(lower) : -outward(-upper);
  return integer ? Math.floor(cut) + 0.5 : cut;
}
