/** What one round asks of the flows: the integrals that are true, in their order, and the constraints that tie them. */
import { boundOf, components, type Constraint, type Problem, type VariableNode } from '@ksmt/terms';
import type { Duty, Integral, Leg } from './legs.js';
import type { Place, Space } from './space.js';

export interface Path {
  readonly space: Space;
  /** Each has only the duties that are asserted. */
  readonly legs: readonly Leg[];
  /** Integrals that are not asserted, but that asserted invariants belong to. One may be true by chance. */
  readonly bystanders: readonly Leg[];
  /** The constraints that are connected to the legs, with their links, and the others. */
  readonly constraints: readonly Constraint[];
  readonly rest: readonly Constraint[];
  /** The constraint that asserts each atom. */
  readonly flags: ReadonlyMap<VariableNode, Constraint>;
}

export function flagsOf({ constraints }: Problem): Map<VariableNode, Constraint> {
  const flags = new Map<VariableNode, Constraint>();
  for (const constraint of constraints) {
    const bound = constraint.relation === '>' ? boundOf(constraint) : undefined;
    if (bound?.relation === '>' && bound.value.isZero()) flags.set(bound.variable, constraint);
  }
  return flags;
}

/** Whether the closed forms and the axioms say all that there is to say. */
export function isClosed(integrals: readonly Integral[], flags: Path['flags']): boolean {
  return integrals.every(({ flag, dynamics, duties }) => {
    const asserted = duties.filter((duty) => flags.has(duty.flag));
    return flags.has(flag)
      ? dynamics.closed.every(Boolean) && asserted.every(({ byEnds }) => byEnds)
      : asserted.length === 0;
  });
}

export function pathOf(space: Space, all: readonly Leg[], problem: Problem, flags: Path['flags']): Path {
  const isAsserted = ({ flag }: Duty | Leg): boolean => flags.has(flag);
  const live = all.map((leg) => ({ ...leg, duties: leg.duties.filter(isAsserted) }));
  const legs = live.filter(isAsserted);
  const bystanders = live.filter((leg) => !isAsserted(leg) && leg.duties.length > 0);
  const touched = new Set(legs.flatMap(placesOf));
  for (const { nodes } of bystanders) {
    for (const node of [nodes.duration, ...nodes.start, ...nodes.end])
      space.evaluatorOf(node).places.forEach((place) => touched.add(place));
  }
  const groups = components([...problem.constraints, ...legs.flatMap(({ links }) => links)], ({ term }) => term);
  const isTouched = (group: Constraint[]): boolean =>
    group.some(({ term }) => space.evaluatorOf(term).places.some((place) => touched.has(place)));
  const constraints = groups.filter(isTouched).flat();
  const rest = groups.filter((group) => !isTouched(group)).flat();
  space.meter.spend(3 * problem.constraints.length);
  return { space, legs: inOrder(space, legs, constraints), bystanders, constraints, rest, flags };
}

export function placesOf({ duration, start, end }: Leg): Place[] {
  return [...start, duration, ...end];
}

/** A leg comes after those whose ends its start is copied from; otherwise they stay as they were written. */
function inOrder(space: Space, legs: readonly Leg[], constraints: readonly Constraint[]): Leg[] {
  const neighbours = new Map<Place, Place[]>();
  for (const { term, relation } of constraints) {
    const { places } = space.evaluatorOf(term);
    if (relation !== '=' || places.length !== 2) continue;
    places.forEach((place, i) => neighbours.get(place)?.push(places[1 - i]) ?? neighbours.set(place, [places[1 - i]]));
  }
  const sources = new Map<Place, Leg>();
  for (const leg of legs) leg.end.forEach((place, i) => leg.field.constant[i] || sources.set(place, leg));
  for (const [place, leg] of sources)
    for (const next of neighbours.get(place) ?? []) if (!sources.has(next)) sources.set(next, leg);
  const [entered, ordered] = [new Set<Leg>(), new Set<Leg>()];
  for (const stack = legs.toReversed(); stack.length > 0;) {
    const leg = stack[stack.length - 1];
    entered.add(leg);
    const earlier = leg.start.map((place) => sources.get(place)).find((source) => source && !entered.has(source));
    if (earlier) stack.push(earlier);
    else ordered.add(stack.pop() as Leg);
  }
  return [...ordered];
}
