import { quotientBound, sumBound } from '@ksmt/interval';
import { num, Variable, type Operand, type Term } from '@ksmt/terms';
import { dot, identity, store, type Box } from './boxes.js';
import { Mapping } from './mapping.js';
import { STRIDE } from './program/series.js';

/** A variable, and its derivative in time. */
export type Equation = readonly [variable: Variable, rate: Operand];

/** The right side of x′ = f(x). Time, and a parameter, are variables whose rates are 1 and 0. */
export class Field extends Mapping {
  /** Whether each variable's rate is plainly 0. */
  readonly constant: readonly boolean[];
  private backwards: Field | undefined;

  /** Throws a `TypeError` unless each variable has one equation, and each operation a derivative. */
  constructor(equations: readonly Equation[]) {
    super(
      variablesOf(equations),
      equations.map(([, rate]): Term => (typeof rate === 'object' && 'op' in rate ? rate : num(rate))),
    );
    const { instructions, outputs } = this.program;
    this.constant = outputs.map((slot) => {
      const rate = instructions[slot];
      return rate.op === 'sum' && rate.operands.length === 0 && rate.constant.isZero();
    });
  }

  /** The same system, with time running backwards. */
  get reversed(): Field {
    return (this.backwards ??= new Field(this.variables.map((variable, i) => [variable, this.terms[i].neg()])));
  }

  /** The Taylor coefficients, from order 0 to `order`, of each solution that is in the box at time 0. */
  expand(box: Box, order: number): Box[] {
    return this.coefficients(box, order, this.program.valueSlots);
  }

  /** As `expand`, and then the coefficients of the derivative V by the start, from V′ = Df(x)·V and V(0) = I. */
  expandWithJacobian(box: Box, order: number): [states: Box[], jacobians: Box[]] {
    const { partials, instructions } = this.program;
    const states = this.coefficients(box, order, instructions.length);
    const size = box.length / 2;
    const matrix = 2 * size * size;
    const cells = new Float64Array((order + 1) * matrix);
    const part = new Float64Array(2);
    cells.set(identity(size));
    for (let k = 0, next = matrix; k < order; k++, next += matrix) {
      for (const { row, column, slot } of partials) {
        for (let j = 0; j < size; j++) {
          dot(
            part,
            0,
            k + 1,
            cells,
            k * matrix + 2 * (column * size + j),
            -matrix,
            this.series.cells,
            slot * STRIDE,
            2,
          );
          if (part[0] === 0 && part[1] === 0) continue;
          const at = next + 2 * (row * size + j);
          store(cells, at, sumBound(cells[at], part[0], -1), sumBound(cells[at + 1], part[1], 1));
        }
      }
      for (let at = next; at < next + matrix; at += 2) {
        store(cells, at, quotientBound(cells[at], k + 1, -1), quotientBound(cells[at + 1], k + 1, 1));
      }
    }
    return [states, states.map((_, k) => cells.subarray(k * matrix, (k + 1) * matrix))];
  }

  /** Whether an `abs`, a `min`, a `max` or an `ite` may change sides in the box. */
  switchesIn(box: Box): boolean {
    this.values(box);
    return this.openTests(true).length + this.openTests(false).length > 0;
  }

  /** Whether each condition at which the field jumps changes at most once along a path in the box, whichever side drives it. */
  crossesCleanly(box: Box): boolean {
    this.expand(box, 1);
    this.series.extend(1, this.program.valueSlots);
    const rates = this.read(this.openTests(true), 1);
    return rates.every((end, at) => at % 2 === 1 || end > 0 || rates[at + 1] < 0);
  }

  private coefficients(box: Box, order: number, slots: number): Box[] {
    const { series, program } = this;
    const { cells } = series;
    series.evaluate(box, slots);
    const states = [box];
    // One allocation costs far less than one for each order.
    const all = new Float64Array(order * box.length);
    for (let k = 1; k <= order; k++) {
      if (k > 1) series.extend(k - 1, slots);
      const state = all.subarray((k - 1) * box.length, k * box.length);
      for (let i = 0; i < program.outputs.length; i++) {
        const rate = program.outputs[i] * STRIDE + 2 * (k - 1);
        store(state, 2 * i, quotientBound(cells[rate], k, -1), quotientBound(cells[rate + 1], k, 1));
        store(cells, i * STRIDE + 2 * k, state[2 * i], state[2 * i + 1]);
      }
      states.push(state);
    }
    return states;
  }
}

function variablesOf(equations: readonly Equation[]): Variable[] {
  if (equations.length === 0) throw new TypeError('a field needs at least one equation');
  const keys = new Set<string>();
  return equations.map(([variable]) => {
    if (!(variable instanceof Variable)) throw new TypeError('an equation is a pair of a variable and its rate');
    if (keys.size < keys.add(variable.key).size) return variable;
    throw new TypeError(`the variable '${variable.name}' has two equations`);
  });
}
