/**
 * Ever better solutions of constraints with an objective. The objective is held below a level, as one more constraint for
 * the descent. The level falls in steps that grow while they are met and shrink when they are not, which ends at a local
 * minimum. Only then is the point certified.
 */
import { Rational } from '@ksmt/linear';
import { constantOf, type Constraint, type Node, type Problem, type Task, type VariableNode } from '@ksmt/terms';
import { Certifier } from './exact/certifier.js';
import { Descent } from './numeric/descent.js';
import { HUGE } from './numeric/screen.js';
import { System, type Estimate } from './numeric/system.js';
import type { Witness } from './witness.js';

const MOST_LEVELS = 80;
/** The effort that one certificate may take. */
const ALLOWANCE = 300_000;
/** So many local minima fail to give a solution before a δ-point will do. */
const FAILURES = 4;

export class Improver {
  /** The best so far, and a number that its value does not exceed. */
  best: { readonly witness: Witness; readonly value: number } | undefined;
  private readonly problem: Problem;
  private readonly constraints: readonly Constraint[];
  private readonly objective: Node;
  private readonly descent: Descent;
  /** The level is an unknown that the descent may not move. Nor may it move the integers. */
  private readonly level: number;
  private readonly frozen: Uint8Array;
  private failures = 0;

  constructor(problem: Problem, constraints: readonly Constraint[], objective: Node) {
    [this.problem, this.constraints, this.objective] = [problem, constraints, objective];
    const level = problem.graph.variable('level');
    const below: Constraint = { term: problem.graph.sub(objective, level), relation: '<=' };
    this.descent = new Descent(new System([below, ...constraints], true, problem.meter));
    const { unknowns } = this.descent.system;
    this.level = unknowns.indexOf(level);
    this.frozen = Uint8Array.from(unknowns, (variable) => Number(variable === level || variable.integer));
  }

  /** Looks for a solution with a value below the ceiling, and then for one within `tolerance(value)` of a local minimum. */
  *improve(start: Estimate, ceiling: number, tolerance: (value: number) => number): Task<never> {
    const { system } = this.descent;
    const x = system.vectorOf(start);
    if (!(yield* this.#reaches(x, Math.min(ceiling, 1e100)))) return;
    let value = this.#valueAt(x);
    let step = constantOf(this.objective) ? 0 : Math.abs(value) / 16 + tolerance(value);
    for (let count = 0, growth = 4; count < MOST_LEVELS && step > tolerance(value) / 2; count++) {
      const trial = x.slice();
      const isMet = yield* this.#reaches(trial, value - step);
      if (isMet) x.set(trial);
      value = this.#valueAt(x);
      step *= isMet ? growth : 1 / 4;
      growth = isMet ? Math.min(2 * growth, 4) : 1;
    }
    yield* this.#certify(x, value + tolerance(value));
  }

  #valueAt(x: Float64Array): number {
    const { system } = this.descent;
    x[this.level] = 0;
    system.evaluate(x);
    return constantOf(this.objective)?.toNumber() ?? system.values[0];
  }

  *#reaches(x: Float64Array, level: number, narrow = true): Task<never, boolean> {
    x[this.level] = level;
    return level > -HUGE && (yield* this.descent.run(x, { frozen: this.frozen, narrow })).settled;
  }

  /** The room below the value lets the point move off the boundaries, where it has a rational neighbour. */
  *#certify(x: Float64Array, value: number): Task<never> {
    const { graph, meter, delta } = this.problem;
    if (!(value < (this.best?.value ?? HUGE))) return;
    const term = graph.sub(this.objective, graph.constant(Rational.fromNumber(value)));
    const certifier = new Certifier([...this.constraints, { term, relation: '<=' }], meter);
    const inner = x.slice();
    const hasRows = this.descent.system.rows.length > 1;
    const middle = (value + this.#valueAt(x)) / 2;
    const points = hasRows && (yield* this.#reaches(inner, middle, false)) ? [inner, x] : [x];
    let witness: Witness | undefined;
    for (const point of points) witness ??= yield* certifier.solution(this.#estimateAt(point), ALLOWANCE);
    const near = !witness && ++this.failures >= FAILURES && certifier.nearPoint(this.#estimateAt(x), delta);
    if (near) witness = { kind: 'near', point: near };
    if (witness) this.best = { witness, value };
  }

  #estimateAt(x: Float64Array): Map<VariableNode, number> {
    const estimate = new Map(this.descent.system.estimateAt(x));
    estimate.delete(this.descent.system.unknowns[this.level]);
    return estimate;
  }
}
