/**
 * How each elementary function acts on intervals, forwards and backwards, and on forms. The table is keyed by the
 * function's name, so the compiler asks for a row when a function is added.
 */
import * as interval from '@ksmt/interval';
import { type BinaryOperation, type Curve, CURVES, type Form, type Forms } from '@ksmt/interval';
import type { ARITY, Elementary } from '../functions/elementary.js';
import * as inverse from './inverses.js';
import type { BinaryInverse, UnaryInverse } from './inverses.js';
import * as shaving from './shaving.js';

export interface UnaryFunction {
  readonly curve: Curve;
  readonly narrow: UnaryInverse;
}

export interface BinaryFunction {
  readonly enclose: BinaryOperation;
  readonly narrow: BinaryInverse;
  readonly form: (forms: Forms, x: Form, y: Form) => Form;
}

type WithArity<N> = { [Name in Elementary]: (typeof ARITY)[Name] extends N ? Name : never }[Elementary];
export type UnaryName = WithArity<1>;

export const UNARY: Readonly<Record<UnaryName, UnaryFunction>> = {
  sqrt: { curve: CURVES.sqrt, narrow: inverse.through(interval.square) },
  exp: { curve: CURVES.exp, narrow: inverse.through(interval.log) },
  log: { curve: CURVES.log, narrow: inverse.through(interval.exp) },
  asin: { curve: CURVES.asin, narrow: inverse.through(interval.sin) },
  acos: { curve: CURVES.acos, narrow: inverse.through(interval.cos) },
  atan: { curve: CURVES.atan, narrow: shaving.increasing(interval.atan, Math.tan) },
  sinh: { curve: CURVES.sinh, narrow: shaving.increasing(interval.sinh, Math.asinh) },
  tanh: { curve: CURVES.tanh, narrow: shaving.increasing(interval.tanh, Math.atanh) },
  cosh: { curve: CURVES.cosh, narrow: inverse.cosh },
  abs: { curve: CURVES.abs, narrow: inverse.abs },
  sin: { curve: CURVES.sin, narrow: shaving.wave(interval.sin, Math.PI / 2) },
  cos: { curve: CURVES.cos, narrow: shaving.wave(interval.cos, 0) },
  tan: { curve: CURVES.tan, narrow: shaving.tangent },
};

export const BINARY: Readonly<Record<WithArity<2> | 'multiply' | 'divide', BinaryFunction>> = {
  multiply: { enclose: interval.multiply, narrow: inverse.multiply, form: interval.multiplyForms },
  divide: { enclose: interval.divide, narrow: inverse.divide, form: interval.divideForms },
  atan2: { enclose: interval.atan2, narrow: inverse.atan2, form: interval.angleOfForms },
  min: { enclose: interval.min, narrow: inverse.min, form: (forms, x, y) => interval.extremeOfForms(forms, -1, x, y) },
  max: { enclose: interval.max, narrow: inverse.max, form: (forms, x, y) => interval.extremeOfForms(forms, 1, x, y) },
  pow: { enclose: enclosePow, narrow: inverse.pow, form: powForm },
};

/** In the graph a power's base is not negative. */
function enclosePow(cells: Float64Array, result: number, x: number, y: number): void {
  interval.set(cells, result, cells[x], cells[x + 1]);
  if (interval.restrict(cells, result, 0, Infinity)) interval.pow(cells, result, result, y);
}

function powForm(forms: Forms, x: Form, y: Form): Form {
  if (!(forms.ranges[2 * x] > 0)) return interval.flatForm(forms, enclosePow, x, y);
  return interval.applyCurve(
    forms,
    CURVES.exp,
    interval.multiplyForms(forms, y, interval.applyCurve(forms, CURVES.log, x)),
  );
}

/** xⁿ for an integer n. */
export function integerPower(n: number): UnaryFunction {
  return { curve: n === -1 ? CURVES.reciprocal : interval.integerPowerCurve(n), narrow: inverse.integerPower(n) };
}

/** xᵖ on x ≥ 0, for a constant p in [lower, upper], which does not hold zero. */
export function realPower(lower: number, upper: number): UnaryFunction {
  const exponent = Float64Array.of(lower, upper);
  interval.reciprocal(exponent, 0, 0);
  const root = interval.realPowerCurve(exponent[0], exponent[1]);
  return { curve: interval.realPowerCurve(lower, upper), narrow: inverse.through(root.enclose) };
}
