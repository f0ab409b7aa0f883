/**
 * A graph keeps every node that it has built. The terms of a failed construction are of no further use, so they are
 * built in a graph of their own, which is dropped as a whole.
 */
import { Graph, nodesBelow, rangesOf, type Constraint, type Meter, type Node, type VariableNode } from '@ksmt/terms';
import type { Estimate } from '../numeric/system.js';
import type { Witness } from '../witness.js';
import type { Setting } from './reduction.js';

export interface Scratch extends Setting {
  /** The same witness, on the variables of the original constraints. */
  readonly restore: (witness: Witness) => Witness;
}

export function copyToScratch(originals: readonly Constraint[], estimate: Estimate, meter: Meter): Scratch {
  const graph = new Graph();
  const copies = new Map<Node, Node>();
  const copyOf = (node: Node): Node => copies.get(node) as Node;
  const sources = new Map<VariableNode, VariableNode>();
  for (const node of nodesBelow(originals.map(({ term }) => term))) {
    copies.set(node, copyInto(graph, node, copyOf));
    if (node.kind === 'variable') sources.set(copyOf(node) as VariableNode, node);
  }
  meter.spend(10 + 4 * copies.size);
  const constraints = originals.map(({ term, relation }) => ({ term: copyOf(term), relation }));
  const onSources = <Value>(map: ReadonlyMap<VariableNode, Value>): Map<VariableNode, Value> =>
    new Map(Array.from(sources, ([copy, source]) => [source, map.get(copy) as Value]));
  return {
    graph,
    constraints,
    variables: [...sources.keys()],
    ranges: rangesOf(constraints),
    estimate: new Map(Array.from(sources, ([copy, source]) => [copy, estimate.get(source) ?? 0])),
    meter,
    restore: (witness) => ({
      ...witness,
      point: onSources(witness.point),
      ...(witness.kind === 'proved' && { box: onSources(witness.box) }),
    }),
  };
}

function copyInto(graph: Graph, node: Node, copyOf: (child: Node) => Node): Node {
  if (node.kind === 'variable') return graph.variable(node.name, node.integer);
  if (node.kind === 'apply') return graph.apply(node.name, node.args.map(copyOf));
  if (node.kind === 'call') return graph.call(node.callee, node.args.map(copyOf));
  return node.kind === 'sum' && node.summands.length === 0
    ? graph.constant(node.constant)
    : graph.rebuild(node, copyOf);
}
