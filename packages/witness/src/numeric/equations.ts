/**
 * Newton's method on many equations in about as many unknowns, such as a differential equation on a grid. The descent
 * does badly there: computing one unknown from the last is unstable, and conjugate gradients need as many rounds as
 * the grid is long. Here nothing is inlined, and each step is solved by sparse elimination. Inequalities other than
 * bounds are left to whoever takes the result.
 */
import { boundOf, isolatedSummands, variablesOf } from '@ksmt/terms';
import type { Constraint, Meter, Node, Random, Task } from '@ksmt/terms';
import { Factors } from './factors.js';
import { System, type Estimate } from './system.js';

/** Fewer non-linear equations than this are no large system. */
const MANY = 10;
const MOST_STEPS = 200;
/** A step may be worse than the last, but not than all of so many before it (Grippo, Lampariello and Lucidi, 1986). */
const MEMORY = 8;
/** After so many steps without a new record it has stalled. */
const PATIENCE = 20;
/** The first starts give all unknowns one value, since solutions on a grid tend to be smooth. */
const LEVELS = [0, 1, -1, 0.1];

/** Whether the constraints hold many equations in about as many unknowns, which are more than a chain of definitions. */
export function isLargeSystem(constraints: readonly Constraint[], meter: Meter): boolean {
  const areMany = (terms: readonly Node[]): boolean => terms.filter(({ linear }) => !linear).length >= MANY;
  const equations = constraints.filter(({ relation }) => relation === '=').map(({ term }) => term);
  const core = areMany(equations) ? withoutDefinitions(equations, meter) : [];
  return areMany(core) && variablesOf(core).length <= 1.2 * core.length;
}

export class Equations {
  private readonly system: System;
  private readonly random: Random;
  private starts = 0;

  constructor(constraints: readonly Constraint[], meter: Meter, random: Random) {
    const kept = constraints.filter((each) => each.relation === '=' || (each.relation !== '!=' && boundOf(each)));
    this.system = new System(kept, false, meter);
    this.random = random;
  }

  /** Whether the starts that most often work are still to be tried. */
  get isFresh(): boolean {
    return this.starts < LEVELS.length;
  }

  /** A root, as doubles see it, from the next start. */
  *solve(): Task<never, Estimate | undefined> {
    const { system } = this;
    let x = this.#nextStart();
    const costs = [this.#costAt(x)];
    for (let step = 0, idle = 0, record = Infinity; step < MOST_STEPS && idle++ < PATIENCE; step++) {
      system.differentiate();
      if (system.values.every((value, row) => Math.abs(value) <= 4 * system.noise[row])) return system.estimateAt(x);
      const change = new Factors(system.jacobian, x.length, 1e-13, system.meter).solve(system.values);
      const next = this.#along(x, change, Math.max(...costs.slice(-MEMORY)));
      if (!next) break;
      x = next.x;
      costs.push(next.cost);
      if (next.cost < 0.9 * record) [record, idle] = [next.cost, 0];
      yield;
    }
    return undefined;
  }

  /** The longest of the step's halves that keeps the cost below the limit. The system is left evaluated there. */
  #along(from: Float64Array, change: readonly number[], limit: number): { x: Float64Array; cost: number } | undefined {
    for (let length = 1; length > 1e-4; length /= 2) {
      // A nearly singular row must not throw its unknown far away, nor hold all others back.
      const x = from.map((value, j) => {
        const reach = 10 * (1 + Math.abs(value));
        return this.#confine(value - length * Math.min(Math.max(change[j], -reach), reach), j);
      });
      const cost = this.#costAt(x);
      if (cost < limit) return { x, cost };
    }
    return undefined;
  }

  #costAt(x: Float64Array): number {
    this.system.evaluate(x);
    return this.system.values.reduce((total, value) => total + value * value, 0);
  }

  #confine(value: number, j: number): number {
    return Math.min(Math.max(value, this.system.lower[j]), this.system.upper[j]);
  }

  #nextStart(): Float64Array {
    const { random, system } = this;
    const turn = this.starts++;
    const level = LEVELS.at(turn) ?? (random.next() - 0.5) * 10 ** (3 * random.next() - 1);
    const scatter = turn < LEVELS.length || turn % 2 === 0 ? 0 : 2 * random.next() * (0.1 + Math.abs(level));
    const share = turn === 0 ? 0.5 : random.next();
    return system.lower.map((lower, j) => {
      const [value, upper] = [level + scatter * (random.next() - 0.5), system.upper[j]];
      if (lower < value && value < upper) return value;
      // Ends of ranges are where logarithms and quotients fail, so a start keeps off them.
      const inset = share * Math.min(upper - lower, 2);
      return value <= lower ? lower + inset : upper - inset;
    });
  }
}

/** What is left after taking away, again and again, an equation that gives the value of a variable which no other has. */
function withoutDefinitions(equations: readonly Node[], meter: Meter): Node[] {
  const left = new Map(equations.map((equation) => [equation, variablesOf([equation])]));
  const users = new Map<Node, Set<Node>>();
  for (const [equation, variables] of left) {
    meter.spend(5 + variables.length);
    for (const variable of variables) users.set(variable, (users.get(variable) ?? new Set<Node>()).add(equation));
  }
  const waiting = [...equations];
  for (const equation of waiting) {
    const variables = left.get(equation);
    if (!variables || !isolatedSummands(equation).some(({ node }) => users.get(node)?.size === 1)) continue;
    left.delete(equation);
    for (const others of variables.map((variable) => users.get(variable) as Set<Node>)) {
      others.delete(equation);
      if (others.size === 1) waiting.push(...others);
    }
  }
  return [...left.keys()];
}
