// Intervals.
export { acos, asin, atan, atan2 } from './angles.js';
export { abs, add, divide, max, min, multiply, negate, power, reciprocal, square, subtract } from './arithmetic.js';
export { cos, pi, sin, tan } from './circular.js';
export { approximateErf, erf } from './erf.js';
export { cosh, exp, log, pow, sinh, tanh } from './exponential.js';
export { type BinaryOperation, isEmpty, magnitude, mignitude, restrict, set, type UnaryOperation } from './interval.js';
export { root, sqrt } from './roots.js';
export { productBound, quotientBound, type Side, sumBound } from './rounding.js';

// Affine, quadratic and cubic forms.
export { addTerm, closeSum, multiplyForms, openSum } from './forms/arithmetic.js';
export { angleOfForms, divideForms, extremeOfForms, flatForm } from './forms/binary.js';
export { type Curve, CURVES, integerPowerCurve, realPowerCurve } from './forms/curves.js';
export { applyCurve } from './forms/fit.js';
export { type Form, Forms } from './forms/forms.js';
export type { Degree } from './forms/monomials.js';
export { Sweep } from './forms/sweep.js';
