/**
 * Symbolic derivatives, by the chain rule from the leaves up. They are the true derivatives on any box where the terms
 * are defined and `isSmoothOn` holds.
 */
import { Rational } from '@ksmt/linear';
import {
  childrenOf,
  encloseOver,
  nodesBelow,
  type ApplyNode,
  type Graph,
  type Meter,
  type Node,
  type VariableNode,
} from '@ksmt/terms';
import type { Box, Span } from '../witness.js';

export type Gradient = ReadonlyMap<VariableNode, Node>;

/** Undefined if a term calls a user's function, whose derivative is not known. */
export function gradientsOf(graph: Graph, terms: readonly Node[], meter: Meter): Gradient[] | undefined {
  const gradients = new Map<Node, Gradient>();
  for (const node of nodesBelow(terms)) {
    const gradient = new Map<VariableNode, Node>();
    if (node.kind === 'variable') gradient.set(node, graph.constant(Rational.ONE));
    const parts = new Map<VariableNode, Node[]>();
    for (const [position, child] of childrenOf(node).entries()) {
      const inner = gradients.get(child) as Gradient;
      if (inner.size === 0) continue;
      const outer = slopeIn(graph, node, position);
      if (!outer) return undefined;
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
  return terms.map((term) => gradients.get(term) as Gradient);
}

/** The derivative of a node in one of its children. */
function slopeIn(graph: Graph, node: Node, position: number): Node | undefined {
  if (node.kind === 'sum') return graph.constant(node.summands[position].coefficient);
  if (node.kind === 'apply') return functionSlope(graph, node, position);
  if (node.kind !== 'product') return undefined;
  const lowered = node.factors.map((factor, i) => ({
    ...factor,
    exponent: factor.exponent - (i === position ? 1 : 0),
  }));
  return graph.scale(Rational.of(node.factors[position].exponent), graph.product(lowered));
}

function functionSlope(graph: Graph, node: ApplyNode, position: number): Node | undefined {
  const [x, y] = node.args;
  const half = Rational.of(1, 2);
  const over = (top: Node, bottom: Node): Node => graph.mul(top, graph.power(bottom, -1));
  const onePlusSquare = (sign: number, u: Node): Node =>
    graph.scale(Rational.of(sign), graph.power(u, 2), Rational.ONE);
  const signOf = (u: Node): Node => over(u, graph.apply('abs', [u]));
  switch (node.name) {
    case 'pi':
      return undefined;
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

/** Whether the box keeps clear of every jump, kink and edge of a domain. */
export function isSmoothOn(graph: Graph, terms: readonly Node[], box: Box, bits: number, meter: Meter): boolean {
  const singular = varyingApplications(terms).flatMap(({ name, args: [x, y] }) => {
    if (name === 'sqrt' || name === 'abs' || name === 'pow') return [x];
    if (name === 'asin' || name === 'acos')
      return [1, -1].map((sign) => graph.scale(Rational.of(sign), x, Rational.ONE));
    return name === 'min' || name === 'max' ? [graph.sub(x, y)] : [];
  });
  const isContinuous = !encloseOver(terms, box, bits, meter).includes(undefined);
  return isContinuous && encloseOver(singular, box, bits, meter).every(excludesZero);
}

function excludesZero(span: Span | undefined): boolean {
  return span !== undefined && span.lower.sign() * span.upper.sign() > 0;
}

/** The applications of built-in functions that have a variable below them. */
function varyingApplications(terms: readonly Node[]): ApplyNode[] {
  const varying = new Set<Node>();
  for (const node of nodesBelow(terms)) {
    if (node.kind === 'variable' || childrenOf(node).some((child) => varying.has(child))) varying.add(node);
  }
  return [...varying].filter((node) => node.kind === 'apply');
}
