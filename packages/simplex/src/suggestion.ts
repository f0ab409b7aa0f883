/**
 * Moving a feasible point without pivoting. When one non-basic variable moves, the point moves along a line, and the
 * feasible part of that line is a segment: it ends where the first bound is met.
 */
import { Rational } from '@ksmt/linear';
import type { Engine } from './engine.js';

/** How many variables of its row are tried for moving a basic variable. */
const ATTEMPTS = 4;

/** Moves a variable toward a value, keeping every bound met. */
export function moveToward(engine: Engine, variable: number, target: Rational): void {
  const { tableau, bounds, assignment } = engine;
  const { real, infinitesimal } = assignment;
  const levers = tableau.isBasic[variable]
    ? tableau.rowOf(variable).solvedFor(variable)
    : [{ variable, coefficient: Rational.ONE }];
  // Slacks come last in a row, and go first here: structural variables may be where they were asked to be.
  for (const lever of levers
    .filter((lever) => !bounds.isFixed(lever.variable))
    .slice(-ATTEMPTS)
    .reverse()) {
    const step = target.sub(real.value(variable)).div(lever.coefficient);
    const drift = infinitesimal.value(variable).div(lever.coefficient).neg();
    if (step.isZero() && drift.isZero()) return;
    const share = tryStep(engine, lever.variable, step, drift);
    if (share === undefined) return;
    if (share.sign() > 0) tryStep(engine, lever.variable, step.mul(share), Rational.ZERO);
  }
}

/** Takes the step if it is feasible. If not, stays, and gives the share of it at which the first bound is met. */
function tryStep(engine: Engine, nonBasic: number, step: Rational, drift: Rational): Rational | undefined {
  const { assignment } = engine;
  const { real, infinitesimal, suspects } = assignment;
  const [start, startDrift] = [real.value(nonBasic), infinitesimal.value(nonBasic)];
  assignment.move(nonBasic, start.add(step), startDrift.add(drift));
  suspects.add(nonBasic);
  const overshoots = Array.from({ length: suspects.size }, (_, index) => assignment.violatedBound(suspects.at(index)))
    .filter((bound) => bound !== undefined)
    .map((bound) => ({ bound, end: real.value(bound.variable) }));
  engine.report(1 + 0.1 * suspects.size);
  if (overshoots.length > 0) assignment.move(nonBasic, start, startDrift);
  suspects.clear();
  let least: Rational | undefined;
  for (const { bound, end } of overshoots) {
    const from = real.value(bound.variable);
    const share = end.equals(from) ? Rational.ZERO : bound.value.sub(from).div(end.sub(from));
    const safe = bound.shift === 0 ? share : share.mul(Rational.of(1, 2));
    if (!least || safe.compare(least) < 0) least = safe;
  }
  return least;
}
