/**
 * Symbolic derivatives, by the chain rule from the leaves up. They are the true derivatives on any box where the terms
 * are defined and `isSmoothOn` holds.
 */
import { Rational } from '@ksmt/linear';
import {
  childrenOf,
  type CallNode,
  nodesBelow,
  type ApplyNode,
  type Graph,
  type Meter,
  type Node,
  type VariableNode,
} from '@ksmt/terms';

type Gradient = ReadonlyMap<VariableNode, Node>;

export interface Derivatives {
  /** One for each term. */
  readonly gradients: readonly Gradient[];
  /** The slope of a user's function in one argument has no formula, so a new variable stands for it. */
  readonly userSlopes: readonly { variable: VariableNode; call: CallNode; position: number }[];
}

export function differentiate(graph: Graph, terms: readonly Node[], meter: Meter): Derivatives {
  const userSlopes: Derivatives['userSlopes'][number][] = [];
  const standIn = (call: CallNode, position: number): Node => {
    const variable = graph.variable(`${call.callee.name}'`);
    userSlopes.push({ variable, call, position });
    return variable;
  };
  const gradients = new Map<Node, Gradient>();
  for (const node of nodesBelow(terms)) {
    const gradient = new Map<VariableNode, Node>();
    if (node.kind === 'variable') gradient.set(node, graph.constant(Rational.ONE));
    const parts = new Map<VariableNode, Node[]>();
    for (const [position, child] of childrenOf(node).entries()) {
      const inner = gradients.get(child) as Gradient;
      if (inner.size === 0) continue;
      const outer = node.kind === 'call' ? standIn(node, position) : slopeIn(graph, node, position);
      for (const [variable, slope] of inner) {
        const part = graph.mul(outer, slope);
        if (!parts.get(variable)?.push(part)) parts.set(variable, [part]);
      }
      meter.spend(6 * inner.size);
    }
    for (const [variable, nodes] of parts) {
      gradient.set(variable, graph.sum(nodes.map((part) => ({ coefficient: Rational.ONE, node: part }))));
    }
    gradients.set(node, gradient);
  }
  return { gradients: terms.map((term) => gradients.get(term) as Gradient), userSlopes };
}

/** The derivative of a node in one of its children. */
function slopeIn(graph: Graph, node: Exclude<Node, CallNode>, position: number): Node {
  if (node.kind === 'sum') return graph.constant(node.summands[position].coefficient);
  if (node.kind === 'apply') return functionSlope(graph, node, position);
  if (node.kind === 'variable') return graph.constant(Rational.ONE);
  const lowered = node.factors.map((factor, i) => ({
    ...factor,
    exponent: factor.exponent - (i === position ? 1 : 0),
  }));
  return graph.scale(Rational.of(node.factors[position].exponent), graph.product(lowered));
}

function functionSlope(graph: Graph, node: ApplyNode, position: number): Node {
  const [x, y] = node.args;
  const half = Rational.of(1, 2);
  const over = (top: Node, bottom: Node): Node => graph.mul(top, graph.power(bottom, -1));
  const onePlusSquare = (sign: number, u: Node): Node =>
    graph.scale(Rational.of(sign), graph.power(u, 2), Rational.ONE);
  const signOf = (u: Node): Node => over(u, graph.apply('abs', [u]));
  switch (node.name) {
    case 'pi':
      return graph.constant(Rational.ZERO);
    case 'sqrt':
      return graph.scale(half, graph.power(node, -1));
    case 'exp':
      return node;
    case 'log':
      return graph.power(x, -1);
    case 'sin':
      return graph.apply('cos', [x]);
    case 'cos':
      return graph.neg(graph.apply('sin', [x]));
    case 'tan':
      return onePlusSquare(1, node);
    case 'asin':
    case 'acos':
      return over(
        graph.constant(Rational.of(node.name === 'asin' ? 1 : -1)),
        graph.apply('sqrt', [onePlusSquare(-1, x)]),
      );
    case 'atan':
      return graph.power(onePlusSquare(1, x), -1);
    case 'sinh':
      return graph.apply('cosh', [x]);
    case 'cosh':
      return graph.apply('sinh', [x]);
    case 'tanh':
      return onePlusSquare(-1, node);
    case 'abs':
      return signOf(x);
    case 'atan2':
      return over(position === 0 ? y : graph.neg(x), graph.add(graph.power(x, 2), graph.power(y, 2)));
    case 'min':
    case 'max':
      return graph.scale((node.name === 'max') === (position === 0) ? half : half.neg(), signOf(graph.sub(x, y)), half);
    case 'pow':
      return graph.mul(node, position === 0 ? over(y, x) : graph.apply('log', [x]));
  }
}
