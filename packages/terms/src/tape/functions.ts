/** How the steps that products are made of act on intervals, forwards and backwards, and on forms. */
import * as interval from '@ksmt/interval';
import * as inverse from '../functions/intervals/inverses.js';
import type { BinaryFunction, UnaryFunction } from '../functions/primitive.js';

export const DIVIDE: BinaryFunction = { enclose: interval.divide, narrow: inverse.divide, form: interval.divideForms };

/** xⁿ for an integer n. */
export function integerPower(n: number): UnaryFunction {
  return {
    curve: n === -1 ? interval.CURVES.reciprocal : interval.integerPowerCurve(n),
    narrow: inverse.integerPower(n),
  };
}

/** xᵖ on x ≥ 0, for a constant p in [lower, upper], which does not hold zero. */
export function realPower(lower: number, upper: number): UnaryFunction {
  const exponent = Float64Array.of(lower, upper);
  interval.reciprocal(exponent, 0, 0);
  const root = interval.realPowerCurve(exponent[0], exponent[1]);
  return { curve: interval.realPowerCurve(lower, upper), narrow: inverse.through(root.enclose) };
}
