import type { Term, Variable } from '@ksmt/terms';
import type { Box } from './boxes.js';
import type { Slot } from './program/builder.js';
import { compile, type Program } from './program/compile.js';
import { Series, STRIDE } from './program/series.js';

/** Terms as a function of some variables, on boxes. An entry that is not shown to be defined is the whole line. */
export class Mapping {
  readonly variables: readonly Variable[];
  readonly terms: readonly Term[];
  protected readonly program: Program;
  protected readonly series: Series;

  /** Throws a `TypeError` if a term has another variable, or an operation that has no derivative. */
  constructor(variables: readonly Variable[], terms: readonly Term[]) {
    this.variables = variables;
    this.terms = terms;
    this.program = compile(variables, terms);
    this.series = new Series(this.program);
  }

  /** The number of operations. */
  get size(): number {
    return this.program.valueSlots;
  }

  values(box: Box): Box {
    this.series.evaluate(box, this.program.valueSlots);
    return this.read(this.program.outputs, 0);
  }

  /** By rows, one for each term. Across a kink it holds the slopes of both sides; across a jump it is unbounded. */
  jacobian(box: Box): Box {
    const { program, series } = this;
    series.evaluate(box, program.instructions.length);
    const matrix = new Float64Array(box.length * program.outputs.length);
    const isContinuous = this.openTests(true).length === 0;
    for (const { row, column, slot } of program.partials) {
      matrix[row * box.length + 2 * column] = series.cells[slot * STRIDE];
      matrix[row * box.length + 2 * column + 1] = series.cells[slot * STRIDE + 1];
    }
    return isContinuous ? matrix : matrix.map((_, at) => (at % 2 === 0 ? -Infinity : Infinity));
  }

  /** The coefficients of that order, from the last evaluation. */
  protected read(slots: readonly Slot[], order: number): Box {
    const box = new Float64Array(2 * slots.length);
    for (let i = 0; i < slots.length; i++) {
      box[2 * i] = this.series.cells[slots[i] * STRIDE + 2 * order];
      box[2 * i + 1] = this.series.cells[slots[i] * STRIDE + 2 * order + 1];
    }
    return box;
  }

  /** The operands of the tests, at jumps or at kinks, that the last evaluation left undecided. */
  protected openTests(jumps: boolean): Slot[] {
    const open: Slot[] = [];
    this.program.instructions.forEach((instruction, slot) => {
      if (instruction.op !== 'test' || instruction.jumps !== jumps || this.series.isDecided(slot * STRIDE)) return;
      open.push(instruction.operands[0]);
    });
    return open;
  }
}
