/** Exact evaluation of the graph's nodes at a rational point, and their enclosure on a box with rational ends. */
import { Rational } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import { childrenOf, type Node, type VariableNode } from '../graph/node.js';
import type { Meter } from '../inference/meter.js';
import type { Constraint, Point } from '../inference/problem.js';
import { apply, call } from './apply.js';
import { Calculator } from './calculator.js';
import type { ClosedForm } from './closed-form.js';
import { realPower } from './powers.js';
import { holdsWithin } from './weakening.js';

/** Whether every term is shown to be defined, each linear constraint to hold, and each other one to hold within `slack`. */
export function meets(constraints: readonly Constraint[], point: Point, slack: Rational, meter: Meter): boolean {
  const values = new NodeValues(new Calculator(meter), (variable) => point.get(variable));
  const holds = ({ term, relation }: Constraint): boolean => {
    const value = values.of(term);
    return value !== undefined && holdsWithin(values.calculator, value, relation, term.linear ? Rational.ZERO : slack);
  };
  return constraints.every((c) => !c.term.linear || holds(c)) && constraints.every((c) => c.term.linear || holds(c));
}

/**
 * Bounds on each node's value, at most 2^-bits apart unless that takes an absurd precision, and equal where the value is
 * known exactly. Undefined for a node that is not shown to be defined, or whose value is too large to write out.
 */
export function encloseAt(nodes: readonly Node[], point: Point, bits: number, meter: Meter): (Bounds | undefined)[] {
  const values = new NodeValues(new Calculator(meter), (variable) => point.get(variable));
  return nodes.map((node) => values.enclose(node, bits));
}

/**
 * Bounds on each node's values over a box, computed with `bits` significant bits. Undefined for a node that is not shown
 * to be defined and continuous on the whole box. A side of no width is evaluated exactly.
 */
export function encloseOver(
  nodes: readonly Node[],
  box: ReadonlyMap<VariableNode, Bounds>,
  bits: number,
  meter: Meter,
): (Bounds | undefined)[] {
  const calculator = new Calculator(meter, { first: bits, last: bits });
  const values = new NodeValues(calculator, (variable) => {
    const side = box.get(variable);
    if (!side || side.lower.equals(side.upper)) return side?.lower;
    return calculator.atom({ name: 'between', args: [side.lower, side.upper], variable: variable.id });
  });
  return nodes.map((node) => values.enclose(node, bits));
}

type Assignment = (variable: VariableNode) => ClosedForm | undefined;

class NodeValues {
  readonly calculator: Calculator;
  private readonly assignment: Assignment;
  private readonly values = new Map<Node, ClosedForm | undefined>();

  constructor(calculator: Calculator, assignment: Assignment) {
    this.calculator = calculator;
    this.assignment = assignment;
  }

  enclose(node: Node, bits: number): Bounds | undefined {
    const value = this.of(node);
    return value && this.calculator.bounds(value, bits);
  }

  of(root: Node): ClosedForm | undefined {
    const missing = new Set(this.values.has(root) ? [] : [root]);
    for (const node of missing) for (const child of childrenOf(node)) if (!this.values.has(child)) missing.add(child);
    for (const node of [...missing].sort((a, b) => a.id - b.id)) {
      const operands = childrenOf(node).map((child) => this.values.get(child));
      this.values.set(node, operands.every((x) => x !== undefined) ? this.#evaluate(node, operands) : undefined);
    }
    return this.values.get(root);
  }

  #evaluate(node: Node, operands: readonly ClosedForm[]): ClosedForm | undefined {
    const { calculator } = this;
    switch (node.kind) {
      case 'variable': {
        const value = this.assignment(node);
        return node.integer && value instanceof Rational && !value.isInteger() ? undefined : value;
      }
      case 'sum':
        return node.summands.reduce<ClosedForm>(
          (total, { coefficient }, index) =>
            calculator.add(total, calculator.mul(calculator.literal(coefficient), operands[index])),
          calculator.literal(node.constant),
        );
      case 'product':
        if (node.factors.some(({ exponent }, i) => exponent < 0 && !calculator.sign(operands[i]))) return undefined;
        return node.factors
          .map(({ exponent }, index) => calculator.raise(operands[index], exponent))
          .reduce((total, factor) => calculator.mul(total, factor));
      case 'apply':
        if (node.name === 'pow') return realPower(calculator, operands[0], operands[1]);
        return apply(calculator, node.name, operands);
      case 'call':
        return call(calculator, node.callee, operands);
    }
  }
}
