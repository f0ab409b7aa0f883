/**
 * From infinitesimals to numbers. The equations hold for every value of ε, and each bound for all values up to some
 * positive limit, so any ε below the least of these limits gives a rational solution.
 */
import { Rational } from '@ksmt/linear';
import type { Engine } from './engine.js';

export function concreteModel(engine: Engine): Rational[] {
  const { real, infinitesimal } = engine.assignment;
  const epsilon = chooseEpsilon(engine);
  engine.report(0.3 * engine.tableau.size);
  return Array.from({ length: engine.tableau.size }, (_, variable) =>
    real.value(variable).add(infinitesimal.value(variable).mul(epsilon)),
  );
}

/** The greatest power of two, up to 1, that will do. */
function chooseEpsilon({ assignment, bounds }: Engine): Rational {
  let limit = Rational.ONE;
  for (const { variable, isUpper, value, shift } of bounds.trail) {
    const drift = assignment.infinitesimal.value(variable).sub(Rational.of(shift));
    if (drift.sign() !== (isUpper ? 1 : -1)) continue;
    const reach = value.sub(assignment.real.value(variable)).div(drift);
    if (reach.compare(limit) < 0) limit = reach;
  }
  const steps = limit.inverse().ceil().numerator - 1n;
  return steps === 0n ? Rational.ONE : Rational.of(1n, 1n << BigInt(steps.toString(2).length));
}
