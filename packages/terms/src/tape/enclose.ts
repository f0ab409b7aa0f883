/** Interval evaluation of a tape, from the variables up. */
import { multiply, productBound, restrict, set, type Side, square, sumBound } from '@ksmt/interval';
import { encloseCallSlot } from './calls.js';
import { type Slot, Step, type Tape } from './tape.js';

/** Encloses every slot on the box that the variables' cells hold. False if some term is undefined all over it. */
export function encloseTape(tape: Tape, cells: Float64Array): boolean {
  for (let slot = tape.variables.length; slot < tape.size; slot++) {
    encloseSlot(tape, cells, slot, 2 * slot);
    if (!restrict(cells, 2 * slot, -Infinity, Infinity)) return false;
  }
  return true;
}

/** Writes at `result` the enclosure of a slot that follows from those of its operands, which are not empty. */
export function encloseSlot(tape: Tape, cells: Float64Array, slot: Slot, result: number): void {
  const { operands, constants } = tape;
  const first = tape.firstOperand[slot];
  switch (tape.steps[slot]) {
    case Step.constant:
      return set(cells, result, constants[2 * slot], constants[2 * slot + 1]);
    case Step.sum:
      return encloseSum(tape, cells, slot, result);
    case Step.multiply:
      return multiply(cells, result, 2 * operands[first], 2 * operands[first + 1]);
    case Step.square:
      return square(cells, result, 2 * operands[first]);
    case Step.unary:
      return tape.unary[slot].curve.enclose(cells, result, 2 * operands[first]);
    case Step.binary:
      return tape.binary[slot].enclose(cells, result, 2 * operands[first], 2 * operands[first + 1]);
    default:
      return encloseCallSlot(tape, cells, slot, result);
  }
}

function encloseSum(tape: Tape, cells: Float64Array, slot: Slot, result: number): void {
  let lower = tape.constants[2 * slot];
  let upper = tape.constants[2 * slot + 1];
  for (let term = tape.firstOperand[slot], end = tape.firstOperand[slot + 1]; term < end; term++) {
    lower = sumBound(lower, termBound(tape, cells, term, -1), -1);
    upper = sumBound(upper, termBound(tape, cells, term, 1), 1);
  }
  set(cells, result, lower, upper);
}

/** A bound of coefficient × operand, for a position among the operands of a sum. */
export function termBound(tape: Tape, cells: Float64Array, term: number, side: Side): number {
  const { coefficients } = tape;
  const end = cells[2 * tape.operands[term] + (coefficients[2 * term] * side > 0 ? 1 : 0)];
  const coefficient = coefficients[2 * term + (end * side > 0 ? 1 : 0)];
  return Math.abs(coefficient) === 1 ? coefficient * end : productBound(coefficient, end, side);
}
