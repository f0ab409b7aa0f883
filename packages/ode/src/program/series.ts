/**
 * Runs a program on Taylor series with interval coefficients, an order at a time (Moore, 1966). Every function has the
 * same rule, from the slopes in its row of the table: u = g(a) gives u′ = g′(a)·a′, whose coefficient of order k - 1
 * needs the series of g′(a) only that far.
 *
 * A value is the whole line unless its slot is defined on all of the box, and so is a higher coefficient unless the slot
 * is smooth along the box.
 */
import { multiply, productBound, quotientBound, reciprocal, square, sumBound } from '@ksmt/interval';
import { signSatisfies, type Relation } from '@ksmt/linear';
import { PRIMITIVES, type Primitive, type Range } from '@ksmt/terms';
import { dot, store, type Box } from '../boxes.js';
import type { Slot } from './builder.js';
import type { Program } from './compile.js';

export const MAX_ORDER = 24;
/** The cells of one slot's series. */
export const STRIDE = 2 * (MAX_ORDER + 1);

const Code = { input: 0, sum: 1, multiply: 2, reciprocal: 3, apply: 4, test: 5, select: 6 } as const;

/** An instruction of one shape, with positions of cells for slots. */
interface Operation {
  readonly code: number;
  readonly at: number;
  readonly operands: readonly number[];
  readonly slopes: readonly number[];
  /** For a sum its coefficients, and then its constant. For a function the closed box of doubles inside its domain. */
  readonly numbers: Box;
  readonly pole: number;
  readonly row: Primitive | undefined;
  readonly relation: Relation;
}

export class Series {
  /** The coefficient of order k of a slot is at `slot * STRIDE + 2 * k`. */
  readonly cells: Box;
  private readonly operations: Operation[];
  private readonly scratch: Box;

  constructor({ instructions }: Program) {
    this.cells = new Float64Array(instructions.length * STRIDE);
    const positions = (slots: readonly Slot[]): number[] => slots.map((slot) => slot * STRIDE);
    this.operations = instructions.map((instruction, slot) => {
      const applied = instruction.op === 'apply' ? instruction : undefined;
      const row = applied && PRIMITIVES[applied.name];
      const rationals = instruction.op === 'sum' ? [...instruction.coefficients, instruction.constant] : [];
      return {
        code: Code[instruction.op],
        at: slot * STRIDE,
        operands: positions(instruction.operands),
        slopes: positions(applied?.slopes ?? []),
        numbers: Float64Array.from(
          row?.domain.flatMap(inside) ?? rationals.flatMap((q) => [q.roundDown(), q.roundUp()]),
        ),
        pole: (applied?.pole ?? -1) * STRIDE,
        row,
        relation: instruction.op === 'test' ? instruction.relation : '=',
      };
    });
    this.scratch = new Float64Array(
      instructions.reduce((most, { operands }) => Math.max(most, 2 * operands.length), STRIDE),
    );
  }

  /** Sets the values of the inputs, and computes those of the first so many slots. */
  evaluate(box: Box, slots: number): void {
    const { cells, operations } = this;
    for (let at = 0; at < box.length; at += 2) store(cells, (at / 2) * STRIDE, box[at], box[at + 1]);
    for (let slot = box.length / 2; slot < slots; slot++) {
      const operation = operations[slot];
      const { at } = operation;
      if (this.isDefined(operation)) this.value(operation);
      else cells[at] = NaN;
      store(cells, at, cells[at], cells[at + 1]);
    }
  }

  /** Computes the coefficients of order k ≥ 1, given those of the inputs, and all of lower orders. */
  extend(k: number, slots: number): void {
    const { cells, operations, scratch } = this;
    for (let slot = 0; slot < slots; slot++) {
      const operation = operations[slot];
      const { at, operands } = operation;
      const result = at + 2 * k;
      switch (operation.code) {
        case Code.sum:
          for (let i = 0; i < operands.length; i++) {
            scratch[2 * i] = cells[operands[i] + 2 * k];
            scratch[2 * i + 1] = cells[operands[i] + 2 * k + 1];
          }
          dot(cells, result, operands.length, scratch, 0, 2, operation.numbers, 0, 2);
          break;
        case Code.multiply:
          dot(cells, result, k + 1, cells, operands[0], 2, cells, operands[1] + 2 * k, -2);
          break;
        case Code.reciprocal:
          // The product with the operand is 1, so its coefficient of order k is 0.
          dot(scratch, 0, k, cells, operands[0] + 2, 2, cells, result - 2, -2);
          dot(scratch, 0, 1, scratch, 0, 0, cells, at, 0);
          store(cells, result, -scratch[1], -scratch[0]);
          break;
        case Code.apply:
          this.chain(operation, k);
          break;
        case Code.test:
          cells[result] = cells[result + 1] = 0;
          break;
        case Code.select: {
          const source = operands[cells[operands[0]] > 0 ? 1 : 2] + 2 * k;
          store(cells, result, this.isDecided(operands[0]) ? cells[source] : NaN, cells[source + 1]);
        }
      }
    }
  }

