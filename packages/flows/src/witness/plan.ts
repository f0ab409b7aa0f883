/**
 * A path as a program. Each stage takes one value, such as a start or a duration, and computes all that follows from it by
 * equations and flows. An equation that is left over is a guard, or a boundary condition: some value must be solved for.
 */
import { isolatedSummands, solveFor, type Constraint, type Node } from '@ksmt/terms';
import type { Leg } from '../legs.js';
import { placesOf, type Path } from '../path.js';
import type { Evaluator, Place } from '../space.js';
import { tighten } from './tighten.js';

export interface Definition {
  readonly place: Place;
  readonly node: Node;
  readonly evaluator: Evaluator;
}

export interface Check extends Constraint {
  readonly evaluator: Evaluator;
}

export interface Stage {
  /** The first stage has none. */
  readonly place: Place | undefined;
  readonly actions: (Definition | Leg)[];
  /** The constraints whose last variable it computes. */
  readonly equations: Check[];
  readonly checks: Check[];
}

export function isLeg(action: Definition | Leg): action is Leg {
  return 'field' in action;
}

/** The places that a stage gives values to. */
export function outputsOf({ place, actions }: Stage): Place[] {
  const computed = actions.flatMap((action) => (isLeg(action) ? action.open.map((i) => action.end[i]) : action.place));
  return place === undefined ? computed : [place, ...computed];
}

export function planOf(path: Path): Stage[] {
  return new Planner(path).stages;
}

class Planner {
  readonly stages: Stage[] = [];
  private readonly path: Path;
  private readonly known = new Set<Place>();
  /** Only its flow may give a value to one of these. */
  private readonly arrivals: ReadonlySet<Place>;
  private readonly users = new Map<Place, (Check | Leg)[]>();
  private readonly done = new Set<Check | Leg>();
  /** What may be ready, by urgency. A link goes last, so that it is the equation left over: it alone need not hold exactly. */
  private readonly agenda = [new Set<Check | Leg>(), new Set<Check | Leg>()];

  constructor(path: Path) {
    const { space, legs, bystanders } = path;
    this.path = path;
    this.arrivals = new Set(legs.flatMap(({ open, end }) => open.map((i) => end[i])));
    const checks = tighten(path.constraints, space.meter).map((constraint) => ({
      ...constraint,
      evaluator: space.evaluatorOf(constraint.term),
    }));
    for (const item of [...checks, ...legs]) {
      for (const place of this.needsOf(item)) if (!this.users.get(place)?.push(item)) this.users.set(place, [item]);
      this.schedule(item);
    }
    const watched = bystanders.flatMap(({ nodes }) => [nodes.duration, ...nodes.start, ...nodes.end]);
    const places = [...this.users.keys(), ...watched.flatMap((node) => space.evaluatorOf(node).places)];
    const integers = places.filter((place) => space.variables[place].integer);
    this.open(undefined);
    for (const place of [...integers, ...legs.flatMap(placesOf), ...places]) {
      if (!this.known.has(place) && !this.arrivals.has(place)) this.open(place);
    }
    space.meter.spend(6 * checks.length);
  }

  private needsOf(item: Check | Leg): readonly Place[] {
    return 'field' in item ? [...item.start, item.duration] : item.evaluator.places;
  }

  private schedule(item: Check | Leg): void {
    const isLink = !('field' in item) && item.evaluator.places.some((place) => this.arrivals.has(place));
    this.agenda[Number(isLink)].add(item);
  }

  private learn(place: Place): void {
    this.known.add(place);
    for (const user of this.users.get(place) ?? []) this.schedule(user);
  }

  private open(place: Place | undefined): void {
    const stage: Stage = { place, actions: [], equations: [], checks: [] };
    this.stages.push(stage);
    if (place !== undefined) this.learn(place);
    for (let queue; (queue = this.agenda.find(({ size }) => size > 0));) {
      const [item] = queue;
      queue.delete(item);
      if (!this.done.has(item) && this.take(item, stage)) this.done.add(item);
    }
  }

  /** Adds the item to the stage, if it is ready. */
  private take(item: Check | Leg, stage: Stage): boolean {
    const { space } = this.path;
    const missing = this.needsOf(item).filter((place) => !this.known.has(place));
    if ('field' in item) {
      if (missing.length > 0) return false;
      stage.actions.push(item);
      for (const i of item.open) this.learn(item.end[i]);
      return true;
    }
    if (missing.length === 0) return (item.relation === '=' ? stage.equations : stage.checks).push(item) > 0;
    if (item.relation !== '=' || missing.length > 1 || this.arrivals.has(missing[0])) return false;
    const [place] = missing;
    const summand = isolatedSummands(item.term).find(({ node }) => node === space.variables[place]);
    const node = summand && solveFor(space.graph, summand, item.term);
    if (!node || (summand.node.integer && !node.integer)) return false;
    stage.actions.push({ place, node, evaluator: space.evaluatorOf(node) });
    this.learn(place);
    return true;
  }
}
