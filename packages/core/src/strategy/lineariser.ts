import type { Rational } from '@ksmt/linear';
import type { Constraint, Lemma, Node, Point, Problem, Task } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import type { Miss, Result } from '../result.js';

/** A total assignment under which ℒ is true and 𝒩 is not known to be. */
export interface Round {
  readonly problem: Problem;
  /** No decision but an assumption, or the ordinary case of a division, led to the non-linear constraints. */
  readonly unavoidable: boolean;
  /** A δ-point is kept, and only an exact answer is still sought. */
  readonly isNear: boolean;
  /** The variables that stand for an `ite`, a `floor`, a division or a power. */
  readonly helpers: ReadonlySet<Node>;
  /** The linear search's value of a variable or a non-linear summand. */
  readonly valueOf: (node: Node) => Rational | undefined;
  /** A point that a simulation found along this path. */
  readonly hint?: Point;
  /** Tries the final rules at a point. A theory vouches for its atoms there by listing those that are missed. */
  readonly offer: (witness: Witness, vouched?: readonly Miss[]) => Result | undefined;
}

export type Outcome =
  | { readonly kind: 'answer'; readonly result: Result }
  | {
      readonly kind: 'lemmas';
      readonly lemmas: readonly Lemma[];
      readonly preferences?: readonly (readonly Constraint[])[];
    }
  /** The point can be neither accepted nor excluded. */
  | { readonly kind: 'stuck' };

/** The paper's nlinStep: chooses between (L) and the final rules. */
export interface Lineariser {
  /** `patience` grows from 1 as the search comes back to conjunctions on which it was stuck. */
  step(round: Round, patience: number): Task<never, Outcome>;
}

/** Equal for equal conjunctions. */
export function conjunctionKey(constraints: readonly Constraint[]): string {
  return constraints.map(({ term, relation }) => `${term.id}${relation}`).join();
}
