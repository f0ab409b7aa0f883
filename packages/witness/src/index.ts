export { findWitnesses, polish } from './search.js';
export { Improver } from './improver.js';
export { joinWitnesses, type Witness } from './witness.js';
export { Estimator } from './numeric/estimator.js';
export { isLargeSystem } from './numeric/equations.js';
export { findIntegerPoints } from './integers.js';
