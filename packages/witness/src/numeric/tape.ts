/**
 * Terms as a flat program in doubles. A forward pass gives each cell its value; a second one gives each edge the slope
 * of its cell in that child, and each cell a first-order estimate of its rounding error. The gradient of one term then
 * takes a backward pass over the cells below it (reverse-mode differentiation; Griewank and Walther, "Evaluating
 * Derivatives"). Nothing here is rigorous.
 *
 * The tape of `@ksmt/terms` holds intervals. It cannot serve here: on twenty sums of products, sines and exponentials, a
 * pass at a point takes it 7.3 µs, and this one 1.3 µs.
 */
import {
  childrenOf,
  encloseCall,
  type ApplyNode,
  type CallNode,
  type Meter,
  type Node,
  type VariableNode,
} from '@ksmt/terms';
import { integerPower, SLOPES, valueOf } from './functions.js';

const [INPUT, SUM, PRODUCT, FUNCTION] = [0, 1, 2, 3];
/** Stands for the infinite slope at the edge of a domain. */
const STEEPEST = 1e8;

/** Variables that are computed, each with the sum that gives its value. No variable depends on itself. */
export type Definitions = ReadonlyMap<VariableNode, Pick<Node & { kind: 'sum' }, 'constant' | 'summands'>>;

export class Tape {
  readonly values: Float64Array;
  /** In units of the machine epsilon. */
  readonly errors: Float64Array;
  /** The work of one pass. */
  readonly cost: number;
  private readonly cells = new Map<Node, number>();
  private readonly nodes: Node[] = [];
  private readonly kinds: number[] = [];
  private readonly constants: number[] = [];
  /** The edges of cell i are those from starts[i] up to starts[i + 1]. */
  private readonly starts: number[] = [0];
  private readonly children: number[] = [];
  /** A summand's coefficient, or a factor's exponent. */
  private readonly weights: number[] = [];
  private readonly slopes: Float64Array;
  private readonly adjoints: Float64Array;
  private readonly inputCount: number;
  private readonly meter: Meter;

  /** The inputs take the first cells, in order. */
  constructor(inputs: readonly VariableNode[], roots: readonly Node[], definitions: Definitions, meter: Meter) {
    this.meter = meter;
    this.inputCount = inputs.length;
    for (const input of inputs) this.#append(input, INPUT, 0, [], []);
    this.#compile(roots, definitions);
    this.values = new Float64Array(this.nodes.length);
    this.errors = new Float64Array(this.nodes.length);
    this.adjoints = new Float64Array(this.nodes.length);
    this.slopes = new Float64Array(this.children.length);
    this.cost = 0.2 + (this.children.length + 2 * this.nodes.length) / 120;
    meter.spend(40 * this.cost);
  }

  cellOf(node: Node): number {
    return this.cells.get(node) as number;
  }

  /** A cell and those that it depends on, highest first: the inputs come last. */
  cone(root: number): number[] {
    const found = new Set([root]);
    for (const cell of found) {
      for (let edge = this.starts[cell]; edge < this.starts[cell + 1]; edge++) found.add(this.children[edge]);
    }
    return [...found].sort((a, b) => b - a);
  }

  evaluate(inputs: Float64Array): void {
    const { values, kinds, starts, children, weights, constants } = this;
    values.set(inputs);
    for (let cell = this.inputCount; cell < values.length; cell++) {
      const end = starts[cell + 1];
      let value = constants[cell];
      if (kinds[cell] === SUM) {
        for (let edge = starts[cell]; edge < end; edge++) value += weights[edge] * values[children[edge]];
      } else if (kinds[cell] === PRODUCT) {
        for (let edge = starts[cell]; edge < end; edge++) value *= integerPower(values[children[edge]], weights[edge]);
      } else {
        value = this.#applyFunction(cell);
      }
      values[cell] = value;
    }
    this.meter.spend(this.cost);
  }

  /** Sets the slopes and the errors at the point last evaluated. */
  differentiate(): void {
    const { values, errors, kinds, starts, children, slopes } = this;
    for (let cell = 0; cell < values.length; cell++) {
      if (kinds[cell] === PRODUCT) this.#differentiateProduct(cell);
      else if (kinds[cell] === FUNCTION) this.#differentiateFunction(cell);
      let error = Math.abs(values[cell]);
      for (let edge = starts[cell]; edge < starts[cell + 1]; edge++) {
        if (kinds[cell] === SUM) slopes[edge] = this.weights[edge];
        error += Math.abs(slopes[edge]) * errors[children[edge]];
      }
      errors[cell] = error;
    }
    this.meter.spend(2 * this.cost);
  }

