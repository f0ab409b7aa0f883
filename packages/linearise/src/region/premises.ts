/**
 * A lemma with fewer premises rules out more of the search. Premises are left out in ever smaller groups, and a group
 * stays out if what remains is refuted again at about the first cost, so the result never rests on bookkeeping.
 */
import { components, type Constraint, type Meter, type Point, type Problem, type Task } from '@ksmt/terms';

/** A search that returns whether the constraints have no common solution. */
export type Refuter = (constraints: readonly Constraint[]) => Task<Point, boolean>;

/** All attempts together may cost so many times the refutation, up to a cap. */
const MULTIPLE = 40;
const CAP = 25_000;

/** The parts that share no variable, less the linear ones. */
export function nonLinearComponents(constraints: readonly Constraint[], meter: Meter): Constraint[][] {
  meter.spend(2 * constraints.length);
  return components(constraints, ({ term }) => term).filter((part) => part.some(({ term }) => !term.linear));
}

/** A subset that is still refuted, of constraints that were refuted at the given cost. */
export function* fewerPremises(
  constraints: readonly Constraint[],
  cost: number,
  problem: Problem,
  refute: Refuter,
): Task<never, readonly Constraint[]> {
  const { meter, settled } = problem;
  const limit = meter.spent + Math.min(MULTIPLE * cost, CAP);
  const doubtful = constraints.filter((constraint) => !settled?.has(constraint));
  const groups = doubtful.length > 0 && 3 * cost < CAP ? [doubtful] : [];
  let kept = new Set(constraints);
  for (const group of groups) {
    const left = group.filter((constraint) => kept.has(constraint));
    if (left.length === 0) continue;
    const rest = new Set(kept);
    for (const constraint of left) rest.delete(constraint);
    const refuted = yield* refutedPart([...rest], Math.min(meter.spent + 1.5 * cost + 50, limit), problem, refute);
    if (refuted) kept = new Set(refuted);
    else if (left.length > 1) groups.push(left.slice(0, left.length >> 1), left.slice(left.length >> 1));
    if (meter.spent > limit) break;
  }
  return [...kept];
}

function* refutedPart(
  constraints: readonly Constraint[],
  limit: number,
  { meter }: Problem,
  refute: Refuter,
): Task<never, Constraint[] | undefined> {
  for (const part of nonLinearComponents(constraints, meter)) {
    const task = refute(part);
    let step = task.next();
    // A candidate point shows that this part is at best barely refutable.
    while (!step.done && !step.value && meter.spent < limit) {
      yield;
      step = task.next();
    }
    if (step.value === true) return part;
  }
  return undefined;
}
