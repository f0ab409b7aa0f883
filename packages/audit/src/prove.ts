/** Proves a lemma as a certificate would: the elaborator finds the steps, and the checker's rules confirm each. */
import { Refusal, Terms, termsBelow } from '@ksmt/check/kernel';
import { comparisonOf, faultOf, propagate, Readings, refute, stepsOf } from '@ksmt/elaborate';
import { negate } from '@ksmt/linear';
import type { Lemma, Meter } from '@ksmt/terms';

/** The search for a proof ends when the meter reads `limit`. */
export function isProved({ premises, conclusion, evidence }: Lemma, meter: Meter, limit: number): boolean {
  const terms = new Terms({ spend: (work) => meter.spend(work / 10), store() {} });
  const readings = new Readings(terms);
  try {
    const defined = termsBelow(premises.map(({ term }) => readings.termOf(term)));
    const formulas = new Set([
      ...premises.map(({ term, relation }) => readings.compare(readings.termOf(term), relation)),
      ...conclusion.map(({ term, relation }) => readings.compare(readings.termOf(term), negate(relation))),
      ...defined.flatMap((term) => readings.domainOf(term)),
    ]);
    const clause = Array.from(formulas, (formula) => terms.not(formula));
    const method = 'rule' in evidence ? `${evidence.method}:${evidence.rule}` : evidence.method;
    const hypotheses = [...formulas].filter((formula) => comparisonOf(formula));
    const found =
      propagate(terms, clause, []) ??
      refute({ terms, meter }, hypotheses, limit, method, readings.tangentsOf(evidence));
    const last = found && propagate(terms, clause, [found]);
    return last !== undefined && stepsOf([last]).every((step) => faultOf(terms, step) === undefined);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
