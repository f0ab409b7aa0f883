import type { Evidence } from './evidence.js';
import type { Constraint } from './problem.js';

/**
 * A linearisation: wherever all the premises hold, some constraint of the conclusion holds. With an empty conclusion
 * the premises have no common solution.
 *
 * The conclusion's terms may have non-linear summands, which the linear search reads as variables of their own. So each
 * node needs a value at every point: in a conclusion, a function outside its domain, and zero to a negative power,
 * count as 0. A cut on a partial function therefore carries the domain among its alternatives.
 */
export interface Lemma {
  /** Constraints of the problem, the very objects. Fewer make a stronger clause. */
  readonly premises: readonly Constraint[];
  readonly conclusion: readonly Constraint[];
  readonly evidence: Evidence;
}
