import {
  Application,
  Call,
  Comparison,
  Conditional,
  Connective,
  Operation,
  Predication,
  Quantified,
} from './expression.js';
import type { Expression, Formula, Term } from './expression.js';

export function operandsOf(expression: Expression): readonly Expression[] {
  return 'args' in expression ? expression.args : [];
}

/** The same operation on other operands, of the same sorts. */
export function withOperands(expression: Expression, operands: readonly Expression[]): Expression {
  const [terms, formulas] = [operands as readonly Term[], operands as readonly Formula[]];
  if (expression instanceof Operation) return new Operation(expression.op, terms, expression.sort);
  if (expression instanceof Connective) return new Connective(expression.op, formulas);
  if (expression instanceof Comparison) return new Comparison(terms[0], expression.relation, terms[1]);
  if (expression instanceof Conditional) return new Conditional(formulas[0], terms[1], terms[2]);
  if (expression instanceof Call) return new Call(expression.callee, terms);
  if (expression instanceof Application) return new Application(expression.callee, operands);
  if (expression instanceof Predication) return new Predication(expression.callee, operands);
  if (expression instanceof Quantified) return new Quantified(expression.op, expression.variables, formulas[0]);
  return expression;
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
