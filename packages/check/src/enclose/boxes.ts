/**
 * What can be done to a box. A box has a range for every node, and stands for the solutions of the hypotheses at which
 * each node is in its range. Every method keeps all of those solutions, and gives nothing if it finds that there are none.
 */
import { demand, type Budget } from '../refusal.js';
import { Forms, withRange, type Form } from './forms.js';
import { add, ALL, between, divide, holds, isEmpty, magnitude, meet, middle, multiply } from './interval.js';
import { ONE, point, radius, subtract, UNIT, ZERO, type Interval } from './interval.js';
import type { Program } from './program.js';

export interface Box {
  readonly ranges: readonly Interval[];
  /** The forms of the nodes, on this box or on one around it. */
  readonly expansion?: { readonly forms: Forms; readonly sides: readonly Interval[]; readonly nodes: readonly Form[] };
}

/** Some of the hypotheses, by their places, each with a positive weight. */
export type Weights = readonly (readonly [hypothesis: number, weight: number])[];

export class Boxes {
  readonly program: Program;
  /** The most numbers that one box has held. */
  size: number;
  private readonly budget: Budget;
  private readonly spaces: Forms[] = [];
  private readonly nonzero: readonly boolean[][];
  private readonly cost: number;

  constructor(program: Program, budget: Budget) {
    const { nodes } = program;
    [this.program, this.budget, this.size] = [program, budget, 10 * nodes.length];
    this.nonzero = nodes.map(({ args }) => args.map((arg) => nodes[arg].nonzero));
    this.cost = nodes.reduce((total, { operation, args }) => total + 1 + (operation?.cost ?? 1) * args.length, 0);
  }

  /** The box of all solutions. */
  root(): Box | undefined {
    const ranges = this.program.nodes.map(({ range }) => range);
    return ranges.every((range, i) => this.tighten(ranges, i, range)) ? { ranges } : undefined;
  }

  /** The part in which a named term is at most the value, or else above it. */
  part(box: Box, name: number, value: number, isAbove: boolean): Box | undefined {
    const [ranges, node] = [box.ranges.slice(), this.program.named[name]];
    this.budget.spend(5 + ranges.length / 20);
    const next = this.program.nodes[node].isInteger ? add(point(Math.floor(value)), ONE).low : value;
    const side = isAbove ? between(next, Infinity) : between(-Infinity, value);
    return this.tighten(ranges, node, side) ? { ranges, expansion: box.expansion } : undefined;
  }

  /** One pass from the variables up, and one down. The second reads arguments as the first left them, in any order. */
  narrow(box: Box): Box | undefined {
    const [{ nodes }, ranges] = [this.program, box.ranges.slice()];
    this.budget.spend(4 * this.cost);
    for (const [i, { operation, args }] of nodes.entries()) {
      if (operation && !this.tighten(ranges, i, operation.range(pick(ranges, args), this.nonzero[i]))) return undefined;
    }
    const before = ranges.slice();
    for (let i = nodes.length - 1; i >= 0; i--) {
      const { operation, args } = nodes[i];
      const preimages = operation?.preimages?.(pick(before, args), ranges[i]) ?? [];
      if (!preimages.every((preimage, k) => this.tighten(ranges, args[k], preimage))) return undefined;
    }
    return { ranges, expansion: box.expansion };
  }

  /** Finds a form for each node. Forms and ranges tighten each other. */
  expand(box: Box, degree: number): Box | undefined {
    const [{ nodes, variables }, ranges, isNew] = [this.program, box.ranges.slice(), !this.spaces[degree]];
    const forms = (this.spaces[degree] ??= new Forms(variables.length, degree));
    this.size = Math.max(this.size, nodes.length * (30 + forms.monomials.length));
    demand(this.size <= 1e7, 'the forms of a box are larger than the limit');
    this.budget.spend(this.cost * (4 + forms.effort / 200) + (isNew ? 20 * forms.effort : 0));
    const [sides, done] = [pick(ranges, variables), new Array<Form>(nodes.length)];
    for (const [v, node] of variables.entries()) done[node] = forms.spanning(sides[v], v);
    for (let i = 0; i < nodes.length; i++) {
      const { operation, args } = nodes[i];
      // A sum always keeps its form: where hypotheses pin its arguments down, its polynomial is what can refute them.
      const range = operation?.isLinear ? ALL : (operation?.range(pick(ranges, args), this.nonzero[i]) ?? ranges[i]);
      let form = done[i] ?? operation?.form?.(forms, pick(done, args), range);
      if (!form || form.error > Math.max(radius(range), form.mass - form.norms[0])) form = forms.spanning(range);
      if (!this.tighten(ranges, i, meet(range, form.range))) return undefined;
      done[i] = withRange(form, ranges[i]);
    }
    return { ranges, expansion: { forms, sides, nodes: done } };
  }

