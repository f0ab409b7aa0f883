export { propagate, resolve } from './proof/resolution.js';
export { faultOf, hole, stepsOf, type Step } from './proof/step.js';
export type { Bench, Refuter } from './prover.js';
export { refuteLinearly } from './linear/cases.js';
export { refute } from './refute.js';
export { comparisonOf, type Comparison } from './proof/comparison.js';
export { linesOf } from './proof/print.js';
export { refuteByBoxes } from './boxes/refute.js';
export { refuteByPolynomials } from './polynomials/index.js';
