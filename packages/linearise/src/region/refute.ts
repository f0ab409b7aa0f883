/** Region refutation of a whole conjunction: its independent parts are searched in turn, until one is refuted. */
import type { Constraint, Lemma, Point, Problem, Task } from '@ksmt/terms';
import { inlineDefinitions } from './definitions.js';
import { fewerPremises, nonLinearComponents } from './premises.js';
import { branchAndPrune } from './search.js';
import { compileSystem } from './system.js';

/** Points this near are worth handing out even where δ is smaller, since an exact solution may be next to them. */
const LEAST_TOLERANCE = 1e-9;

/**
 * Returns a lemma that some of the constraints have no common solution, or nothing if doubles cannot show that.
 * On the way it yields points that nearly satisfy all of them.
 */
export function* refuteRegion(problem: Problem): Task<Point, Lemma | undefined> {
  // A disequality removes no volume, so it seldom helps, and a lemma without it serves both sides of its case split.
  const solid = problem.constraints.filter(({ relation }) => relation !== '!=');
  const premises =
    (yield* refuteSomePart(solid, problem)) ??
    (solid.length < problem.constraints.length && (yield* refuteSomePart(problem.constraints, problem)));
  return premises ? { premises, conclusion: [], evidence: { method: 'region' } } : undefined;
}

function* refuteSomePart(all: readonly Constraint[], problem: Problem): Task<Point, readonly Constraint[] | undefined> {
  const { meter } = problem;
  const parts = nonLinearComponents(all, meter).map((constraints) => ({
    constraints,
    task: search(constraints, problem),
    cost: 0,
  }));
  const running = new Set(parts);
  const unheard = new Set(parts);
  const point = new Map(problem.point);
  let isNew = false;
  while (running.size > 0) {
    for (const part of running) {
      const start = meter.spent;
      const { done, value } = part.task.next();
      part.cost += meter.spent - start;
      if (value === true)
        return yield* fewerPremises(part.constraints, part.cost, problem, (some) => search(some, problem));
      if (done) running.delete(part);
      if (done || value) unheard.delete(part);
      if (value) for (const [variable, number] of value) point.set(variable, number);
      // A point is worth a look only when every part has had its say.
      isNew ||= !!value;
      yield isNew && unheard.size === 0 ? new Map(point) : undefined;
      if (unheard.size === 0) isNew = false;
    }
  }
  return undefined;
}

function* search(constraints: readonly Constraint[], { graph, meter, delta }: Problem): Task<Point, boolean> {
  const { definitions, rest } = inlineDefinitions(graph, constraints, meter);
  const tolerance = Math.max(delta.toNumber() / 2, LEAST_TOLERANCE);
  return yield* branchAndPrune(compileSystem(rest, definitions, meter), tolerance, meter);
}
