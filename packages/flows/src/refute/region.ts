/**
 * A box that holds every solution of a path within some part of its space, with the premises that each side rests on. A
 * refutation thus names only the constraints that it used, and excludes every path that shares them.
 */
import type { Box } from '@ksmt/ode';
import { boundOf, type Constraint, type Problem } from '@ksmt/terms';
import type { Path } from '../path.js';
import { widthAt, type Evaluator, type Place } from '../space.js';

/** A set of premises, as bits. */
export type Reason = bigint;

/** A change passes on if it takes this share off a width. */
const PROGRESS = 0.02;
/** Narrowing converges slowly around a cycle, so each constraint has only so many turns in one pass. */
const TURNS = 12;

interface Narrowing {
  readonly evaluator: Evaluator;
  readonly lower: number;
  readonly upper: number;
  readonly reason: Reason;
}

/** The constraints of a path, ready for narrowing. */
export class Network {
  readonly path: Path;
  readonly narrowings: Narrowing[] = [];
  readonly watchers = new Map<Place, Narrowing[]>();
  private readonly problem: Problem;
  private readonly bits = new Map<Constraint, Reason>();

  constructor(path: Path, problem: Problem) {
    this.path = path;
    this.problem = problem;
    for (const constraint of problem.constraints) {
      if (!problem.settled?.has(constraint)) this.bits.set(constraint, 1n << BigInt(this.bits.size));
    }
    for (const constraint of path.constraints) {
      const { term, relation } = constraint;
      if (relation === '!=' || boundOf(constraint)) continue;
      const evaluator = path.space.evaluatorOf(term);
      const [lower, upper] = [relation.startsWith('<') ? -Infinity : 0, relation.startsWith('>') ? Infinity : 0];
      const narrowing = { evaluator, lower, upper, reason: this.reasonOf(constraint) };
      this.narrowings.push(narrowing);
      for (const place of evaluator.places)
        if (!this.watchers.get(place)?.push(narrowing)) this.watchers.set(place, [narrowing]);
    }
  }

  /** Links define new variables, and so need no reason. What is settled is always among the premises. */
  reasonOf(constraint: Constraint | undefined): Reason {
    return (constraint && this.bits.get(constraint)) ?? 0n;
  }

  premisesOf(reason: Reason): Constraint[] {
    return this.problem.constraints.filter(
      (constraint) => !this.bits.has(constraint) || (this.reasonOf(constraint) & reason) !== 0n,
    );
  }

  /** The box of the bounds. */
  whole(): Region {
    const { space, constraints } = this.path;
    const box = space.everything();
    const region = new Region(this, box, Array<Reason>(box.length).fill(0n), new Set(this.narrowings));
    for (const constraint of constraints) {
      const bound = boundOf(constraint);
      if (!bound || bound.relation === '!=') continue;
      const lower = bound.relation.startsWith('<') ? -Infinity : bound.value.roundDown();
      const upper = bound.relation.startsWith('>') ? Infinity : bound.value.roundUp();
      region.restrict(space.placeOf(bound.variable), lower, upper, this.reasonOf(constraint));
    }
    return region;
  }
}

export class Region {
  readonly box: Box;
  /** Set once it is known to hold no solution. */
  refutation: Reason | undefined;
  private readonly network: Network;
  private readonly reasons: Reason[];
  private readonly pending: Set<Narrowing>;

  constructor(network: Network, box: Box, reasons: Reason[], pending = new Set<Narrowing>()) {
    this.network = network;
    this.box = box;
    this.reasons = reasons;
    this.pending = pending;
  }

  /** Its two parts on either side of a value. Together they cover it, so the cut needs no reason. */
  split(place: Place, value: number): Region[] {
    return [0, 1].map((side) => {
      const part = new Region(this.network, this.box.slice(), this.reasons.slice());
      part.restrict(place, side === 0 ? -Infinity : value, side === 0 ? value : Infinity, 0n, true);
      return part;
    });
  }

  reasonOf(places: readonly Place[]): Reason {
    let reason = 0n;
    for (const place of places) reason |= this.reasons[2 * place] | this.reasons[2 * place + 1];
    return reason;
  }

  restrict(place: Place, from: number, to: number, reason: Reason, isUrgent = false): void {
    const { box, reasons } = this;
    const { integer } = this.network.path.space.variables[place];
    const [lower, upper] = integer ? [Math.ceil(from), Math.floor(to)] : [from, to];
    const [at, width] = [2 * place, widthAt(box, place)];
    const [rises, falls] = [lower > box[at], upper < box[at + 1]];
    if (this.refutation !== undefined || !(rises || falls)) return;
    const isFirst = (rises && box[at] === -Infinity) || (falls && box[at + 1] === Infinity);
    if (rises) [box[at], reasons[at]] = [lower, reason];
    if (falls) [box[at + 1], reasons[at + 1]] = [upper, reason];
    if (box[at] > box[at + 1]) this.refutation = reasons[at] | reasons[at + 1];
    else if (isUrgent || isFirst || width === Infinity || widthAt(box, place) < (1 - PROGRESS) * width) {
      for (const narrowing of this.network.watchers.get(place) ?? []) this.pending.add(narrowing);
    }
  }

  /** Narrows by the constraints whose variables have changed. False if no solution is left. */
  propagate(): boolean {
    const turns = new Map<Narrowing, number>();
    for (const narrowing of this.pending) {
      if (this.refutation !== undefined) break;
      const { evaluator, lower, upper } = narrowing;
      const { places, cells } = evaluator;
      const turn = turns.get(narrowing) ?? 0;
      turns.set(narrowing, turn + 1);
      if (turn < TURNS) {
        const reason = narrowing.reason | this.reasonOf(places);
        if (!evaluator.narrow(this.box, lower, upper)) this.refutation = reason;
        else places.forEach((place, i) => this.restrict(place, cells[2 * i], cells[2 * i + 1], reason));
      }
      this.pending.delete(narrowing);
    }
    this.network.path.space.meter.spend(2 * turns.size);
    return this.refutation === undefined;
  }
}
