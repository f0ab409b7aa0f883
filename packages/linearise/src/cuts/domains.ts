/**
 * Cuts reason about nodes as if they were defined, and the graph rewrites on the same assumption (x·x⁻¹ is 1). So a cut
 * on partial nodes gets further alternatives, one of which holds wherever a node is undefined: the innermost undefined
 * operation has defined arguments, and they lie outside its domain.
 */
import { Rational } from '@ksmt/linear';
import { type Constraint, type Graph, type Node, nodesBelow } from '@ksmt/terms';

export function undefinedCases(graph: Graph, subjects: readonly Node[]): Constraint[] {
  const partial = nodesBelow(subjects.filter((node) => node.partial)).filter((node) => node.partial);
  return partial.flatMap((node) => outsideDomain(graph, node));
}

function outsideDomain(graph: Graph, node: Node): Constraint[] {
  const minus = (term: Node, value: Rational): Node => graph.scale(Rational.ONE, term, value.neg());
  if (node.kind === 'product') {
    return node.factors.filter(({ exponent }) => exponent < 0).map((factor) => ({ term: factor.node, relation: '=' }));
  }
  if (node.kind === 'call') {
    return node.callee.domain.flatMap(({ lower, upper }, i): Constraint[] => [
      ...(lower ? [{ term: minus(node.args[i], lower.value), relation: lower.strict ? '<=' : '<' } as const] : []),
      ...(upper ? [{ term: minus(node.args[i], upper.value), relation: upper.strict ? '>=' : '>' } as const] : []),
    ]);
  }
  if (node.kind !== 'apply') return [];
  const [x, y] = node.args;
  switch (node.name) {
    case 'sqrt':
      return [{ term: x, relation: '<' }];
    case 'log':
    case 'pow':
      return [{ term: x, relation: '<=' }];
    case 'tan':
      return [{ term: graph.apply('cos', [x]), relation: '=' }];
    case 'asin':
    case 'acos':
      return [
        { term: minus(x, Rational.ONE), relation: '>' },
        { term: minus(x, Rational.ONE.neg()), relation: '<' },
      ];
    case 'atan2':
      return [{ term: graph.add(graph.power(x, 2), graph.power(y, 2)), relation: '<=' }];
    default:
      return [];
  }
}
