/**
 * A user's function on the tape. With a derivative it has a form too, by the mean value theorem: its domain is a box,
 * so the segment between two points of it stays inside.
 */
import { type Form, type Forms, set } from '@ksmt/interval';
import { encloseCall, encloseGradient } from '../functions/enclose-call.js';
import type { Span } from '../functions/user-function.js';
import type { Slot, Tape } from './tape.js';

function argumentsOf(tape: Tape, slot: Slot): Slot[] {
  return Array.from(tape.operands.subarray(tape.firstOperand[slot], tape.firstOperand[slot + 1]));
}

function boxOf(cells: Float64Array, args: readonly Slot[]): Span[] {
  return args.map((arg) => [cells[2 * arg], cells[2 * arg + 1]]);
}

export function encloseCallSlot(tape: Tape, cells: Float64Array, slot: Slot, result: number): void {
  const [lower, upper] = encloseCall(tape.callees[slot], boxOf(cells, argumentsOf(tape, slot)), tape.meter) ?? [
    Infinity,
    -Infinity,
  ];
  set(cells, result, lower, upper);
}

export function expandCall(tape: Tape, cells: Float64Array, slot: Slot, forms: Forms, formOf: Int32Array): Form {
  const callee = tape.callees[slot];
  const args = argumentsOf(tape, slot).map((arg) => formOf[arg]);
  const middles = args.map((arg) => forms.middle(arg));
  const gradient = middles.every(Number.isFinite) && encloseGradient(callee, boxOf(forms.ranges, args), tape.meter);
  const value =
    gradient &&
    encloseCall(
      callee,
      middles.map((middle): Span => [middle, middle]),
      tape.meter,
    );
  const result = forms.open();
  encloseCallSlot(tape, cells, slot, 2 * tape.size);
  set(forms.ranges, 2 * result, cells[2 * tape.size], cells[2 * tape.size + 1]);
  if (!gradient || !value) {
    for (const arg of args) forms.addDeviation(arg, 0);
    return forms.closeFlat(result);
  }
  forms.addConstant(result, middleOf(value));
  forms.addError(result, radiusOf(value));
  args.forEach((arg, i) => {
    const slope = middleOf(gradient[i]);
    forms.addMultiple(result, arg, slope);
    forms.addConstant(result, -slope * middles[i]);
    forms.addError(result, radiusOf(gradient[i]) * forms.reach(arg, middles[i]));
  });
  return forms.close(result);
}

function middleOf([lower, upper]: Span): number {
  return 0.5 * lower + 0.5 * upper;
}

function radiusOf(span: Span): number {
  return Math.max(span[1] - middleOf(span), middleOf(span) - span[0]);
}
