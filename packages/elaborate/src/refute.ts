import type { Term } from '@ksmt/check/kernel';
import { refuteLinearly } from './linear/cases.js';
import type { Step } from './proof/step.js';
import type { Bench } from './prover.js';

/** Proves that the hypotheses contradict each other. `method` names what found that they do, and only orders the provers. */
export function refute(bench: Bench, hypotheses: readonly Term[], limit: number, method?: string): Step | undefined {
  void method;
  return refuteLinearly(bench, hypotheses, limit);
}
