/** Partial derivatives of terms in reduced form, with the conditions under which they are right. */
import { Rational } from '@ksmt/linear';
import { childrenOf, constantOf, nodesBelow, type ApplyNode, type Node } from '@ksmt/terms';
import type { Workspace } from '../workspace.js';

export interface Derivative {
  readonly term: Node;
  /** Where the function is defined at one point of a segment, it is continuous on it if none of these is zero on it, */
  readonly poles: readonly Node[];
  /** and differentiable inside it if all of these are positive inside it. */
  readonly corners: readonly Node[];
}

export function differentiate(space: Workspace, root: Node, variable: Node): Derivative | undefined {
  const { graph } = space;
  const slopes = new Map<Node, Node>([[variable, space.number(1)]]);
  const [poles, corners]: Node[][] = [[], []];
  for (const node of nodesBelow([root])) {
    const children = childrenOf(node);
    const moving = children.flatMap((child, i) => (slopes.has(child) ? [i] : []));
    if (moving.length === 0) continue;
    space.effort.spend(6 * moving.length);
    const summands = [];
    for (const i of moving) {
      const outer = partial(space, node, i, poles, corners);
      if (!outer) return undefined;
      summands.push({ coefficient: Rational.ONE, node: graph.mul(outer, slopes.get(children[i])!) });
    }
    slopes.set(node, graph.sum(summands));
  }
  return { term: slopes.get(root) ?? space.number(0), poles, corners };
}

/** The derivative of the node by its i-th child. */
function partial(space: Workspace, node: Node, i: number, poles: Node[], corners: Node[]): Node | undefined {
  const { graph } = space;
  if (node.kind === 'sum') return graph.constant(node.summands[i].coefficient);
  if (node.kind !== 'product')
    return node.kind === 'apply' && i === 0 ? slopeOf(space, node, poles, corners) : undefined;
  const { node: base, exponent } = node.factors[i];
  if (exponent < 0) poles.push(base);
  return graph.scale(
    Rational.of(exponent),
    graph.product(node.factors.with(i, { node: base, exponent: exponent - 1 })),
  );
}

function slopeOf(space: Workspace, node: ApplyNode, poles: Node[], corners: Node[]): Node | undefined {
  const { graph } = space;
  const [x, y] = node.args;
  switch (node.name) {
    case 'exp':
      return node;
    case 'sin':
      return graph.apply('cos', [x]);
    case 'cos':
      return graph.neg(graph.apply('sin', [x]));
    case 'atan':
      return graph.power(space.onePlusSquare(x, 1), -1);
    case 'log':
      poles.push(x);
      return graph.power(x, -1);
    case 'asin':
      corners.push(space.onePlusSquare(x, -1));
      return graph.power(graph.apply('sqrt', [space.onePlusSquare(x, -1)]), -1);
    case 'abs':
      corners.push(graph.power(x, 2));
      return space.divide(node, x);
    case 'sqrt':
      corners.push(x);
      return space.divide(space.number(1, 2), node);
    case 'pow':
      ((constantOf(y)?.sign() ?? 0) > 0 ? corners : poles).push(x);
      return graph.mul(y, space.divide(node, x));
    default:
      return undefined;
  }
}
