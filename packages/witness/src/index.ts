export { findWitnesses, polish } from './search.js';
export type { Witness } from './witness.js';
