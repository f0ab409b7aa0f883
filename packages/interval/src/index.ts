export { acos, asin, atan, atan2 } from './angles.js';
export { abs, add, divide, max, min, multiply, negate, power, reciprocal, square, subtract } from './arithmetic.js';
export { cos, pi, sin, tan } from './circular.js';
export { cosh, exp, log, pow, sinh, tanh } from './exponential.js';
export {
  type BinaryOperation,
  include,
  isEmpty,
  magnitude,
  mignitude,
  restrict,
  set,
  type UnaryOperation,
} from './interval.js';
export { root, sqrt } from './roots.js';
export { outward, productBound, quotientBound, type Side, sumBound } from './rounding.js';

// Affine and quadratic forms.
export type { Degree } from './forms/monomials.js';
export { type Form, Forms } from './forms/forms.js';
export { addTerm, closeSum, openSum, product } from './forms/arithmetic.js';
export { angle, extreme, quotient, rangeOnly } from './forms/binary.js';
export { type Curve, CURVES, integerPowerCurve, realPowerCurve } from './forms/curves.js';
export { apply } from './forms/fit.js';
export { Sweep } from './forms/sweep.js';
