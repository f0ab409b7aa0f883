/**
 * A number of b bits, put into a term of degree d, gives one of about b·d bits. Substitution multiplies degrees, so a
 * few dozen steps of an iterated map would fill the memory. The degree tells when to stop being exact.
 */
import { childrenOf, nodesBelow, type Node } from '@ksmt/terms';

/** The highest degree among the terms. A function has the degree of its arguments, which are written out too. */
export function highestDegree(terms: readonly Node[]): number {
  const degrees = new Map<Node, number>();
  const degreeOf = (node: Node): number => degrees.get(node) as number;
  const highest = (nodes: readonly Node[]): number => nodes.reduce((most, node) => Math.max(most, degreeOf(node)), 0);
  for (const node of nodesBelow(terms)) {
    if (node.kind !== 'product') degrees.set(node, node.kind === 'variable' ? 1 : highest(childrenOf(node)));
    else
      degrees.set(
        node,
        node.factors.reduce((total, factor) => total + degreeOf(factor.node) * Math.abs(factor.exponent), 0),
      );
  }
  return highest(terms);
}

/** Whether even short values of the variables would give the terms very long ones. */
export function isSteep(terms: readonly Node[]): boolean {
  return highestDegree(terms) > 200;
}

export function isPolynomial(terms: readonly Node[]): boolean {
  return nodesBelow(terms).every(({ kind, partial }) => !partial && kind !== 'apply' && kind !== 'call');
}
