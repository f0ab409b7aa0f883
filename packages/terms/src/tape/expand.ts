/** Evaluation of a tape in forms, which keep the dependencies between subterms that intervals forget. */
import {
  addTerm,
  applyCurve,
  closeSum,
  type Degree,
  type Form,
  Forms,
  openSum,
  multiplyForms,
  restrict,
  set,
} from '@ksmt/interval';
import { expandCall } from './calls.js';
import { type Slot, Step, type Tape } from './tape.js';

export class Expansion {
  readonly forms: Forms;
  /** The form of each slot on the last box. */
  readonly formOf: Int32Array;
  private readonly tape: Tape;

  constructor(tape: Tape, degree: Degree) {
    this.tape = tape;
    this.forms = new Forms(tape.variables.length, degree);
    this.formOf = Int32Array.from(tape.steps, (_, slot) => slot);
  }

  /**
   * Finds a form for each slot, which holds wherever every slot is defined and lies in its cell. Cells and forms
   * tighten each other. False if there is no such point.
   */
  expand(cells: Float64Array): boolean {
    const { tape, forms, formOf } = this;
    forms.start(cells);
    for (let slot = tape.variables.length; slot < tape.size; slot++) {
      const form = (formOf[slot] = this.#expandSlot(cells, slot));
      const { ranges } = forms;
      if (!restrict(ranges, 2 * form, cells[2 * slot], cells[2 * slot + 1])) return false;
      set(cells, 2 * slot, ranges[2 * form], ranges[2 * form + 1]);
    }
    return true;
  }

  #expandSlot(cells: Float64Array, slot: Slot): Form {
    const { tape, forms, formOf } = this;
    const { operands } = tape;
    const first = tape.firstOperand[slot];
    switch (tape.steps[slot]) {
      case Step.sum:
        return this.#expandSum(slot);
      case Step.multiply:
        return multiplyForms(forms, formOf[operands[first]], formOf[operands[first + 1]]);
      case Step.square:
        return multiplyForms(forms, formOf[operands[first]], formOf[operands[first]]);
      case Step.unary:
        return applyCurve(forms, tape.unary[slot].curve, formOf[operands[first]]);
      case Step.binary:
        return tape.binary[slot].form(forms, formOf[operands[first]], formOf[operands[first + 1]]);
      case Step.constant:
        return forms.enclosing(tape.constants, 2 * slot);
      default:
        return expandCall(tape, cells, slot, forms, formOf);
    }
  }

  #expandSum(slot: Slot): Form {
    const { tape, forms, formOf } = this;
    const sum = openSum(forms, tape.constants[2 * slot]);
    for (let term = tape.firstOperand[slot], end = tape.firstOperand[slot + 1]; term < end; term++) {
      addTerm(forms, tape.coefficients[2 * term], formOf[tape.operands[term]]);
    }
    return closeSum(forms, sum);
  }
}
