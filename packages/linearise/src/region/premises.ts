import type { Constraint, Point, Problem, Task } from '@ksmt/terms';

export function* fewerPremises(
  constraints: readonly Constraint[],
  _cost: number,
  _problem: Problem,
  _search: (some: readonly Constraint[]) => Task<Point, boolean>,
): Task<Point, readonly Constraint[]> {
  yield;
  return constraints;
}
