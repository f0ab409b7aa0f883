/**
 * The checker reads a division as "if the divisor is zero, some value, else the quotient", and likewise a general power
 * and, under `unspecified`, each partial function. The search does far better on the ordinary case alone.
 */
import { replace, termsBelow, type Term, type Terms } from '@ksmt/check/kernel';
import type { Step } from '@ksmt/elaborate';
import type { Dictionary } from './dictionary.js';

export interface OrdinaryCase {
  /** What makes it the ordinary case, innermost first. */
  readonly facts: readonly Term[];
  /** The comparison in that case. */
  readonly formula: Term;
  /** Where the facts hold, the comparison implies `formula`. */
  readonly step: Step;
}

/** `own` is a term that must stay as it is. */
export function ordinaryCaseOf(
  terms: Terms,
  dictionary: Dictionary,
  comparison: Term,
  own?: Term,
): OrdinaryCase | undefined {
  const reached = new Set([comparison]);
  const [choices, kept]: Term[][] = [[], []];
  for (const term of reached) {
    const branch = term === own ? undefined : ordinaryBranchOf(terms, term);
    if (branch) {
      choices.push(term);
      reached.add(term.args[0]).add(term.args[branch]);
    } else if (term.sort === 'Bool' || !dictionary.isOpaque(term)) for (const arg of term.args) reached.add(arg);
    else if (term.args.length > 0) kept.push(term);
  }
  if (choices.length === 0) return undefined;
  const images = new Map(kept.map((term) => [term, term]));
  const facts: Term[] = [];
  for (const choice of choices.sort((a, b) => a.id - b.id)) {
    const test = replace(terms, choice.args[0], images);
    const fact = ordinaryBranchOf(terms, choice) === 1 ? test : terms.not(test);
    if (fact === terms.true) continue;
    if (fact === terms.false || termsBelow([fact], (term) => term.sort === 'Bool').some(isProposition))
      return undefined;
    facts.push(fact);
    images.set(fact.kind === 'not' ? fact.args[0] : fact, fact.kind === 'not' ? terms.false : terms.true);
  }
  const formula = replace(terms, comparison, images);
  const clause = [...[comparison, ...facts].map((each) => terms.not(each)), formula];
  const hints = [comparison, ...facts, ...kept.map((term) => [term, term])];
  return { facts, formula, step: { clause, rule: 'rewrite', hints } };
}

function isProposition(term: Term): boolean {
  return term.sort === 'Bool' && (term.kind === 'symbol' || term.kind === 'forall');
}

/** The position of the ordinary branch among the arguments, if the term is an `ite` that has one. */
function ordinaryBranchOf(terms: Terms, term: Term): 1 | 2 | undefined {
  if (term.kind !== 'ite') return undefined;
  const [test, then, otherwise] = term.args;
  const isPower = otherwise.kind === 'function' && otherwise.name === 'pow';
  if (isOpen(then) || (isPower && test === terms.compare(otherwise.args[0], '<='))) return 2;
  const isMirrored = then.kind === 'function' && then.name === 'pow' && test === terms.compare(then.args[0], '>');
  return isOpen(otherwise) || isMirrored ? 1 : undefined;
}

/** The checker names the value that an operation leaves open by the operation and a 0, as in `/0`. */
function isOpen(term: Term): boolean {
  const inner = term.kind === 'function' && term.name === 'floor' ? term.args[0] : term;
  return inner.kind === 'symbol' && /^[/a-z2]+0$/.test(inner.name);
}
