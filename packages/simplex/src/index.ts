export type { Explanation } from './explanation.js';
export type { Split } from './integer/splitter.js';
export type { Summand } from './row.js';
export { Simplex } from './simplex.js';
