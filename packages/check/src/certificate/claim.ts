/** What a certificate says about a script, and the formulas that it must refute to be right. */
import type { Term } from '../logic/term.js';
import type { Terms } from '../logic/terms.js';
import { demand } from '../refusal.js';
import type { Names } from '../script/names.js';
import type { Partiality } from '../script/readings.js';
import { checksIn, readScript } from '../script/script.js';
import { wordOf, type Expression } from '../text/expressions.js';
import { numberOf } from '../text/numbers.js';

export interface Claim {
  /** `minimum`: at no solution is the first objective below the bound. `maximum`: at none is it above. */
  readonly kind: 'unsat' | 'sat' | 'minimum' | 'maximum';
  /** Which check of the script it is about, from 1. */
  readonly check: number;
  readonly partial: Partiality;
  /** A rational number, such as `-3/2`. */
  readonly bound?: string;
}

/** `(claim KIND CHECK PARTIAL BOUND?)`. */
export function claimOf(item: readonly Expression[]): Claim {
  const [head, kind, check, partial, bound, ...rest] = item.map(wordOf);
  demand(head === 'claim' && rest.length === 0, 'expected the claim');
  demand(kind === 'unsat' || kind === 'sat' || kind === 'minimum' || kind === 'maximum', 'no claim has this kind');
  demand(/^[1-9]\d{0,8}$/.test(check), 'the claim has no number of a check');
  demand(partial === 'undefined' || partial === 'unspecified', 'the claim has no meaning of partial');

  const value = bound === undefined ? undefined : numberOf(bound);
  demand(kind.endsWith('sat') ? bound === undefined : value, 'a minimum or a maximum has a bound, and nothing else');
  return { kind, check: Number(check), partial, ...(value && { bound: value.toString() }) };
}

/** Formulas that have no common solution if the claim is right. Only a `sat` has a model. */
export function denialOf(terms: Terms, script: string, claim: Claim, model?: Names): Term[] {
  const { kind, check, partial } = claim;
  const set = checksIn(script, check).at(check - 1) ?? partial;
  demand(set === partial, `the script sets partial to ${set}, and the claim is for ${partial}`);
  const { assertions, objective, unread } = readScript(terms, script, check, partial, model);
  if (kind === 'sat') {
    demand(unread.length === 0, `an assertion cannot be read with this model: ${unread[0]}`);
    return [terms.not(terms.and(assertions))];
  }
  if (kind === 'unsat') return [...assertions];
  const bound = numberOf(claim.bound ?? '');
  demand(objective && bound, 'the check has no objective that can be read');
  demand(objective.sense.slice(0, 3) === kind.slice(0, 3), `the script says ${objective.sense}`);
  const beyond = terms.compare(objective.value, kind === 'minimum' ? '<' : '>', terms.number(bound));
  return [...assertions, objective.defined, beyond];
}
