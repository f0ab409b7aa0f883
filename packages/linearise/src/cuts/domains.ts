/**
 * Cuts reason about nodes as if they were defined, and the graph rewrites on the same assumption (x·x⁻¹ is 1). So a cut
 * on partial nodes gets further alternatives, one of which holds wherever a node is undefined: the innermost undefined
 * operation has defined arguments, and they lie outside its domain.
 */
import { negate } from '@ksmt/linear';
import { type Constraint, domainOf, factsOf, type Graph, type Node, nodesBelow } from '@ksmt/terms';

export function undefinedCases(graph: Graph, subjects: readonly Node[]): Constraint[] {
  const partial = nodesBelow(subjects.filter((node) => node.partial)).filter((node) => node.partial);
  return partial.flatMap((node) => outsideDomain(graph, node));
}

function outsideDomain(graph: Graph, node: Node): Constraint[] {
  if (node.kind === 'product') {
    return node.factors.filter(({ exponent }) => exponent < 0).map((factor) => ({ term: factor.node, relation: '=' }));
  }
  if (!('args' in node)) return [];
  // All of a clause's comparisons fail, so the first does. Several terms are all zero where their squares add up to it.
  return domainOf(graph, factsOf(node), node.args).map((clause) =>
    clause.length > 1 && clause.every(({ relation }) => relation === '!=')
      ? { term: clause.map(({ term }) => graph.power(term, 2)).reduce((a, b) => graph.add(a, b)), relation: '<=' }
      : { term: clause[0].term, relation: negate(clause[0].relation) },
  );
}
