/** Seeded random terms, boxes and problems around a known point, for the tests of region refutation. */
import { Rational, type Relation } from '@ksmt/linear';
import {
  type Constraint,
  encloseAt,
  Graph,
  type Lemma,
  Meter,
  type Node,
  type Point,
  type Problem,
  Random,
  type VariableNode,
} from '@ksmt/terms';
import { refuteRegion } from '../src/index.js';

const UNARY = [
  'sqrt',
  'exp',
  'log',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'abs',
] as const;
const BINARY = ['atan2', 'min', 'max', 'pow'] as const;

export const rational = (x: number | string) => Rational.parse(String(x));

export class Workbench {
  readonly graph = new Graph();
  readonly constraints: Constraint[] = [];
  readonly point = new Map<VariableNode, Rational>();
  readonly random: Random;

  constructor(seed = 0) {
    this.random = new Random(seed);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.random.below(choices.length)];
  }

  number(value: number | string): Node {
    return this.graph.constant(rational(value));
  }

  variable(value: number | string, lower?: number, upper?: number, integer = false): VariableNode {
    const variable = this.graph.variable(`x${this.point.size}`, integer);
    this.point.set(variable, rational(value));
    if (lower !== undefined) this.require(variable, '>=', lower);
    if (upper !== undefined) this.require(variable, '<=', upper);
    return variable;
  }

  require(term: Node, relation: Relation, value: Rational | number | string): Constraint {
    const constant = value instanceof Rational ? value : rational(value);
    const constraint = { term: this.graph.scale(Rational.ONE, term, constant.neg()), relation };
    this.constraints.push(constraint);
    return constraint;
  }

  sum(...terms: [number, Node][]): Node {
    return this.graph.sum(terms.map(([coefficient, node]) => ({ coefficient: rational(coefficient), node })));
  }

  /** Bounds of the term at the point, if it is defined there and of a size that can be written out. */
  valueOf(term: Node) {
    const [bounds] = encloseAt([term], this.point, 100, new Meter());
    return bounds && bounds.lower.bitLength() < 4000 ? bounds : undefined;
  }

  /** Terms of `steps` operations in all that share subterms, each defined at the point. */
  grow(steps: number): Node[] {
    const { graph } = this;
    const terms: Node[] = [...this.point.keys()];
    const coefficient = () => (this.random.below(41) - 20) / 10 || 1;
    for (let step = 0; step < steps; step++) {
      const [x, y] = [this.pick(terms.slice(-3)), this.pick(terms)];
      const term = this.pick([
        () => this.sum([coefficient(), x], [coefficient(), y], [coefficient(), this.pick([...terms, this.number(1)])]),
        () => this.sum([1, x], [-1, y]),
        () => graph.mul(x, y),
        () => graph.mul(x, graph.power(y, -1)),
        () => graph.power(x, this.pick([2, 2, 3, 4, 5, -1, -2, -3])),
        () => graph.apply(this.pick(UNARY), [x]),
        () => graph.apply(this.pick(UNARY), [x]),
        () => graph.apply(this.pick(BINARY), [x, y]),
        () => graph.apply('pow', [x, this.number(this.pick(['1/3', '-0.3', '2.7']))]),
      ])();
      const value = this.valueOf(term);
      if (value && (Math.abs(value.lower.toNumber()) < 30 || step === steps - 1)) terms.push(term);
    }
    return terms;
  }

  problem(): Problem {
    const { graph, constraints, point, random } = this;
    return { graph, constraints, point, random, delta: rational(0.001), meter: new Meter() };
  }

  /** Runs region refutation for at most the given effort. */
  refute(effort = 1e6): { lemma?: Lemma; candidates: Point[]; finished: boolean; boxes: number; spent: number } {
    const problem = this.problem();
    const { meter } = problem;
    const candidates: Point[] = [];
    const task = refuteRegion(problem);
    for (;;) {
      const { done, value } = task.next();
      if (!done && value) candidates.push(value);
      if (!done && meter.spent < effort) continue;
      return {
        lemma: done ? value : undefined,
        candidates,
        finished: !!done,
        boxes: meter.counts.boxes ?? 0,
        spent: meter.spent,
      };
    }
  }
}

/** A problem that its point solves, but barely: on edges of the box and of domains, with pinched constraints. */
export function planted(seed: number, variables: number, steps: number): Workbench {
  const bench = new Workbench(seed);
  const { random } = bench;
  for (let i = 0; i < variables; i++) {
    const value = bench.pick(
      [0, 1, -1, 0.5, 0, 0, 0, 0, 0, 0].map((x, k) => (k < 4 ? x : (random.below(4001) - 2000) / 1000)),
    );
    const variable = bench.variable(seed % 16 === 0 ? `${value}e${bench.pick([-300, -30, 0, 30, 300])}` : value);
    for (const [relation, sign] of [
      ['>=', -1],
      ['<=', 1],
    ] as const) {
      const gap = bench.pick([0, 0, 1e-9, 0.01, 0.3, 1, 1, 5, undefined]);
      if (gap !== undefined) bench.require(variable, relation, bench.point.get(variable)!.add(rational(sign * gap)));
    }
  }
  const terms = bench.grow(steps);
  for (const term of [terms[terms.length - 1], ...terms.filter(() => random.below(steps) < variables + 1)]) {
    const { lower, upper } = bench.valueOf(term)!;
    const gap = rational(bench.pick([0, 0, 1e-12]));
    const shape = random.below(4);
    if (shape === 3 && lower.equals(upper)) bench.require(term, '=', lower);
    if (shape !== 0) bench.require(term, gap.isZero() ? '>=' : '>', lower.sub(gap));
    if (shape !== 1) bench.require(term, gap.isZero() ? '<=' : '<', upper.add(gap));
  }
  return bench;
}

/** Σ (cosh(aᵢ·(x - p)) - 1) ≤ -margin, written with exponentials so that no enclosure sees the sign. */
export function bowl(seed: number, dimension: number, margin: number): Workbench {
  const bench = new Workbench(seed);
  const { graph, random } = bench;
  const offsets = Array.from({ length: dimension }, () => {
    const centre = random.below(3) === 0 ? 1 : random.below(100) / 100;
    return graph.sub(bench.variable(centre, 0, 1), bench.number(centre));
  });
  const walls = offsets.flatMap((offset, i) =>
    [1, -1].map((sign): [number, Node] => [
      0.5,
      graph.apply('exp', [bench.sum([sign, offset], [0.3 * sign, offsets[(i + 1) % dimension]])]),
    ]),
  );
  bench.require(bench.sum(...walls), '<=', rational(dimension).sub(rational(margin)));
  return bench;
}
