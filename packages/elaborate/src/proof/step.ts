/**
 * Proofs are graphs of immutable steps over the checker's terms. A step names its premises among its hints, so whatever
 * the last step does not reach is never written.
 */
import { Goal, Refusal, RULES, type Term, type Terms } from '@ksmt/check/kernel';

export interface Step {
  readonly clause: readonly Term[];
  readonly rule: string;
  readonly hints: readonly StepHint[];
}

export type StepHint = Term | Step | string | readonly StepHint[];

export function isStep(hint: StepHint): hint is Step {
  return typeof hint === 'object' && 'rule' in hint;
}

export function hole(clause: readonly Term[], method: string): Step {
  return { clause, rule: 'hole', hints: [method] };
}

/** The steps that the roots rest on, each after its premises. What `known` accepts is left out. */
export function stepsOf(roots: readonly Step[], known?: (step: Step) => boolean): Step[] {
  const done = new Set<Step>();
  const opened = new Set<Step>();
  const pending = roots.toReversed();
  for (let step = pending.at(-1); step; step = pending.at(-1)) {
    if (opened.has(step) || known?.(step)) {
      if (opened.has(step)) done.add(step);
      pending.pop();
      continue;
    }
    opened.add(step);
    for (const premise of step.hints.filter(isStep).reverse()) if (!opened.has(premise)) pending.push(premise);
  }
  return [...done];
}

/** Why the checker refuses this one step, if it does. Its premises are taken as proved. */
export function faultOf(terms: Terms, { clause, rule, hints }: Step): string | undefined {
  const check = RULES.get(rule);
  try {
    check?.(new Goal(terms, clause), hints);
    return check ? undefined : `'${rule}' proves nothing`;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