  /** Whether the test whose value is at that position has one outcome on the whole box. */
  isDecided(at: number): boolean {
    return this.cells[at] === this.cells[at + 1];
  }

  private chain({ at, operands, slopes }: Operation, k: number): void {
    const { cells, scratch } = this;
    let lower = 0;
    let upper = 0;
    for (let i = 0; i < operands.length; i++) {
      for (let j = 1; j <= k; j++) {
        scratch[2 * j] = productBound(j, cells[operands[i] + 2 * j], -1);
        scratch[2 * j + 1] = productBound(j, cells[operands[i] + 2 * j + 1], 1);
      }
      dot(scratch, 0, k, scratch, 2, 2, cells, slopes[i] + 2 * (k - 1), -2);
      lower = sumBound(lower, scratch[0], -1);
      upper = sumBound(upper, scratch[1], 1);
    }
    store(cells, at + 2 * k, quotientBound(lower, k, -1), quotientBound(upper, k, 1));
  }

  private isDefined({ code, operands, numbers, pole }: Operation): boolean {
    const { cells } = this;
    // A selection needs only the branches that it takes.
    const needed = code === Code.select ? 1 : operands.length;
    for (let i = 0; i < needed; i++) if (cells[operands[i]] === -Infinity) return false;
    if (code !== Code.apply) return true;
    if (pole >= 0 && cells[pole] <= 0 && cells[pole + 1] >= 0) return false;
    return operands.every((x, i) => cells[x] >= numbers[2 * i] && cells[x + 1] <= numbers[2 * i + 1]);
  }

  private value(operation: Operation): void {
    const { cells } = this;
    const { at, operands, row } = operation;
    const x = operands[0];
    switch (operation.code) {
      case Code.sum:
        return this.sum(operation);
      case Code.multiply:
        return x === operands[1] ? square(cells, at, x) : multiply(cells, at, x, operands[1]);
      case Code.reciprocal:
        return reciprocal(cells, at, x);
      case Code.apply: {
        const { intervals } = row as Primitive;
        return 'curve' in intervals
          ? intervals.curve.enclose(cells, at, x)
          : intervals.enclose(cells, at, x, operands[1]);
      }
      case Code.test: {
        const signs = ([-1, 0, 1] as const).filter(
          (sign) => Math.sign(cells[x]) <= sign && sign <= Math.sign(cells[x + 1]),
        );
        const outcomes = signs.map((sign) => Number(signSatisfies(sign, operation.relation)));
        return store(cells, at, Math.min(...outcomes), Math.max(...outcomes));
      }
      case Code.select: {
        const [first, last] = [operands[cells[x + 1] > 0 ? 1 : 2], operands[cells[x] > 0 ? 1 : 2]];
        return store(cells, at, Math.min(cells[first], cells[last]), Math.max(cells[first + 1], cells[last + 1]));
      }
    }
  }

  /** Rounded term by term, so that signs survive. */
  private sum({ at, operands, numbers }: Operation): void {
    const { cells } = this;
    let lower = numbers[numbers.length - 2];
    let upper = numbers[numbers.length - 1];
    for (let i = 0; i < operands.length; i++) {
      cells[at] = numbers[2 * i];
      cells[at + 1] = numbers[2 * i + 1];
      const isOne = cells[at] === 1 && cells[at + 1] === 1;
      if (!isOne) multiply(cells, at, at, operands[i]);
      const term = isOne ? operands[i] : at;
      lower = sumBound(lower, cells[term], -1);
      upper = sumBound(upper, cells[term + 1], 1);
    }
    store(cells, at, lower, upper);
  }
}

/** The least and the greatest double of a range, or ones a little further in. */
function inside({ lower, upper }: Range): number[] {
  const gap = (end: number, strict: boolean): number =>
    strict ? Math.abs(end) * Number.EPSILON + Number.MIN_VALUE : 0;
  const [from, to] = [lower?.value.roundUp() ?? -Infinity, upper?.value.roundDown() ?? Infinity];
  return [from + gap(from, lower?.strict ?? false), to - gap(to, upper?.strict ?? false)];
}
