/** One operation that may have no value of its own at its arguments, and then takes the model's choice. */
import type { Elementary } from '../functions/elementary.js';
import type { Choosing } from '../syntax/uninterpreted.js';
import { apply, call, floorOf } from './apply.js';
import type { Calculator } from './calculator.js';
import type { ClosedForm } from './closed-form.js';
import { divide } from './division.js';

export interface Chooser {
  readonly calculator: Calculator;
  /** Whether functions have values outside their domains. */
  readonly total: boolean;
  choose(operation: Choosing, args: readonly ClosedForm[]): ClosedForm | undefined;
}

/** For any operation but a sum, a difference and a product. The result is undefined unless it is shown to be defined. */
export function operate(chooser: Chooser, operation: Choosing, args: readonly ClosedForm[]): ClosedForm | undefined {
  const { calculator, total } = chooser;
  switch (operation.op) {
    case 'application':
    case 'predication':
      return total || !operation.callee.outside ? chooser.choose(operation, args) : undefined;
    case 'floor':
      return floorOf(calculator, args[0]);
    case '/':
    case 'div':
    case 'mod': {
      const sign = calculator.sign(args[1]);
      return sign === 0 ? chooser.choose(operation, [args[0]]) : sign && divide(calculator, operation.op, args, sign);
    }
  }
  const { doubts } = calculator;
  const value =
    operation.op === 'call'
      ? call(calculator, operation.callee, args)
      : apply(calculator, operation.op as Elementary, args);
  if (value || !total) return value;
  // With every sign told, there is no value only outside the domain, or where an exponent may be an integer in disguise.
  const isDisguised = operation.op === 'pow' && calculator.sign(args[0]) === -1 && !floorOf(calculator, args[1]);
  return calculator.doubts === doubts && !isDisguised ? chooser.choose(operation, args) : undefined;
}
