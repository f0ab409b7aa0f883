/** The two ways in: an open-ended search, and a short one near a given point. Both work on each component apart. */
import { Rational } from '@ksmt/linear';
import { components, meets, type Constraint, type Point, type Problem, type Task } from '@ksmt/terms';
import { Explorer } from './explorer.js';
import { joinWitnesses, type Witness } from './witness.js';

/**
 * Searches for a solution, cheap attempts first. It ends after an `exact` or a `proved` witness, or when there is
 * nothing left to try. After a `near` one it goes on.
 */
export function* findWitnesses(problem: Problem): Task<Witness> {
  const explorers = nonLinearParts(problem).map((constraints) => new Explorer(problem, constraints));
  let reported: (Witness | undefined)[] = [];
  for (;;) {
    const found = explorers.map(({ witness }) => witness);
    if (found.every((witness) => witness !== undefined)) {
      const witness = joinWitnesses(found, problem.point);
      if (witness.kind !== 'near' || found.some((part, i) => part !== reported[i])) yield witness;
      if (witness.kind !== 'near') return;
      reported = found;
    }
    // One component without a witness leaves the whole without one, so the others can wait.
    const bare = explorers.find(({ witness }) => !witness);
    const open = (bare ? [bare] : explorers).filter(({ isSolved, isExhausted }) => !isSolved && !isExhausted);
    if (open.length === 0) return;
    for (const explorer of open) yield* explorer.attempt();
    yield;
  }
}

/** Yields the best witness that a short search from `start` finds, if any. The start need not meet any constraint. */
export function* polish(problem: Problem, start: Point): Task<Witness> {
  const whole = new Map([...problem.point, ...start]);
  const found: Witness[] = [];
  for (const constraints of nonLinearParts(problem)) {
    const explorer = new Explorer(problem, constraints);
    yield* explorer.polish(whole);
    if (!explorer.witness) return;
    found.push(explorer.witness);
  }
  yield joinWitnesses(found, problem.point);
}

/** The components, smallest first, less the linear ones, which the problem's point solves. */
function nonLinearParts({ constraints, point, meter }: Problem): Constraint[][] {
  meter.spend(2 * constraints.length);
  return components(constraints, ({ term }) => term)
    .filter((part) => !part.every(({ term }) => term.linear) || !meets(part, point, Rational.ZERO, meter))
    .sort((a, b) => a.length - b.length);
}
