import type { Term, Terms } from '@ksmt/check/kernel';
import { resolve } from './resolution.js';
import type { Step } from './step.js';

/** A step, and the literal of its clause whose negation another step has. */
export type Link = readonly [step: Step, pivot: Term];

/** Resolves the main step with each link on its pivot. All other literals are left. */
export function chain(terms: Terms, main: Step, links: readonly Link[]): Step {
  const denials = new Set(links.map(([, pivot]) => terms.not(pivot)));
  const rest = [
    ...links.flatMap(([step, pivot]) => step.clause.filter((literal) => literal !== pivot)),
    ...main.clause.filter((literal) => !denials.has(literal)),
  ];
  return resolve(terms, [...new Set(rest)], [...links.map(([step]) => step), main]);
}
