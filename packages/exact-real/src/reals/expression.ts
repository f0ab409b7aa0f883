// The graph behind a real: each node is an operation on earlier ones. One evaluation computes each node once, in an order
// found without recursion, and lets go of a value after its last use. Only the root and the leaves remember theirs, so a
// long chain takes no more memory at a high precision than at a low one.

import type { Arithmetic } from '../enclosures/arithmetic.js';
import type { Enclosure } from '../enclosures/enclosure.js';
import type { IntervalExtension } from '../machines/from-enclosures.js';
import type { Fraction } from './fraction.js';

export class Expression {
  readonly operation: IntervalExtension;
  readonly operands: readonly Expression[];
  /** The value, if it is known to be this fraction. */
  readonly exact: Fraction | undefined;
  private known: Enclosure | undefined = undefined;
  private knownBits = 0;

  constructor(operation: IntervalExtension, operands: readonly Expression[], exact?: Fraction) {
    this.operation = operation;
    this.operands = operands;
    this.exact = exact;
  }

  static ofFraction(exact: Fraction): Expression {
    return new Expression((arithmetic) => arithmetic.divide(exact.numerator, exact.denominator), [], exact);
  }

  evaluate(arithmetic: Arithmetic): Enclosure {
    const { order, uses } = this.schedule(arithmetic);
    const values = new Map<Expression, Enclosure>();
    const take = (operand: Expression): Enclosure => {
      const value = values.get(operand) as Enclosure;
      const left = (uses.get(operand) as number) - 1;
      uses.set(operand, left);
      if (left === 0) values.delete(operand);
      return value;
    };
    for (const [index, node] of order.entries()) {
      if (index % 256 === 255) arithmetic.interrupt();
      const value = node.recall(arithmetic) ?? node.operation(arithmetic, ...node.operands.map(take));
      if (node === this || node.operands.length === 0) node.remember(value, arithmetic);
      values.set(node, value);
    }
    return values.get(this) as Enclosure;
  }

  private recall(arithmetic: Arithmetic): Enclosure | undefined {
    return this.knownBits >= arithmetic.bits ? this.known : undefined;
  }

  private remember(value: Enclosure, arithmetic: Arithmetic): void {
    this.known = value;
    this.knownBits = Math.max(this.knownBits, arithmetic.bits);
  }

  /** The nodes needed, operands first, and how often each is an operand. */
  private schedule(arithmetic: Arithmetic): { order: Expression[]; uses: Map<Expression, number> } {
    const order: Expression[] = [];
    const uses = new Map<Expression, number>();
    const path: { node: Expression; next: number }[] = [{ node: this, next: 0 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next === step.node.operands.length || step.node.recall(arithmetic)) {
        order.push(step.node);
        path.pop();
        continue;
      }
      const operand = step.node.operands[step.next++];
      const count = uses.get(operand) ?? 0;
      uses.set(operand, count + 1);
      if (count === 0) path.push({ node: operand, next: 0 });
    }
    return { order, uses };
  }
}
