/** Symbolic derivatives, by the chain rule from the leaves up, with the conditions under which they are right. */
import { Rational } from '@ksmt/linear';
import { interpret } from '../functions/formula.js';
import type { Graph } from './graph.js';
import { childrenOf, constantOf, factsOf, nodesBelow, type ApplyNode, type CallNode, type Node } from './node.js';
import type { VariableNode } from './node.js';

export interface Derivatives {
  /** One for each term. A variable that the term lacks has no entry. */
  readonly gradients: readonly ReadonlyMap<VariableNode, Node>[];
  /** Terms that are defined at one point of a segment are continuous on it if none of these is zero on it, */
  readonly poles: readonly Node[];
  /** and have these derivatives inside it if all of these are positive inside it. */
  readonly corners: readonly Node[];
  /** A slope of a user's function that has no formula gets a new variable, and no pole or corner. */
  readonly unknowns: readonly { variable: VariableNode; call: CallNode; position: number }[];
}

/** In one variable, or else in all. */
export function differentiate(
  graph: Graph,
  terms: readonly Node[],
  meter: { spend(work: number): void },
  only?: Node,
): Derivatives {
  const [poles, corners]: Node[][] = [[], []];
  const unknowns: Derivatives['unknowns'][number][] = [];
  const slopeIn = (node: Exclude<Node, VariableNode>, position: number): Node => {
    if (node.kind === 'sum') return graph.constant(node.summands[position].coefficient);
    if (node.kind === 'product') {
      const { node: base, exponent } = node.factors[position];
      if (exponent < 0) poles.push(base);
      const lowered = node.factors.with(position, { node: base, exponent: exponent - 1 });
      return graph.scale(Rational.of(exponent), graph.product(lowered));
    }
    const formula = factsOf(node).slopes?.[position];
    if (formula) {
      addSingularities(graph, node, poles, corners);
      return interpret(formula, graph, node.args, node);
    }
    const variable = graph.variable('slope');
    unknowns.push({ variable, call: node as CallNode, position });
    return variable;
  };
  const gradients = new Map<Node, Map<VariableNode, Node>>();
  for (const node of nodesBelow(terms)) {
    if (node.kind === 'variable') {
      if (node === (only ?? node)) gradients.set(node, new Map([[node, graph.constant(Rational.ONE)]]));
      continue;
    }
    const parts = new Map<VariableNode, Node[]>();
    for (const [position, child] of childrenOf(node).entries()) {
      const inner = gradients.get(child);
      if (!inner) continue;
      meter.spend(6 * inner.size);
      const outer = slopeIn(node, position);
      for (const [variable, slope] of inner) {
        const part = graph.mul(outer, slope);
        if (!parts.get(variable)?.push(part)) parts.set(variable, [part]);
      }
    }
    const total = (nodes: Node[]): Node => graph.sum(nodes.map((part) => ({ coefficient: Rational.ONE, node: part })));
    if (parts.size > 0)
      gradients.set(node, new Map(Array.from(parts, ([variable, nodes]) => [variable, total(nodes)])));
  }
  return { gradients: terms.map((term) => gradients.get(term) ?? new Map()), poles, corners, unknowns };
}

/** An open end of the domain is a pole, and a closed one a corner. */
function addSingularities(graph: Graph, node: ApplyNode | CallNode, poles: Node[], corners: Node[]): void {
  const { domain, kink, pole } = factsOf(node);
  const { args } = node;
  domain.forEach(({ lower, upper }, i) => {
    if (lower) (lower.strict ? poles : corners).push(graph.sub(args[i], graph.constant(lower.value)));
    if (upper) (upper.strict ? poles : corners).push(graph.sub(graph.constant(upper.value), args[i]));
  });
  if (kink) corners.push(graph.power(interpret(kink, graph, args), 2));
  const isPositivePower = node.kind === 'apply' && node.name === 'pow' && constantOf(args[1])?.sign() === 1;
  if (pole && !isPositivePower) poles.push(interpret(pole, graph, args));
}
