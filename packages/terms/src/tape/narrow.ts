/**
 * Forward and backward narrowing over a whole tape (HC4, by Benhamou and others, 1999, here on shared subterms). The
 * cells hold what is known of each slot at every solution. Going up, a slot is cut to what its operands allow; going
 * down, the operands of each slot that is known better than that are cut to what can produce it.
 */
import { isEmpty, quotientBound, restrict, type Side, sumBound } from '@ksmt/interval';
import * as inverse from '../functions/intervals/inverses.js';
import { encloseSlot, termBound } from './enclose.js';
import { type Slot, Step, type Tape } from './tape.js';

export class Narrower {
  /** What the operands allowed for each slot, in the last pass up. */
  readonly allowed: Float64Array;
  private readonly tape: Tape;

  constructor(tape: Tape) {
    this.tape = tape;
    this.allowed = new Float64Array(2 * tape.size);
  }

  /** The pass up. False if no solution is left. */
  forward(cells: Float64Array): boolean {
    const { tape, allowed } = this;
    const spare = 2 * tape.size;
    for (let slot = tape.variables.length; slot < tape.size; slot++) {
      encloseSlot(tape, cells, slot, spare);
      allowed[2 * slot] = cells[spare];
      allowed[2 * slot + 1] = cells[spare + 1];
      if (!restrict(cells, 2 * slot, cells[spare], cells[spare + 1])) return false;
    }
    return true;
  }

  /** The pass down, which follows one up. False if no solution is left. */
  backward(cells: Float64Array): boolean {
    const { tape, allowed } = this;
    for (let slot = tape.size - 1; slot >= tape.variables.length; slot--) {
      if (cells[2 * slot] <= allowed[2 * slot] && cells[2 * slot + 1] >= allowed[2 * slot + 1]) continue;
      this.#narrowOperands(cells, slot);
      for (let at = tape.firstOperand[slot]; at < tape.firstOperand[slot + 1]; at++) {
        if (isEmpty(cells, 2 * tape.operands[at])) return false;
      }
    }
    return true;
  }

  #narrowOperands(cells: Float64Array, slot: Slot): void {
    const { tape, allowed } = this;
    const first = tape.firstOperand[slot];
    const value = 2 * slot;
    const spare = 2 * tape.size;
    switch (tape.steps[slot]) {
      case Step.sum:
        if (cells[value + 1] < allowed[value + 1] && !this.#narrowTerms(cells, slot, 1)) return;
        if (cells[value] > allowed[value]) this.#narrowTerms(cells, slot, -1);
        return;
      case Step.multiply:
        return inverse.multiply(cells, value, 2 * tape.operands[first], 2 * tape.operands[first + 1], spare);
      case Step.square:
        return inverse.square(cells, value, 2 * tape.operands[first], spare);
      case Step.unary:
        return tape.unary[slot].narrow(cells, value, 2 * tape.operands[first], spare);
      case Step.binary:
        return tape.binary[slot].narrow(cells, value, 2 * tape.operands[first], 2 * tape.operands[first + 1], spare);
    }
  }

  /**
   * Passes one bound of a sum to its terms. For the upper bound: no term exceeds its own lower bound by more than the
   * room that is left when all terms are at theirs. If one term has no lower bound, only that one can be bounded.
   * Narrowing a term raises no lower bound, unless a slot occurs twice, and then the room is only overestimated.
   */
  #narrowTerms(cells: Float64Array, slot: Slot, side: Side): boolean {
    const { tape } = this;
    const inward = -side as Side;
    const [first, end] = [tape.firstOperand[slot], tape.firstOperand[slot + 1]];
    let room = sumBound(cells[2 * slot + (side > 0 ? 1 : 0)], -tape.constants[2 * slot + (side > 0 ? 0 : 1)], side);
    let unbounded = -1;
    for (let term = first; term < end; term++) {
      const least = termBound(tape, cells, term, inward);
      if (Number.isFinite(least)) room = sumBound(room, -least, side);
      else if (unbounded < 0) unbounded = term;
      else return true;
    }
    if (unbounded >= 0) return this.#limitTerm(cells, unbounded, room, side);
    for (let term = first; term < end; term++) {
      const at = 2 * tape.operands[term];
      if (Math.abs(tape.coefficients[2 * term]) * (cells[at + 1] - cells[at]) <= side * room) continue;
      if (!this.#limitTerm(cells, term, sumBound(termBound(tape, cells, term, inward), room, side), side)) return false;
    }
    return true;
  }

  /** Narrows an operand so that coefficient × operand does not pass the limit on the given side. */
  #limitTerm(cells: Float64Array, term: number, limit: number, side: Side): boolean {
    const { coefficients, operands } = this.tape;
    const end = (coefficients[2 * term] > 0 ? side : -side) as Side;
    const bound = quotientBound(limit, coefficients[2 * term + (limit * end > 0 ? 0 : 1)], end);
    return restrict(cells, 2 * operands[term], end < 0 ? bound : -Infinity, end > 0 ? bound : Infinity);
  }
}
