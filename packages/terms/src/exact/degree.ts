/** Which atoms of the input are linear as they were written, and so are never weakened. */
import type { Comparison } from '../syntax/formula.js';
import { operandsOf, subexpressions, type Expression } from '../syntax/traverse.js';

const [CONSTANT, LINEAR, NON_LINEAR] = [0, 1, 2];

export class Degrees {
  private readonly degrees = new Map<Expression, number>();

  isLinear(atom: Comparison): boolean {
    for (const expression of subexpressions([atom], (known) => this.degrees.has(known))) {
      const operands = operandsOf(expression).map((operand) => this.degrees.get(operand) ?? NON_LINEAR);
      this.degrees.set(expression, degreeOf(expression, operands));
    }
    return this.degrees.get(atom) !== NON_LINEAR;
  }
}

function degreeOf(expression: Expression, operands: readonly number[]): number {
  switch (expression.op) {
    case 'variable':
      return LINEAR;
    case 'constant':
    case 'compare':
    case '+':
    case '-':
    case 'floor':
    case 'div':
    case 'mod':
      return operands.reduce((a, b) => Math.max(a, b), CONSTANT);
    case '*':
      return operands.reduce((a, b) => Math.min(a + b, NON_LINEAR), CONSTANT);
    case '/':
      return operands[1] === CONSTANT ? operands[0] : NON_LINEAR;
    case 'ite':
      return Math.max(LINEAR, operands[1], operands[2]);
    default:
      return NON_LINEAR;
  }
}
