import type { Term, Terms } from '@ksmt/check/kernel';
import type { Meter } from '@ksmt/terms';
import type { Step } from './proof/step.js';

/** What a prover works with. The terms charge the meter for their own work. */
export interface Bench {
  readonly terms: Terms;
  readonly meter: Meter;
}

/**
 * Looks for a contradiction among the hypotheses, until the meter reads `limit`. Each hypothesis is a bound, an equation
 * or the negation of one; whatever is no sum, product or built-in function counts as a variable. The clause of the step
 * that comes back holds negations of hypotheses, and nothing else.
 */
export type Refuter = (bench: Bench, hypotheses: readonly Term[], limit: number) => Step | undefined;
