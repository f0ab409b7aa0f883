import type { Rational } from '@ksmt/linear';
import type { Lemma } from '@ksmt/terms';
import type { Literal } from '../form/literal.js';

/**
 * Why a clause holds. Antecedents and multipliers keep deleted clauses alive, so they are recorded only for a reader,
 * such as the audit.
 */
export type Justification =
  /** Part of an assertion. */
  | { readonly kind: 'input' }
  /** It ties a variable of the circuit to what it stands for. */
  | { readonly kind: 'definition' }
  /** Boolean resolution: with the facts of level 0, unit propagation over the antecedents refutes its negation. */
  | { readonly kind: 'resolvent'; readonly antecedents?: readonly Clause[] }
  /** Linear resolution: the negated literals, each times its multiplier, add up to a contradiction. */
  | { readonly kind: 'linear'; readonly multipliers?: ReadonlyMap<Literal, Rational> }
  | { readonly kind: 'linearisation'; readonly lemma: Lemma }
  /** A step chosen by a caller of the stepping API, which checked it. */
  | { readonly kind: 'chosen' };

export const INPUT: Justification = { kind: 'input' };
export const DEFINITION: Justification = { kind: 'definition' };

export class Clause {
  /** The first two are watched. In a reason of more than two, the first is the literal that it implied. */
  readonly literals: Literal[];
  readonly justification: Justification;
  /** The number of decision levels in the clause when it was learnt. */
  glue = 0;
  /** The number of conflicts when it last took part in one. */
  used = 0;
  deleted = false;

  constructor(literals: Literal[], justification: Justification) {
    this.literals = literals;
    this.justification = justification;
  }
}
