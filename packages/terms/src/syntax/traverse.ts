import type { Formula } from './formula.js';
import type { Term } from './term.js';

export type Expression = Term | Formula;

export function operandsOf(expression: Expression): readonly Expression[] {
  return 'args' in expression ? expression.args : [];
}

/**
 * The distinct subexpressions of the roots, each after its operands, without recursion.
 * What `known` accepts is left out, with everything that only it leads to.
 */
export function subexpressions(
  roots: readonly Expression[],
  known?: (expression: Expression) => boolean,
): Expression[] {
  const order: Expression[] = [];
  const seen = new Set<Expression>();
  const path: Expression[] = [];
  const positions: number[] = [];
  const enter = (expression: Expression): void => {
    if (seen.has(expression) || known?.(expression)) return;
    seen.add(expression);
    path.push(expression);
    positions.push(0);
  };
  for (const root of roots) {
    enter(root);
    while (path.length > 0) {
      const top = path.length - 1;
      const operands = operandsOf(path[top]);
      if (positions[top] < operands.length) {
        enter(operands[positions[top]++]);
      } else {
        order.push(path[top]);
        path.pop();
        positions.pop();
      }
    }
  }
  return order;
}
