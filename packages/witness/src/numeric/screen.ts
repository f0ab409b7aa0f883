/** A look in doubles that turns most wrong points away before exact arithmetic is spent on them. */
import { variablesOf, type Constraint, type Meter, type Point, type VariableNode } from '@ksmt/terms';
import { missOf, type Estimate } from './system.js';
import { Tape } from './tape.js';

/** No estimate is larger, so that moving one a little cannot overflow. */
export const HUGE = 1e300;

export function estimateOf(point: Point): Estimate {
  return new Map(
    Array.from(point, ([variable, value]) => [variable, Math.max(-HUGE, Math.min(HUGE, value.toNumber()))]),
  );
}

export class Screen {
  private readonly constraints: readonly Constraint[];
  private readonly variables: readonly VariableNode[];
  private readonly tape: Tape;

  constructor(constraints: readonly Constraint[], meter: Meter) {
    const terms = constraints.map(({ term }) => term);
    this.constraints = constraints;
    this.variables = variablesOf(terms);
    this.tape = new Tape(this.variables, terms, new Map(), meter);
  }

  /** False if some constraint is missed by more than the slack and the rounding errors together. */
  admits(estimate: Estimate, slack = 0): boolean {
    if ([...estimate.values()].some((value) => Math.abs(value) >= HUGE)) return true;
    const { tape } = this;
    tape.evaluate(Float64Array.from(this.variables, (variable) => estimate.get(variable) ?? 0));
    tape.differentiate();
    return !this.constraints.some(({ term, relation }) => {
      const cell = tape.cellOf(term);
      return missOf(tape.values[cell], relation) > slack + 1e-14 * tape.errors[cell] + 1e-30;
    });
  }
}
