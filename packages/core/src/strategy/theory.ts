/**
 * Atoms whose meaning another package knows, as `@ksmt/flows` knows that of an ODE. To the search each is a predicate
 * that is true where its helper variable is positive. The theory is one more source of lemmas and of points, and no model
 * that makes such an atom true is accepted unless the theory vouches for it.
 */
import type { Expression, Formula, Node, Predication, Task, VariableNode } from '@ksmt/terms';
import type { Instance } from '../instance.js';
import type { Outcome, Round } from './lineariser.js';

/** The `theory` of a predicate. The predicates of one check must have the same. */
export interface Theory {
  /** Called for each check. `placeOf` gives an atom's helper variable, and its arguments. */
  start(
    formulas: readonly Formula[],
    placeOf: (atom: Predication) => { readonly node: VariableNode; readonly args: readonly Node[] },
  ): TheoryMethod;
  /** For certificates: what a script says of the atom, and what that implies beyond the axioms. */
  describe(atom: Predication): {
    readonly kind: string;
    readonly name: string;
    readonly operands: readonly Expression[];
    readonly implied: Formula;
  };
}

export interface TheoryMethod {
  /** Facts about the atoms, which the check assumes. */
  readonly axioms: readonly Formula[];
  /** What has kept it from an answer, if anything. */
  readonly obstacle?: string;
  /** Takes the place of rule (L) and the final rules. `ordinary` is what the search would do without it. */
  step(round: Round, patience: number, ordinary: (round: Round) => Task<never, Outcome>): Task<never, Outcome>;
}

/** The formulas must have been translated. */
export function startTheory({ translator }: Instance, formulas: readonly Formula[]): TheoryMethod | undefined {
  const { theory, choices } = translator.terms;
  const placeOf = (atom: Predication): { node: VariableNode; args: readonly Node[] } =>
    choices.ofOperation.get(atom) as { node: VariableNode; args: readonly Node[] };
  return (theory as Theory | undefined)?.start(formulas.map(translator.quantifiers.imageOf), placeOf);
}
