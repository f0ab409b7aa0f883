export { Cuts, type Findings } from './cuts.js';
