// A formula on reals as a machine. The formula is written down once a run, on reals that stand for the oracles, and is
// then evaluated as an interval extension, which keeps the machine's questions as shallow as they can be.

import { Arithmetic, type Limits } from '../enclosures/arithmetic.js';
import { Enclosure } from '../enclosures/enclosure.js';
import { type IntervalExtension, machineFromEnclosures } from '../machines/from-enclosures.js';
import type { Machine } from '../machines/machine.js';
import { Real, type RealLike } from './real.js';

/** The machine for a function that is written with the operations of `Real`. */
export function machineFromReals(formula: (...operands: Real[]) => RealLike, limits: Limits = {}): Machine {
  const base = limits instanceof Arithmetic ? limits : new Arithmetic(2, limits);
  return (precision, ...oracles) => {
    // Until there is a box, the formula itself is asking about its operands, and the oracles answer.
    let box: readonly Enclosure[] = [];
    const operands = oracles.map((oracle, index) =>
      Real.of(({ bits }) => box.at(index) ?? Enclosure.around(oracle(bits), bits)),
    );
    const { expression } = Real.from(formula(...operands));
    const extension: IntervalExtension = (arithmetic, ...sides) => {
      box = sides;
      return expression.evaluate(arithmetic);
    };
    return machineFromEnclosures(extension, base)(precision, ...oracles);
  };
}
