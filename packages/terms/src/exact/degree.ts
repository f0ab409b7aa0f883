/** Which atoms of the input are never weakened: those that are linear as they were written, and those about integers. */
import { Rational } from '@ksmt/linear';
import type { Comparison, Expression } from '../syntax/expression.js';
import { operandsOf, subexpressions } from '../syntax/traverse.js';

const [CONSTANT, LINEAR, NON_LINEAR] = [0, 1, 2];

export class Degrees {
  private readonly degrees = new Map<Expression, number>();

  slackFor(atom: Comparison, slack: Rational): Rational {
    const [left, right] = atom.args;
    if (slack.isZero() || (left.sort === 'Int' && right.sort === 'Int') || this.#isLinear(atom)) return Rational.ZERO;
    // t = floor(t) says that t is an integer. It keeps only the room that an irrational solution needs.
    const isIntegrality = right.op === 'floor' && right.args[0] === left;
    const room = isIntegrality ? Rational.parse('1e-20') : slack;
    return room.compare(slack) < 0 ? room : slack;
  }

  #isLinear(atom: Comparison): boolean {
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
    case 'application':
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
