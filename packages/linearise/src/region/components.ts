/** A conjunction falls into parts that share no variable. One part without a solution refutes the whole. */
import { childrenOf, type Constraint, type Meter, type Node, nodesBelow } from '@ksmt/terms';

/** The parts that have a non-linear constraint, by union-find over the nodes that depend on a variable. */
export function nonLinearComponents(constraints: readonly Constraint[], meter: Meter): Constraint[][] {
  const parents = new Map<Node, Node>();
  const find = (start: Node): Node => {
    let node = start;
    for (let parent = parents.get(node); parent && parent !== node; parent = parents.get(node)) {
      const grandparent = parents.get(parent) ?? parent;
      parents.set(node, grandparent);
      node = grandparent;
    }
    return node;
  };
  for (const node of nodesBelow(constraints.map(({ term }) => term))) {
    meter.spend(0.5);
    const varying = childrenOf(node).filter((child) => parents.has(child));
    if (node.kind === 'variable') parents.set(node, node);
    if (varying.length === 0) continue;
    const leader = find(varying[0]);
    parents.set(node, leader);
    for (const child of varying) parents.set(find(child), leader);
  }
  const parts = new Map<Node, Constraint[]>();
  for (const constraint of constraints) {
    const leader = find(constraint.term);
    if (!parts.get(leader)?.push(constraint)) parts.set(leader, [constraint]);
  }
  return [...parts.values()].filter((part) => part.some(({ term }) => !term.linear));
}
