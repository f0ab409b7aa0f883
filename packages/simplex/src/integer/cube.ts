/**
 * The unit cube test (Bromberger and Weidenbach, "Fast cube tests for LIA constraint solving", 2016). Rounding moves a
 * sum by at most half the magnitudes of its integer variables' coefficients, so a point that keeps that distance from
 * every bound can be rounded. This finds integer points in wide unbounded regions, where splitting wanders.
 */
import { Rational } from '@ksmt/linear';
import { Bound } from '../bounds.js';
import type { Engine } from '../engine.js';
import { nearest } from './lattice.js';

const NO_REASON = -1;

/** Moves to an integer point if rounding finds one. Either way the point is feasible afterwards. */
export function roundInsideCube(engine: Engine, integers: ReadonlySet<number>): void {
  const half = Rational.of(1, 2);
  const narrowed = engine.bounds.trail.map(({ variable, isUpper, value, shift }) => {
    const margin = reach(engine, variable, integers).mul(half);
    return new Bound(variable, isUpper, isUpper ? value.sub(margin) : value.add(margin), shift !== 0, NO_REASON);
  });
  if (!isFeasibleWith(engine, narrowed)) engine.check();
  else
    tryPoint(
      engine,
      [...integers].map((variable) => [variable, nearest(engine.assignment.real.value(variable))]),
    );
}

/** Moves to a point with these values if there is one. Either way the point is feasible afterwards. */
export function tryPoint(engine: Engine, values: readonly (readonly [variable: number, value: Rational])[]): void {
  const pins = values.flatMap(([variable, value]) =>
    [true, false].map((isUpper) => new Bound(variable, isUpper, value, false, NO_REASON)),
  );
  if (!isFeasibleWith(engine, pins)) engine.check();
}

/** Twice the distance that rounding can move a variable across a bound; an integer never crosses a whole bound. */
function reach({ tableau }: Engine, variable: number, integers: ReadonlySet<number>): Rational {
  const sum = tableau.definitions[variable]?.solvedFor(variable) ?? [];
  return sum.reduce(
    (total, summand) => (integers.has(summand.variable) ? total.add(summand.coefficient.abs()) : total),
    Rational.ZERO,
  );
}

function isFeasibleWith(engine: Engine, bounds: readonly Bound[]): boolean {
  engine.report(bounds.length);
  engine.bounds.push();
  const feasible = bounds.every((bound) => !engine.assert(bound)) && !engine.check();
  engine.bounds.pop(1);
  return feasible;
}
