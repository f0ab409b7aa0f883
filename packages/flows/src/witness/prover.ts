/**
 * Proves that a solution lies next to a simulation. The chosen values are taken as exact rationals, and all that follows
 * from them is enclosed, a stage at a time. Where equations are left over, some of those values are solved for instead.
 * So the cost grows with the length of the path, and no faster, as long as each guard is met by its own duration.
 */
import { Rational, signSatisfies, type Sign } from '@ksmt/linear';
import type { Box } from '@ksmt/ode';
import { encloseAt, meets, type Task, type VariableNode } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import type { Path } from '../path.js';
import type { Place } from '../space.js';
import { Encloser, type FineTracks } from './encloser.js';
import { proveInvariance } from './invariance.js';
import { Block } from './krawczyk.js';
import { isLeg, outputsOf, type Check, type Definition, type Stage } from './plan.js';

/** An exact value that grows longer than this is enclosed instead. */
const MAX_BITS = 2000;

export class Prover {
  /** The values that are known exactly. */
  readonly exact = new Map<VariableNode, Rational>();
  private readonly path: Path;
  private readonly stages: readonly Stage[];
  private readonly encloser: Encloser;

  constructor(path: Path, stages: readonly Stage[], tracks: FineTracks) {
    this.path = path;
    this.stages = stages;
    this.encloser = new Encloser(path.space, tracks);
  }

  /** After a proof, it holds a solution of the path's constraints, legs and duties. */
  get box(): Box {
    return this.encloser.box;
  }

  *prove(values: Box): Task<never, boolean> {
    for (const [index, stage] of this.stages.entries()) {
      const { place } = stage;
      if (place !== undefined) {
        const value = values[2 * place];
        const short = Number(value.toFixed(9));
        const isShort = stage.equations.length > 0 && Math.abs(short - value) <= 1e-14 * Math.max(1, Math.abs(value));
        if (!Number.isFinite(value)) return false;
        this.fix(place, Rational.parse(String(isShort ? short : value)));
      }
      if (!this.compute(stage, false)) return false;
      const from = stage.equations.every((equation) => this.holdsExactly(equation)) ? index : this.solveUpTo(index);
      if (from === undefined) return false;
      for (const done of this.stages.slice(from, index + 1)) {
        if (!this.compute(done, true) || !done.checks.every((check) => this.holds(check))) return false;
      }
      yield;
    }
    return true;
  }

  /** Solves the equations of ever more stages that end with this one. Returns the first of those stages. */
  private solveUpTo(index: number): number | undefined {
    const { variables } = this.path.space;
    for (let length = 1; ; length *= 2) {
      const from = Math.max(0, index + 1 - length);
      const stages = this.stages.slice(from, index + 1);
      const candidates = stages.flatMap(({ place }) => (place === undefined || variables[place].integer ? [] : place));
      const all = stages.flatMap(({ equations }) => equations);
      // An equation that holds exactly goes on doing so, unless it depends on a value that is solved for.
      const open = all.filter((equation) => !this.holdsExactly(equation));
      for (const equations of open.length < all.length ? [open, all] : [all]) {
        const unknowns = new Block(this.encloser, stages, equations).solve(candidates);
        if (!unknowns) continue;
        for (const place of unknowns) this.exact.delete(variables[place]);
        const isIntact =
          stages.every((stage) => this.compute(stage, false)) &&
          all.every((equation) => equations.includes(equation) || this.holdsExactly(equation));
        return isIntact ? from : undefined;
      }
      if (from === 0) return undefined;
    }
  }

  /** Exact values are kept exact, so that a constraint which they meet with equality can be confirmed. */
  private compute(stage: Stage, withDuties: boolean): boolean {
    const { variables } = this.path.space;
    for (const place of outputsOf(stage)) if (place !== stage.place) this.exact.delete(variables[place]);
    return stage.actions.every((action) => (isLeg(action) ? this.follow(action, withDuties) : this.define(action)));
  }

  private define(definition: Definition): boolean {
    const { place, node, evaluator } = definition;
    const [bounds] = this.areExact(evaluator.places) ? encloseAt([node], this.exact, 64, this.path.space.meter) : [];
    if (!bounds?.lower.equals(bounds.upper) || bounds.lower.bitLength() > MAX_BITS)
      return this.encloser.define(definition);
    this.fix(place, bounds.lower);
    return true;
  }

  private follow(leg: Leg, withDuties: boolean): boolean {
    const { box } = this;
    const { variables, meter } = this.path.space;
    const pieces = this.encloser.follow(leg);
    if (!pieces) return false;
    const isInstant = box[2 * leg.duration + 1] === 0;
    for (const i of leg.open) {
      const value = isInstant ? this.exact.get(variables[leg.start[i]]) : undefined;
      if (value) this.fix(leg.end[i], value);
    }
    // The axioms put each condition at both ends among the constraints, which are checked apart.
    return leg.duties.every((duty) => {
      if (duty.byEnds || isInstant || !withDuties) return true;
      const invariance = proveInvariance(duty, leg.field, pieces, true, meter);
      const { limit } = duty.condition;
      if (invariance === 'unconditional' && limit && leg.open.includes(duty.places[limit.place])) {
        const at = 2 * leg.end[duty.places[limit.place]];
        if (limit.isLower) box[at] = Math.max(box[at], limit.value.roundDown());
        else box[at + 1] = Math.min(box[at + 1], limit.value.roundUp());
      }
      return invariance !== undefined;
    });
  }

  private fix(place: Place, value: Rational): void {
    this.exact.set(this.path.space.variables[place], value);
    this.encloser.set(place, value.roundDown(), value.roundUp());
  }

  private areExact(places: readonly Place[]): boolean {
    return places.every((place) => this.exact.has(this.path.space.variables[place]));
  }

  private holdsExactly(check: Check): boolean {
    return this.areExact(check.evaluator.places) && meets([check], this.exact, Rational.ZERO, this.path.space.meter);
  }

  /** The enclosure speaks only of points where the term is defined, but the domain conditions are checks too. */
  private holds(check: Check): boolean {
    const { evaluator, relation } = check;
    const [lower, upper] = evaluator.enclose(this.box) ? [evaluator.lower, evaluator.upper].map(Math.sign) : [-1, 1];
    const isSure = ([-1, 0, 1] as Sign[]).every(
      (sign) => sign < lower || sign > upper || signSatisfies(sign, relation),
    );
    return isSure || this.holdsExactly(check);
  }
}
