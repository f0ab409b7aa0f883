/** Any node, read as a sum or as a product. */
import { Rational } from '@ksmt/linear';
import type { Graph } from '../graph/graph.js';
import { childrenOf, constantOf, variablesOf } from '../graph/node.js';
import type { Factor, Node, Summand, SumNode, VariableNode } from '../graph/node.js';

/** A node that is no sum is its own only summand. */
export function asSum(node: Node): Pick<SumNode, 'constant' | 'summands'> {
  return node.kind === 'sum' ? node : { constant: Rational.ZERO, summands: [{ coefficient: Rational.ONE, node }] };
}

/** The node as a multiple of another, which is the node itself unless it is a sum of one summand and no constant. */
export function asMultiple(node: Node): Summand {
  const { constant, summands } = asSum(node);
  return summands.length === 1 && constant.isZero() ? summands[0] : { coefficient: Rational.ONE, node };
}

/** A constant has no factors, and any other node that is no product is its own only one. */
export function factorsOf(node: Node): readonly Factor[] {
  return node.kind === 'product' ? node.factors : constantOf(node) ? [] : [{ node, exponent: 1 }];
}

/** The summands that are variables, and occur nowhere else in the term. */
export function isolatedSummands(term: Node): (Summand & { readonly node: VariableNode })[] {
  const { summands } = asSum(term);
  const plain = summands.filter(
    (summand): summand is Summand & { node: VariableNode } => summand.node.kind === 'variable',
  );
  const buried = new Set(plain.length > 0 ? variablesOf(summands.flatMap(({ node }) => childrenOf(node))) : []);
  return plain.filter(({ node }) => !buried.has(node));
}

/** What the node of one of the term's summands equals where the term is zero. */
export function solveFor(graph: Graph, { coefficient, node }: Summand, term: Node): Node {
  const factor = coefficient.inverse().neg();
  return graph.sum([
    { coefficient: Rational.ONE, node },
    { coefficient: factor, node: term },
  ]);
}

/** The value of a linear node. */
export function linearValue(term: Node, valueOf: (variable: VariableNode) => Rational): Rational {
  const { constant, summands } = asSum(term);
  return summands.reduce((total, { coefficient, node }) => {
    if (node.kind !== 'variable') throw new RangeError('the term is not linear');
    return total.add(coefficient.mul(valueOf(node)));
  }, constant);
}
