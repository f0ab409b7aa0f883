/** The rules as an observer sees them, in the user's variable names. */
import { Rational, type Relation } from '@ksmt/linear';
import { asSum, formatConstraint, type Boxes, type Constraint } from '@ksmt/terms';
import type { Workshop } from './form/domains.js';
import { FALSE, isPositive, opposite, TRUE, variableOf, type Literal } from './form/literal.js';

/** One application of a rule. A line of the trace is `${rule} ${text}`. */
export type Step =
  | { readonly rule: 'A'; readonly text: string; readonly variable: string; readonly value: Rational | boolean }
  | {
      readonly rule: 'R' | 'L';
      readonly text: string;
      readonly clause: readonly StepLiteral[];
      /** In a region refutation, the boxes that it refuted one by one. */
      readonly boxes?: Boxes;
    }
  | { readonly rule: 'B' | 'F'; readonly text: string };

export interface StepLiteral {
  readonly text: string;
  /** Σ coefficient·variable + constant ⋄ 0, if the literal is a linear atom. */
  readonly linear?: {
    readonly coefficients: ReadonlyMap<string, Rational>;
    readonly constant: Rational;
    readonly relation: Relation;
  };
  /** In a linearisation: the negation of a premise, rather than a side of the excluded region. */
  readonly premise: boolean;
}

/** A gate with more inputs than this, or deeper down, shows as # and its number. */
const [MAX_INPUTS, MAX_DEPTH] = [4, 2];

export function literalText(workshop: Workshop, literal: Literal, depth = 0): string {
  const { circuit, atoms } = workshop;
  if (literal === TRUE || literal === FALSE) return String(literal === TRUE);
  const constraint = atoms.constraintOf(literal);
  if (constraint) return formatConstraint(constraint);
  const guarded = atoms.constraintOf(opposite(literal));
  if (guarded) return `¬(${formatConstraint(guarded)})`;
  const meaning = circuit.meaningOf(literal);
  if (meaning.kind === 'gate' && meaning.inputs.length <= MAX_INPUTS && depth < MAX_DEPTH) {
    const inputs = isPositive(literal) ? meaning.inputs : meaning.inputs.map(opposite);
    return `(${inputs.map((input) => literalText(workshop, input, depth + 1)).join(isPositive(literal) ? ' ∧ ' : ' ∨ ')})`;
  }
  return `${isPositive(literal) ? '' : '¬'}${meaning.kind === 'free' ? meaning.name : `#${variableOf(literal)}`}`;
}

export function clauseStep(
  workshop: Workshop,
  rule: 'R' | 'L',
  literals: readonly Literal[],
  premises: readonly Literal[] = [],
): Step & { readonly clause: readonly StepLiteral[] } {
  const clause = literals.map((literal) => ({
    text: literalText(workshop, literal),
    linear: linearPart(workshop.atoms.constraintOf(literal)),
    premise: premises.includes(opposite(literal)),
  }));
  return { rule, clause, text: clause.map(({ text }) => text).join(' ∨ ') || 'false' };
}

function linearPart(constraint: Constraint | undefined): StepLiteral['linear'] {
  if (!constraint?.term.linear) return undefined;
  const { term, relation } = constraint;
  const { summands, constant } = asSum(term);
  const coefficients = new Map<string, Rational>();
  for (const { coefficient, node } of summands) if (node.kind === 'variable') coefficients.set(node.name, coefficient);
  return { coefficients, constant, relation };
}
