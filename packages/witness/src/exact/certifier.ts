/** Turns estimates into witnesses, by the cheapest means that works. Every point is checked in exact arithmetic. */
import { Rational } from '@ksmt/linear';
import { Effort, meets, rangesOf, variablesOf } from '@ksmt/terms';
import type { Constraint, Meter, Node, Point, Range, Task, VariableNode } from '@ksmt/terms';
import { estimateOf, Screen } from '../numeric/screen.js';
import type { Estimate } from '../numeric/system.js';
import type { Witness } from '../witness.js';
import { construct } from './construct.js';
import { findCover } from './cover.js';
import { isSteep } from './degree.js';
import { solveNear } from './linear-program.js';
import { Reduction } from './reduction.js';
import { apparentFraction, roundVariable, TOLERANCES, type Tolerance } from './rounding.js';
import { copyToScratch, type Scratch } from './scratch.js';
import { constructSparsely } from './sparse.js';

export class Certifier {
  private readonly constraints: readonly Constraint[];
  private readonly variables: readonly VariableNode[];
  private readonly ranges: ReadonlyMap<Node, Range>;
  private readonly screen: Screen;
  private readonly meter: Meter;

  constructor(constraints: readonly Constraint[], meter: Meter) {
    this.constraints = constraints;
    this.variables = variablesOf(constraints.map(({ term }) => term));
    this.ranges = rangesOf(constraints);
    this.screen = new Screen(constraints, meter);
    this.meter = meter;
  }

  /** Whether the point meets the linear constraints, and the others within the slack. */
  accepts(point: Point, slack: Rational): boolean {
    return this.screen.admits(estimateOf(point), slack.toNumber()) && meets(this.constraints, point, slack, this.meter);
  }

  /** An exact or a proved witness near the estimate, if about the allowance of effort gives one. */
  *solution(estimate: Estimate, allowance: number, isLarge = false): Task<never, Witness | undefined> {
    for (const tolerance of TOLERANCES) {
      const point = this.#round(estimate, tolerance);
      if (this.accepts(point, Rational.ZERO)) return { kind: 'exact', point };
    }
    yield;
    // Exact arithmetic can take any time, and a certificate is only a gamble.
    const effort = new Effort(this.meter);
    return yield* effort.within(allowance, solveInScratch(this.constraints, estimate, effort, isLarge));
  }

  /** A point near the estimate that meets the linear constraints, the disequalities if it can, and the rest within the slack. */
  nearPoint(estimate: Estimate, slack: Rational): Point | undefined {
    if (!this.screen.admits(estimate, 2 * slack.toNumber())) return undefined;
    const linear = this.constraints.filter(({ term }) => term.linear);
    const disequalities = this.constraints.filter(({ relation }) => relation === '!=');
    let waved: Point | undefined;
    for (const tolerance of TOLERANCES.slice(1)) {
      const rounded = this.#round(estimate, tolerance);
      const point = meets(linear, rounded, slack, this.meter) ? rounded : solveNear(linear, rounded, this.meter);
      if (!point || !this.accepts(point, slack)) continue;
      if (meets(disequalities, point, Rational.ZERO, this.meter)) return point;
      waved ??= point;
    }
    return waved;
  }

  #round(estimate: Estimate, tolerance: Tolerance): Point {
    const located = { estimate, ranges: this.ranges };
    this.meter.spend(8 * this.variables.length);
    return new Map(this.variables.map((variable) => [variable, roundVariable(variable, tolerance, located)]));
  }
}

function* solveInScratch(
  constraints: readonly Constraint[],
  estimate: Estimate,
  meter: Meter,
  isLarge: boolean,
): Task<never, Witness | undefined> {
  const scratch = copyToScratch(constraints, estimate, meter);
  const witness = isLarge ? constructSparsely(scratch) : ((yield* construct(scratch)) ?? solveOnCover(scratch));
  return witness && scratch.restore(witness);
}

/** Fixes a cover at short values, and solves for the other variables exactly. */
function solveOnCover(scratch: Scratch): Witness | undefined {
  const { constraints, variables, estimate, meter } = scratch;
  const isEasy = (variable: VariableNode): boolean => apparentFraction(estimate.get(variable) ?? 0) !== undefined;
  const cover = findCover(
    constraints.map(({ term }) => term),
    isEasy,
  );
  if (cover.length === variables.length || isSteep(constraints.map(({ term }) => term))) return undefined;
  for (const tolerance of TOLERANCES.slice(0, 3)) {
    const centre = new Map(variables.map((variable) => [variable, roundVariable(variable, tolerance, scratch)]));
    const reduction = new Reduction(scratch);
    reduction.fix(cover, (variable) => centre.get(variable) as Rational);
    if (!reduction.terms.every((term) => term.linear)) continue;
    const point = solveNear(reduction.constraints, centre, meter);
    if (point && meets(constraints, point, Rational.ZERO, meter)) return { kind: 'exact', point };
  }
  return undefined;
}