  /** Writes the derivatives of a cone's top cell in its inputs, in the cone's order, from `offset` on. */
  gradient(cone: readonly number[], into: Float64Array, offset: number): void {
    const { adjoints, starts, children, slopes } = this;
    adjoints[cone[0]] = 1;
    for (let i = 0; i < cone.length; i++) {
      const cell = cone[i];
      const adjoint = adjoints[cell];
      adjoints[cell] = 0;
      if (cell < this.inputCount) into[offset++] = Number.isFinite(adjoint) ? adjoint : 0;
      if (adjoint === 0) continue;
      for (let edge = starts[cell]; edge < starts[cell + 1]; edge++) adjoints[children[edge]] += adjoint * slopes[edge];
    }
  }

  /** Depth first, since a definition may be newer than the terms that use its variable. */
  #compile(roots: readonly Node[], definitions: Definitions): void {
    const pending = [...roots];
    for (let node = pending.at(-1); node; node = pending.at(-1)) {
      if (this.cells.has(node)) {
        pending.pop();
        continue;
      }
      const sum = node.kind === 'variable' ? definitions.get(node) : node.kind === 'sum' ? node : undefined;
      const operands = sum ? sum.summands.map((summand) => summand.node) : childrenOf(node);
      const height = pending.length;
      for (const operand of operands) if (!this.cells.has(operand)) pending.push(operand);
      if (pending.length > height) continue;
      if (sum) {
        const coefficients = sum.summands.map(({ coefficient }) => coefficient.toNumber());
        this.#append(node, SUM, sum.constant.toNumber(), operands, coefficients);
      } else {
        const exponents = node.kind === 'product' ? node.factors.map(({ exponent }) => exponent) : [];
        this.#append(node, node.kind === 'product' ? PRODUCT : FUNCTION, 1, operands, exponents);
      }
    }
  }

  #append(node: Node, kind: number, constant: number, operands: readonly Node[], weights: number[]): void {
    this.cells.set(node, this.nodes.length);
    this.nodes.push(node);
    this.kinds.push(kind);
    this.constants.push(constant);
    operands.forEach((operand, i) => {
      this.children.push(this.cellOf(operand));
      this.weights.push(weights.at(i) ?? 0);
    });
    this.starts.push(this.children.length);
  }

  #argument(cell: number, position: number): number {
    const edge = this.starts[cell] + position;
    return edge < this.starts[cell + 1] ? this.values[this.children[edge]] : 0;
  }

  /** The function's value, with one argument moved by a step. */
  #applyFunction(cell: number, position = -1, step = 0): number {
    const node = this.nodes[cell] as ApplyNode | CallNode;
    if (node.kind === 'apply') {
      const x = this.#argument(cell, 0) + (position === 0 ? step : 0);
      return valueOf(node.name, x, this.#argument(cell, 1) + (position === 1 ? step : 0));
    }
    const numbers = node.args.map((_, i) => this.#argument(cell, i) + (i === position ? step : 0));
    const point = numbers.map((number) => [number, number] as const);
    const span = numbers.every(Number.isFinite) && encloseCall(node.callee, point, this.meter);
    return span ? (span[0] + span[1]) / 2 : NaN;
  }

  /** Each factor's slope is the product of those before it, its own derivative, and the product of those after it. */
  #differentiateProduct(cell: number): void {
    const { values, children, weights, slopes } = this;
    const first = this.starts[cell];
    const last = this.starts[cell + 1] - 1;
    for (let edge = first, before = 1; edge <= last; edge++) {
      const base = values[children[edge]];
      slopes[edge] = weights[edge] === 1 ? before : before * weights[edge] * integerPower(base, weights[edge] - 1);
      before *= integerPower(base, weights[edge]);
    }
    for (let edge = last, after = 1; edge > first; edge--) {
      after *= integerPower(values[children[edge]], weights[edge]);
      slopes[edge - 1] *= after;
    }
  }

  #differentiateFunction(cell: number): void {
    const node = this.nodes[cell];
    const value = this.values[cell];
    const x = this.#argument(cell, 0);
    const y = this.#argument(cell, 1);
    for (let i = 0, edge = this.starts[cell]; edge < this.starts[cell + 1]; i++, edge++) {
      let slope = node.kind === 'apply' ? SLOPES[node.name][i](x, y, value) : NaN;
      if (Number.isNaN(slope) && !Number.isNaN(value)) slope = this.#difference(cell, i);
      this.slopes[edge] = Math.abs(slope) === Infinity ? Math.sign(slope) * STEEPEST : slope;
    }
  }

  /** For a kink or a user's function: a difference quotient, on a side where the function is defined and moves. */
  #difference(cell: number, position: number): number {
    const step = 1e-8 * (Math.abs(this.#argument(cell, position)) + 1e-3);
    const ahead = this.#applyFunction(cell, position, step) - this.values[cell];
    return (ahead || this.values[cell] - this.#applyFunction(cell, position, -step) || 0) / step;
  }
}
