/** Linear constraints on one variable, which are the sides of a box rather than terms to evaluate. */
import { mirror, Rational, type Relation } from '@ksmt/linear';
import type { VariableNode } from '../graph/node.js';
import type { Constraint } from './problem.js';

/** variable ⋄ value. */
export interface Bound {
  readonly variable: VariableNode;
  readonly relation: Relation;
  readonly value: Rational;
}

export function boundOf({ term, relation }: Constraint): Bound | undefined {
  if (term.kind === 'variable') return { variable: term, relation, value: Rational.ZERO };
  if (term.kind !== 'sum' || term.summands.length !== 1) return undefined;
  const [{ coefficient, node }] = term.summands;
  if (node.kind !== 'variable') return undefined;
  return {
    variable: node,
    relation: coefficient.sign() < 0 ? mirror(relation) : relation,
    value: term.constant.div(coefficient).neg(),
  };
}
