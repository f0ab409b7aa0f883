/**
 * A conjunction with some of its variables replaced, by numbers or by terms in the others. Replacing a variable only
 * narrows the set of points considered, so any choice is sound. What remains is checked, and the replacements, taken
 * last to first, extend a solution of it to all variables.
 */
import type { Rational } from '@ksmt/linear';
import { asSum, constantOf, isolatedSummands, solveFor, variablesOf } from '@ksmt/terms';
import type { Constraint, Graph, Meter, Node, Range, Summand, VariableNode } from '@ksmt/terms';
import type { Estimate } from '../numeric/system.js';
import { highestDegree } from './degree.js';

/** Replacements made at once: none of the terms has one of the variables. */
export type Substitution = ReadonlyMap<VariableNode, Node>;

/** What all reductions of one conjunction share. */
export interface Setting {
  readonly graph: Graph;
  readonly constraints: readonly Constraint[];
  readonly variables: readonly VariableNode[];
  readonly ranges: ReadonlyMap<Node, Range>;
  /** Near the solution that is sought. */
  readonly estimate: Estimate;
  readonly meter: Meter;
}

/** An equation that would lead to longer numbers is left to Newton's method, which does not mind them. */
const MOST_BITS = 10_000;

export class Reduction {
  readonly setting: Setting;
  /** The terms of the constraints, after the substitutions. */
  terms: readonly Node[];
  /** Terms that are meant to vanish. They guide the construction, and only the constraints judge it. */
  equations: readonly Node[] = [];
  substitutions: readonly Substitution[] = [];
  /** The variables that have not been replaced. */
  free: readonly VariableNode[];

  /** How well a variable suits being solved for. By default, it is how much room it has. */
  private readonly merit: ((variable: VariableNode) => number) | undefined;

  constructor(setting: Setting, merit?: (variable: VariableNode) => number) {
    this.merit = merit;
    this.setting = setting;
    this.terms = setting.constraints.map(({ term }) => term);
    this.free = setting.variables;
  }

  copy(): Reduction {
    return Object.assign(new Reduction(this.setting), this);
  }

  /** The constraints on the free variables. */
  get constraints(): Constraint[] {
    return this.setting.constraints.map(({ relation }, i) => ({ term: this.terms[i], relation }));
  }

  fix(variables: readonly VariableNode[], valueOf: (variable: VariableNode) => Rational): void {
    this.#substitute(new Map(variables.map((variable) => [variable, this.setting.graph.constant(valueOf(variable))])));
  }

  /** Takes on equations. The linear ones are solved at once, so their variables stay linear in the free ones. */
  impose(equations: readonly Node[]): void {
    const { graph } = this.setting;
    const reduced = (terms: Node[]): Node[] =>
      this.substitutions.reduce((images, substitution) => graph.substitute(images, substitution), terms);
    this.equations = reduced(equations.filter(({ linear }) => linear));
    while (this.#solveSome(() => true));
    this.equations = reduced(equations.filter(({ linear }) => !linear)).filter((equation) => !constantOf(equation));
  }

  /** Solves the equations in which a variable stands alone, unless they fill in and grow costly. */
  solveDefinitions(): void {
    const { meter } = this.setting;
    const limit = meter.spent + 20_000 + 100 * this.terms.length;
    while (this.equations.length > 0 && meter.spent < limit) {
      const heaviest = Math.min(MOST_BITS / highestDegree(this.terms), MOST_BITS / 10);
      if (!this.#solveSome((equation) => weightOf(equation) <= heaviest)) return;
    }
  }

  #substitute(substitution: Substitution): void {
    if (substitution.size === 0) return;
    const { graph, meter } = this.setting;
    const sizeBefore = graph.size;
    const images = graph.substitute([...this.terms, ...this.equations], substitution);
    this.terms = images.slice(0, this.terms.length);
    this.equations = [...new Set(images.slice(this.terms.length))].filter((equation) => !constantOf(equation));
    this.substitutions = [...this.substitutions, substitution];
    this.free = this.free.filter((variable) => !substitution.has(variable));
    const summands = images.reduce((total, term) => total + lengthOf(term), 0);
    meter.spend(5 + summands + 6 * (graph.size - sizeBefore));
  }

  /** One round of elimination, on as many equations as do not disturb each other. Short ones go first: less fill-in. */
  #solveSome(isEligible: (equation: Node) => boolean): boolean {
    const { graph } = this.setting;
    const substitution = new Map<VariableNode, Node>();
    const used = new Set<VariableNode>();
    for (const equation of this.equations.filter(isEligible).sort((a, b) => lengthOf(a) - lengthOf(b))) {
      const pivot = this.#pivotOf(equation);
      if (!pivot || used.has(pivot.node)) continue;
      const variables = variablesOf([equation]);
      if (variables.some((other) => substitution.has(other))) continue;
      substitution.set(pivot.node, solveFor(graph, pivot, equation));
      for (const other of variables) used.add(other);
    }
    this.#substitute(substitution);
    return substitution.size > 0;
  }

  /** The variable that can best absorb the rounding of the others: the one with the most room in its range. */
  #pivotOf(equation: Node): (Summand & { node: VariableNode }) | undefined {
    const pivots = isolatedSummands(equation).filter(({ node }) => !node.integer || node === equation);
    const rooms = pivots.map(
      ({ coefficient, node }) => this.merit?.(node) ?? Math.abs(coefficient.toNumber()) * roomOf(node, this.setting),
    );
    return pivots.at(rooms.reduce((best, room, i) => (room < rooms[best] ? best : i), 0));
  }
}

/** How far the variable can move from its estimate without leaving its range or its order of magnitude. */
export function roomOf(variable: VariableNode, { estimate, ranges }: Setting): number {
  const value = estimate.get(variable) ?? 0;
  const { lower, upper } = ranges.get(variable) ?? {};
  const gaps = [lower, upper].map((end) => (end ? Math.abs(end.value.toNumber() - value) : Infinity));
  return Math.min(...gaps, Math.abs(value) + 1);
}

function lengthOf(term: Node): number {
  return asSum(term).summands.length;
}

/** About how many bits the equation's solution adds to a number for each degree of the term that it is put into. */
function weightOf(equation: Node): number {
  if (equation.kind !== 'sum') return 0;
  const bits = equation.summands.reduce((most, { coefficient }) => Math.max(most, coefficient.bitLength()), 0);
  return Math.max(bits, equation.constant.bitLength(), equation.linear ? 0 : 16 * highestDegree([equation]));
}
