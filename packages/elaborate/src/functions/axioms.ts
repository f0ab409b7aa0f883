/** Steps that state an axiom or a congruence, and equalities from them. */
import { axiomAt, summandsOf, type Term, type Terms } from '@ksmt/check/kernel';
import { chain } from '../proof/chain.js';
import { comparisonOf } from '../proof/comparison.js';
import type { Step } from '../proof/step.js';
import type { Equality } from './normaliser.js';

export function axiom(terms: Terms, name: string, ...args: readonly Term[]): Step {
  const clause = axiomAt(terms, name, args).filter((literal) => literal !== terms.false);
  return { clause, rule: 'axiom', hints: [name, ...args] };
}

/** Equal arguments give two applications of a function equal values. */
export function congruence(terms: Terms, left: Term, right: Term): Step {
  const differences = left.args.map((arg, i) => terms.not(terms.compare(arg, '=', right.args[i])));
  const clause = [...differences, terms.compare(left, '=', right)].filter((literal) => literal !== terms.false);
  return { clause, rule: 'congruence', hints: [left, right] };
}

/** Solves the last literal of the step, an equation, for the term. */
export function solved(terms: Terms, term: Term, step: Step): Equality | undefined {
  const comparison = step.clause.length > 0 ? comparisonOf(step.clause[step.clause.length - 1]) : undefined;
  if (comparison?.relation !== '=' || step.clause.includes(terms.true)) return undefined;
  const { form, limit } = comparison;
  const [factor] = summandsOf(form).find(([, part]) => part === term) ?? [];
  if (!factor) return undefined;
  const gap = terms.sub(form, terms.number(limit));
  return { to: terms.sub(term, terms.mul(gap, terms.inverse(terms.number(factor)))), step };
}

/** From left = right, the equation that `multiply`, `invert` or `raise` makes of it. */
export function operate(terms: Terms, step: Step, name: string, left: Term, right: Term, ...more: Term[]): Step {
  const [equation, next] = [terms.compare(left, '=', right), axiom(terms, name, left, right, ...more)];
  const conclusion = next.clause[next.clause.length - 1];
  if (conclusion === equation || conclusion === terms.true) return step;
  return chain(terms, next, [[step, equation]]);
}