  /** The weighted sum of the slacks, as a form on the box. */
  slack({ ranges, expansion }: Box, weights: Weights): Form {
    demand(expansion, 'a sum of forms comes before any forms');
    const { forms, sides, nodes } = expansion;
    this.budget.spend(30 + (weights.length + 10) * (sides.length + forms.monomials.length / 20));
    const { constant, factors, places } = this.sumOf(weights);
    const part = pick(ranges, this.program.variables).map((range, v) => {
      const [centre, reach] = [point(middle(sides[v])), radius(sides[v])];
      return reach > 0 && reach < Infinity ? meet(divide(subtract(range, centre), point(reach)), UNIT) : UNIT;
    });
    return forms.restrict(forms.sum(constant, factors, pick(nodes, places)), part);
  }

  isRefutedByForms(box: Box, weights: Weights): boolean {
    return (box.expansion?.forms.ceiling(this.slack(box, weights)) ?? 0) < 0;
  }

  /**
   * The mean value theorem, from the corner to which the weighted slacks rise, so it works on sides without end. That
   * point is no solution, so here only the variables' ranges count.
   */
  isRefutedBySlopes(box: Box, weights: Weights): boolean {
    const { nodes } = this.program;
    this.budget.spend(6 * this.cost + 3 * weights.length);
    const { constant, factors, places, strict } = this.sumOf(weights);
    const [ranges, slopes] = [this.evaluate(box.ranges), nodes.map(() => ZERO)];
    for (const [k, place] of places.entries()) slopes[place] = add(slopes[place], factors[k]);
    for (let i = nodes.length - 1; i >= 0; i--) {
      const { operation, args } = nodes[i];
      const own = operation?.slopes?.(pick(ranges, args), ranges[i]);
      for (const [k, arg] of args.entries()) slopes[arg] = add(slopes[arg], multiply(slopes[i], own?.[k] ?? ALL));
    }
    let total = constant;
    const corner = ranges.map((range, i) => {
      if (nodes[i].operation || nodes[i].isConstant) return range;
      const best = slopes[i].low >= 0 ? range.high : slopes[i].high <= 0 ? range.low : middle(range);
      const start = point([best, range.low, range.high].find(Number.isFinite) ?? 0);
      total = add(total, multiply(slopes[i], subtract(range, start)));
      return start;
    });
    const values = this.evaluate(corner);
    for (const [k, place] of places.entries()) total = add(total, multiply(factors[k], values[place]));
    return total.high < 0 || (total.high === 0 && strict);
  }

  private evaluate(start: readonly Interval[]): Interval[] {
    const ranges = start.slice();
    for (const [i, { operation, args }] of this.program.nodes.entries()) {
      if (operation) ranges[i] = operation.range(pick(ranges, args), []);
    }
    return ranges;
  }

  private sumOf(weights: Weights): { constant: Interval; factors: Interval[]; places: number[]; strict: boolean } {
    const rows = weights.flatMap(([hypothesis, weight]) => (weight > 0 && this.program.rows[hypothesis]) || []);
    demand(rows.length === weights.length, 'a weight is not positive, or belongs to no inequality');
    const factors = rows.map(({ upper }, k) => point(upper ? -weights[k][1] : weights[k][1]));
    const constant = rows.reduce((total, { limit }, k) => subtract(total, multiply(limit, factors[k])), ZERO);
    return { constant, factors, places: rows.map(({ node }) => node), strict: rows.some(({ strict }) => strict) };
  }

  /** False if no value is left. */
  private tighten(ranges: Interval[], node: number, bound: Interval): boolean {
    const { isInteger, nonzero } = this.program.nodes[node];
    let range = meet(ranges[node], bound);
    if (isInteger) range = between(Math.ceil(range.low), Math.floor(range.high));
    if (isInteger && nonzero && holds(range, 0)) range = between(range.low || 1, range.high || -1);
    ranges[node] = range;
    return !isEmpty(range) && !(nonzero && magnitude(range) === 0);
  }
}

const pick = <Item>(items: readonly Item[], places: readonly number[]): Item[] => places.map((place) => items[place]);
