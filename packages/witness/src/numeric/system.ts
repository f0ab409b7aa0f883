/**
 * A conjunction in doubles: unknowns that lie in ranges, and rows, the other constraints, with their sparse Jacobian.
 */
import type { Relation } from '@ksmt/linear';
import { boundOf, rangesOf, variablesOf } from '@ksmt/terms';
import type { Bound, Constraint, Meter, Node, Range, VariableNode } from '@ksmt/terms';
import { findDefinitions } from './definitions.js';
import { Tape } from './tape.js';

/** A value in doubles for each variable. */
export type Estimate = ReadonlyMap<VariableNode, number>;

/** Compressed rows: row i has the entries from starts[i] up to starts[i + 1]. */
export interface SparseMatrix {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
}

/** The constraint as "variable ⋄ value", if it gives one variable's range an end. A disequation does not. */
function limitOf(constraint: Constraint): Bound | undefined {
  return constraint.relation === '!=' ? undefined : boundOf(constraint);
}

export class System {
  readonly variables: readonly VariableNode[];
  /** The variables that no equation defines. */
  readonly unknowns: readonly VariableNode[];
  readonly ranges: ReadonlyMap<Node, Range>;
  /** The ends of each unknown's range. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly Constraint[];
  /** Of each row's term, at the point last evaluated. */
  readonly values: Float64Array;
  /** How far rounding may have moved each value, at the point last differentiated. */
  readonly noise: Float64Array;
  readonly jacobian: SparseMatrix;
  readonly meter: Meter;
  private readonly tape: Tape;
  private readonly cones: readonly number[][];
  private readonly gradientCost: number;

  /** With `inline`, the variables that equations define are computed from the others. */
  constructor(constraints: readonly Constraint[], inline: boolean, meter: Meter) {
    this.meter = meter;
    this.variables = variablesOf(constraints.map(({ term }) => term));
    this.ranges = rangesOf(constraints);
    const general = constraints.filter((constraint) => !limitOf(constraint));
    const endsOf = (variable: VariableNode): number =>
      Object.values(this.ranges.get(variable) ?? {}).filter(Boolean).length;
    const { definitions, rest } = inline ? findDefinitions(general, endsOf) : { definitions: new Map(), rest: general };
    this.unknowns = this.variables.filter((variable) => !definitions.has(variable));
    const boundsDefined = (constraint: Constraint): boolean => {
      const bound = limitOf(constraint);
      return bound !== undefined && definitions.has(bound.variable);
    };
    this.rows = [...rest, ...constraints.filter(boundsDefined)];
    this.lower = Float64Array.from(this.unknowns, (x) => this.ranges.get(x)?.lower?.value.toNumber() ?? -Infinity);
    this.upper = Float64Array.from(this.unknowns, (x) => this.ranges.get(x)?.upper?.value.toNumber() ?? Infinity);
    this.tape = new Tape(this.unknowns, [...this.rows.map(({ term }) => term), ...this.variables], definitions, meter);
    this.cones = this.rows.map(({ term }) => this.tape.cone(this.tape.cellOf(term)));
    this.jacobian = withPattern(this.cones.map((cone) => cone.filter((cell) => cell < this.unknowns.length)));
    this.values = new Float64Array(this.rows.length);
    this.noise = new Float64Array(this.rows.length);
    this.gradientCost = this.cones.reduce((total, cone) => total + cone.length, 0) / 70;
    meter.spend(20 + 15 * this.gradientCost);
  }

  /** A system whose rows are the terms, in order. As disequalities, none of them is taken for a bound. */
  static ofTerms(terms: readonly Node[], meter: Meter): System {
    const constraints = terms.map((term): Constraint => ({ term, relation: '!=' }));
    return new System(constraints, false, meter);
  }

  evaluate(x: Float64Array): void {
    const { tape, cones, values } = this;
    tape.evaluate(x);
    for (let row = 0; row < values.length; row++) values[row] = tape.values[cones[row][0]];
  }

  /** Sets the Jacobian and the noise at the point last evaluated. */
  differentiate(): void {
    const { tape, cones, jacobian, noise } = this;
    tape.differentiate();
    for (let row = 0; row < noise.length; row++) {
      tape.gradient(cones[row], jacobian.entries, jacobian.starts[row]);
      noise[row] = 2 * Number.EPSILON * tape.errors[cones[row][0]];
    }
    this.meter.spend(this.gradientCost);
  }

  /** Whether some row is missed by far more than rounding explains. */
  clearlyFails(x: Float64Array): boolean {
    this.evaluate(x);
    this.differentiate();
    return this.rows.some(({ relation }, row) => missOf(this.values[row], relation) > 100 * this.noise[row]);
  }

  /** The unknowns' share of an estimate. */
  vectorOf(estimate: Estimate): Float64Array {
    return Float64Array.from(this.unknowns, (variable) => estimate.get(variable) ?? 0);
  }

  /** The values of all variables, the defined ones too. */
  estimateAt(x: Float64Array): Estimate {
    this.evaluate(x);
    return new Map(this.variables.map((variable) => [variable, this.tape.values[this.tape.cellOf(variable)]]));
  }
}

/** By how much a value fails to stand in the relation to zero, strictness aside. Negative if it has room. */
export function missOf(value: number, relation: Relation): number {
  if (relation === '=' || relation === '!=') return relation === '=' ? Math.abs(value) : 0;
  return relation === '<' || relation === '<=' ? value : -value;
}

function withPattern(rows: readonly number[][]): SparseMatrix {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const columns = Int32Array.from(rows.flat());
  return { starts, columns, entries: new Float64Array(columns.length) };
}
