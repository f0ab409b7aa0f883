/**
 * A box around the search's point in which one constraint has no solution. The box starts as small as the doubles
 * allow and grows while pruning still refutes it: first on all sides at once, then side by side, to infinity if it can.
 */
import { Rational } from '@ksmt/linear';
import type { Constraint, Lemma, Problem, VariableNode } from '@ksmt/terms';
import { Pruner } from './pruner.js';
import { compileSystem } from './system.js';

/** The radii that are tried are powers of two, with exponents in this range. */
const [LEAST_EXPONENT, GREATEST_EXPONENT] = [-50, 14];

/** The effort that one lemma may take, beyond finding a first box. */
const BUDGET = 2000;

/** A lemma that is false at the problem's point, if doubles can show that some constraint fails there. */
export function excludeNeighbourhood(problem: Problem): Lemma | undefined {
  const { meter } = problem;
  let best: Neighbourhood | undefined;
  let limit = Infinity;
  for (const constraint of problem.constraints) {
    if (constraint.term.linear) continue;
    const next = new Neighbourhood(constraint, problem);
    if (next.growEvenly(best ? best.exponent + 1 : LEAST_EXPONENT)) best = next;
    if (best) limit = Math.min(limit, meter.spent + BUDGET / 2);
    if (meter.spent > limit) break;
  }
  best?.growSides(meter.spent + BUDGET / 2);
  return best?.lemma();
}

class Neighbourhood {
  exponent = -Infinity;
  private readonly constraint: Constraint;
  private readonly problem: Problem;
  private readonly variables: readonly VariableNode[];
  private readonly pruner: Pruner;
  private readonly solvable: boolean;
  /** The doubles around the point, and the box. */
  private readonly core: Float64Array;
  private readonly box: Float64Array;
  private readonly trial: Float64Array;

  constructor(constraint: Constraint, problem: Problem) {
    const system = compileSystem([constraint], new Map(), problem.meter);
    this.constraint = constraint;
    this.problem = problem;
    this.variables = system.tape.variables;
    this.pruner = new Pruner(system, problem.meter);
    this.solvable = this.pruner.start();
    const values = this.variables.map((variable) => problem.point.get(variable) ?? Rational.ZERO);
    this.core = Float64Array.from(values.flatMap((value) => [value.roundDown(), value.roundUp()]));
    this.box = this.core.slice();
    this.trial = this.core.slice();
  }

  /** Finds the largest radius from 2^least on, by bisection. False if even that one fails. */
  growEvenly(least: number): boolean {
    if (least > GREATEST_EXPONENT || !this.#holdsWith(least)) return false;
    let [good, bad] = [least, GREATEST_EXPONENT + 1];
    while (bad - good > 1) {
      const middle = Math.floor((good + bad) / 2);
      if (this.#holdsWith(middle)) good = middle;
      else bad = middle;
    }
    this.exponent = good;
    this.#setRadius(good);
    return true;
  }

  /** Moves each side to infinity, or else outward step by step, until the meter reaches the limit. */
  growSides(limit: number): void {
    const { meter } = this.problem;
    let open = Array.from(this.box.keys()).filter((side) => meter.spent < limit && !this.#moveSide(side, Infinity));
    for (let exponent = this.exponent + 1; open.length > 0 && exponent < this.exponent + 12; exponent++) {
      open = open.filter((side) => meter.spent < limit && this.#moveSide(side, exponent));
    }
  }

  lemma(): Lemma {
    const conclusion: Constraint[] = [];
    this.box.forEach((end, side) => {
      if (!Number.isFinite(end)) return;
      const term = this.problem.graph.scale(Rational.ONE, this.variables[side >> 1], Rational.fromNumber(-end));
      conclusion.push({ term, relation: side % 2 === 0 ? '<' : '>' });
    });
    return { premises: [this.constraint], conclusion, evidence: { method: 'region' } };
  }

  #setRadius(exponent: number): void {
    for (let side = 0; side < this.box.length; side++) this.box[side] = this.#endAt(side, exponent);
  }

  #holdsWith(exponent: number): boolean {
    this.#setRadius(exponent);
    return this.#isRefuted();
  }

  #moveSide(side: number, exponent: number): boolean {
    const former = this.box[side];
    this.box[side] = this.#endAt(side, exponent);
    if (this.#isRefuted()) return true;
    this.box[side] = former;
    return false;
  }

  /** An end about 2^exponent from the point, on a grid of a quarter of that, so that it is a simple number. */
  #endAt(side: number, exponent: number): number {
    const sign = side % 2 === 0 ? -1 : 1;
    const from = sign * this.core[side];
    if (exponent === Infinity) return sign * Infinity;
    const grid = 2 ** (exponent - 2);
    return sign * Math.max((Math.floor(from / grid) + 4) * grid, from);
  }

  #isRefuted(): boolean {
    if (!this.solvable) return true;
    const { box, trial } = this;
    const { root } = this.pruner;
    for (let at = 0; at < box.length; at += 2) {
      trial[at] = Math.max(box[at], root[at]);
      trial[at + 1] = Math.min(box[at + 1], root[at + 1]);
      if (trial[at] > trial[at + 1]) return true;
    }
    return !this.pruner.prune(trial, 0);
  }
}
