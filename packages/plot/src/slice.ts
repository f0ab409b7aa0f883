/**
 * The plane of the picture: two variables move and the others are held. What does not depend on the two is computed
 * once, so a point costs only the operations that do.
 */
import { operandsOf, subexpressions, type Expression } from '@ksmt/terms';
import { operationOf } from './operators.js';

/** A function of the two variables, and the number of operations that a call takes. */
export interface Field {
  readonly at: (x: number, y: number) => number;
  readonly cost: number;
}

/** A user's function may have to run its machine. */
const CALL_COST = 2000;

interface Cell {
  value: number;
  readonly moves: boolean;
  readonly update: () => void;
}

export class Slice {
  readonly #cells = new Map<Expression, Cell>();
  #x = 0;
  #y = 0;

  constructor(roots: readonly Expression[], axes: readonly [string, string?], held: ReadonlyMap<string, number>) {
    const lookUp = (name: string): number => {
      if (name === axes[0]) return this.#x;
      return name === axes[1] ? this.#y : (held.get(name) ?? 0);
    };
    for (const expression of subexpressions(roots)) {
      const operands = operandsOf(expression).map((operand) => this.#cellOf(operand));
      const isAxis = expression.op === 'variable' && axes.includes(expression.name);
      this.#cells.set(expression, cell(operationOf(expression, lookUp), operands, isAxis));
    }
  }

  /** Whether the expression depends on the two variables. */
  moves(expression: Expression): boolean {
    return this.#cellOf(expression).moves;
  }

  /** The given combination of the expressions' values, across the plane. */
  field(expressions: readonly Expression[], combine: (values: Float64Array) => number): Field {
    const moving = subexpressions(expressions, (expression) => !this.moves(expression));
    const roots = expressions.map((expression) => this.#cellOf(expression));
    const result = cell(combine, roots, false);
    const program = [...moving.map((expression) => this.#cellOf(expression)), result];
    const at = (x: number, y: number): number => {
      this.#x = x;
      this.#y = y;
      for (const step of program) step.update();
      return result.value;
    };
    return { at, cost: program.length + CALL_COST * moving.filter(({ op }) => op === 'call').length };
  }

  #cellOf(expression: Expression): Cell {
    return this.#cells.get(expression)!;
  }
}

function cell(operation: (args: Float64Array) => number, operands: readonly Cell[], isAxis: boolean): Cell {
  const args = new Float64Array(operands.length);
  const made: Cell = {
    value: NaN,
    moves: isAxis || operands.some((operand) => operand.moves),
    update() {
      for (let index = 0; index < args.length; index++) args[index] = operands[index].value;
      made.value = operation(args);
    },
  };
  made.update();
  return made;
}
