/** Refutation by a tree of boxes, in one step of the rule `enclose`, or in several if the tree is too large for one. */
import { factorsOf, Fraction, isOperation, LIMITS, Program, termsBelow } from '@ksmt/check/kernel';
import type { Term, Terms } from '@ksmt/check/kernel';
import { Rational } from '@ksmt/linear';
import { comparisonOf } from '../proof/comparison.js';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Bench, Refuter } from '../prover.js';
import { variablesIn, withoutDefinitions } from './definitions.js';
import { Search } from './search.js';

export const refuteByBoxes: Refuter = (bench, given, limit) => {
  const { terms } = bench;
  const { hypotheses, steps } = withoutDefinitions(terms, given);
  const clause = given.map((hypothesis) => terms.not(hypothesis));
  if (hypotheses.includes(terms.false)) return resolve(terms, clause, steps, 2);
  const step = refuteInParts(bench, hypotheses.filter(comparisonOf), limit, LIMITS.work);
  return step && resolve(terms, clause, [...steps, step], 2);
};

/**
 * No step takes more than `workLimit` to check. A search that is on its way to more starts again on each side of its
 * first cut, and so on for `splits` levels.
 */
export function refuteInParts(
  bench: Bench,
  hypotheses: readonly Term[],
  limit: number,
  workLimit: number,
  splits = 0,
): Step | undefined {
  const { terms, meter } = bench;
  const [sides, factors] = namesFor(terms, hypotheses);
  const named = [...sides, ...factors];
  const search = new Search(new Program(terms, hypotheses, named), sides.length, meter);
  const clause = hypotheses.map((hypothesis) => terms.not(hypothesis));
  const isTooLarge = (): boolean =>
    splits > 0 || search.work > 0.8 * workLimit || search.words.length > LIMITS.line / 40;
  while (!search.firstCut || !isTooLarge()) {
    const state = meter.spent < limit ? search.advance() : 'failed';
    if (state === 'failed') return undefined;
    if (state === 'refuted') return { clause, rule: 'enclose', hints: [named, search.words.join(' ')] };
  }
  const { numerator, denominator } = Rational.parse(`${search.firstCut.value}`);
  const below = terms.compare(named[search.firstCut.name], '<=', terms.number(Fraction.of(numerator, denominator)));
  if (hypotheses.includes(below) || hypotheses.includes(terms.not(below))) return undefined;
  const more = splits > 0 ? splits - 1 : Math.min(Math.ceil(-Math.log2(search.progress)), 3);
  const parts: Step[] = [];
  for (const side of [below, terms.not(below)]) {
    const part = refuteInParts(bench, [...hypotheses, side], limit, workLimit, more);
    if (!part) return undefined;
    parts.push(part);
  }
  return resolve(terms, clause, parts);
}

/**
 * The terms to cut across: the variables, and the functions that jump. And the other factors of long products, whose
 * order would otherwise depend on ids, which the checker's terms don't share with these.
 */
function namesFor(terms: Terms, hypotheses: readonly Term[]): [sides: Term[], factors: Term[]] {
  const below = termsBelow(hypotheses, (term) => isOperation(term) || term.sort === 'Bool');
  const jumps = below.filter((term) => term.kind === 'function' && ['floor', 'div'].includes(term.name));
  const sides = [...variablesIn(terms, hypotheses), ...jumps];
  const factors = new Set(below.flatMap((term) => (factorsOf(term).length > 2 ? term.args : [])));
  for (const side of sides) factors.delete(side);
  return [sides, [...factors]];
}
