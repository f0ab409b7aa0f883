/** One attempt at a witness: simulate, shoot if that misses, and prove what was found, or settle for a δ-point. */
import type { Miss } from '@ksmt/core';
import { Rational } from '@ksmt/linear';
import type { Box } from '@ksmt/ode';
import { meets, type Bounds, type Node, type Problem, type Task, type VariableNode } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Path } from '../path.js';
import type { Place } from '../space.js';
import { dive } from './dive.js';
import type { FineTracks } from './encloser.js';
import { modelNear, pointNear } from './models.js';
import { outputsOf, planOf, type Stage } from './plan.js';
import { Prover } from './prover.js';
import { arrives, missesAt, readingAt, readingOn, sparesBystanders } from './review.js';
import { shoot } from './shoot.js';
import { Simulator } from './simulator.js';

/** How closely the model of a `sat` meets each integral. */
const ACCURACY = 1e-9;

/** A witness for the variables of a path. */
export interface Finding {
  readonly witness: Witness;
  readonly misses: readonly Miss[];
}

export class Finder {
  readonly stages: readonly Stage[];
  /** Whether a δ-point has been found, so that another is of no use. */
  private hasNear = false;
  private readonly path: Path;
  private readonly problem: Problem;
  private readonly helpers: ReadonlySet<Node>;
  private readonly tracks: FineTracks;
  private readonly simulator: Simulator;
  private readonly places: readonly Place[];

  constructor(path: Path, problem: Problem, helpers: ReadonlySet<Node>, tracks: FineTracks) {
    this.path = path;
    this.problem = problem;
    this.helpers = helpers;
    this.tracks = tracks;
    this.stages = planOf(path);
    this.simulator = new Simulator(path.space);
    this.places = this.stages.flatMap(outputsOf);
  }

  /** Looks in the box, at its middle or at random. */
  *attempt(box: Box, isRandom: boolean): Task<never, Finding | undefined> {
    const { path, stages, simulator } = this;
    const { point, random, delta, meter } = this.problem;
    const setting = { space: path.space, simulator, box, point, random: isRandom ? random : undefined };
    meter.count('simulations');
    let fault = yield* dive(stages, setting);
    if (fault > 0 && fault < Infinity) fault = yield* shoot(stages, setting);
    const proved = fault === 0 ? yield* this.prove() : undefined;
    return proved ?? (fault < delta.toNumber() && !this.hasNear ? this.approximate(fault) : undefined);
  }

  private *prove(): Task<never, Finding | undefined> {
    const { path, stages, tracks } = this;
    const prover = new Prover(path, stages, tracks);
    if (!(yield* prover.prove(this.simulator.values))) return undefined;
    if (!sparesBystanders(path, readingOn(path, prover.box), tracks.plain, this.helpers)) return undefined;
    const point = modelNear(path, stages, prover);
    if (!arrives(path, readingAt(path, point), tracks.plain, ACCURACY)) return undefined;
    const box = new Map<VariableNode, Bounds>();
    for (const place of this.places) {
      const variable = path.space.variables[place];
      const ends = prover.exact.has(variable)
        ? []
        : [prover.box[2 * place], prover.box[2 * place + 1]].map(Rational.fromNumber);
      const sorted = [...ends, point.get(variable) as Rational].sort((a, b) => a.compare(b));
      box.set(variable, { lower: sorted[0], upper: sorted[sorted.length - 1] });
    }
    const isExact = prover.exact.size === this.places.length;
    return { witness: isExact ? { kind: 'exact', point } : { kind: 'proved', point, box }, misses: [] };
  }

  private approximate(fault: number): Finding | undefined {
    const { path, places, simulator } = this;
    const { delta, meter } = this.problem;
    if (!places.every((place) => Number.isFinite(simulator.values[2 * place]))) return undefined;
    const links = new Set(path.legs.flatMap((leg) => leg.links));
    const constraints = path.constraints.filter((constraint) => !links.has(constraint));
    for (let radius = 1.5 * fault + 1e-6 * delta.toNumber(); radius < 2 * delta.toNumber(); radius *= 8) {
      const point = pointNear(path, places, simulator.values, radius);
      if (!point) continue;
      const misses =
        meets(constraints, point, delta, meter) &&
        missesAt(path, readingAt(path, point), this.tracks.plain, this.helpers, delta);
      if (!misses) return undefined;
      this.hasNear = true;
      return { witness: { kind: 'near', point }, misses };
    }
    return undefined;
  }
}
