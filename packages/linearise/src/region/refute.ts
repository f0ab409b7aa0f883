/** Region refutation of a whole conjunction: its independent parts are searched in turn, until one is refuted. */
import type { Boxes, Constraint, Evidence, Lemma, Point, Problem, Task } from '@ksmt/terms';
import { inlineDefinitions } from './definitions.js';
import { fewerPremises, nonLinearComponents } from './premises.js';
import { branchAndPrune } from './search.js';
import { Sketch } from './sketch.js';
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
  return (
    (yield* refuteSomePart(solid, problem)) ??
    (solid.length < problem.constraints.length ? yield* refuteSomePart(problem.constraints, problem) : undefined)
  );
}

function* refuteSomePart(all: readonly Constraint[], problem: Problem): Task<Point, Lemma | undefined> {
  const { meter } = problem;
  let evidence: Evidence = { method: 'region' };
  const keep = problem.isObserved ? (boxes: Boxes): unknown => (evidence = { method: 'region', boxes }) : undefined;
  const parts = nonLinearComponents(all, meter).map((constraints) => ({
    constraints,
    task: search(constraints, problem, keep),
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
      if (value === true) {
        const premises = yield* fewerPremises(part.constraints, part.cost, problem, (some) => search(some, problem));
        return { premises, conclusion: [], evidence };
      }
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

/** `keep` is given the boxes of a refutation. */
function* search(
  constraints: readonly Constraint[],
  { graph, meter, delta }: Problem,
  keep?: (boxes: Boxes) => void,
): Task<Point, boolean> {
  const { definitions, rest } = inlineDefinitions(graph, constraints, meter);
  const tolerance = Math.max(delta.toNumber() / 2, LEAST_TOLERANCE);
  const system = compileSystem(rest, definitions, meter);
  const sketch = keep && new Sketch(system.tape.variables);
  const isRefuted = yield* branchAndPrune(system, tolerance, meter, sketch);
  if (isRefuted && sketch) keep(sketch.leaves());
  return isRefuted;
}
