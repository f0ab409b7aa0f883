/** Constraints that compare one node with a number. Those on a variable are the sides of a box rather than terms to evaluate. */
import { mirror, Rational, type Relation } from '@ksmt/linear';
import type { End, Range } from '../functions/facts.js';
import type { Node, VariableNode } from '../graph/node.js';
import { asSum } from '../structure/parts.js';
import type { Constraint } from './problem.js';

/** variable ⋄ value. */
export interface Bound {
  readonly variable: VariableNode;
  readonly relation: Relation;
  readonly value: Rational;
}

export function boundOf(constraint: Constraint): Bound | undefined {
  const { node, relation, value } = comparisonOf(constraint);
  return node.kind === 'variable' ? { variable: node, relation, value } : undefined;
}

/** The range that the constraints give to each node that one of them compares with a number. */
export function rangesOf(constraints: readonly Constraint[]): Map<Node, Range> {
  const ranges = new Map<Node, Range>();
  for (const { node, relation, value } of constraints.map(comparisonOf)) {
    if (relation === '!=') continue;
    const end = { value, strict: relation === '<' || relation === '>' };
    let { lower, upper } = ranges.get(node) ?? {};
    if (!relation.startsWith('<')) lower = tighter(lower, node.integer ? integerEnd(end, 1) : end, 1);
    if (!relation.startsWith('>')) upper = tighter(upper, node.integer ? integerEnd(end, -1) : end, -1);
    ranges.set(node, { lower, upper });
  }
  return ranges;
}

/** The constraint as node ⋄ value. A sum of several summands is compared with zero as a whole. */
function comparisonOf({ term, relation }: Constraint): { node: Node; relation: Relation; value: Rational } {
  const { constant, summands } = asSum(term);
  if (summands.length !== 1) return { node: term, relation, value: Rational.ZERO };
  const [{ coefficient, node }] = summands;
  return {
    node,
    relation: coefficient.sign() < 0 ? mirror(relation) : relation,
    value: constant.div(coefficient).neg(),
  };
}

/** `inward` is 1 at a lower end and -1 at an upper one. */
function tighter(known: End | undefined, end: End, inward: number): End {
  const order = known ? end.value.compare(known.value) * inward : 1;
  return known && (order < 0 || (order === 0 && known.strict)) ? known : end;
}

function integerEnd({ value, strict }: End, inward: number): End {
  if (strict && value.isInteger()) return { value: value.add(Rational.of(inward)), strict: false };
  return { value: inward > 0 ? value.ceil() : value.floor(), strict: false };
}
