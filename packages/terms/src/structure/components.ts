/**
 * Constraints that share no variable can be solved apart, and one part without a solution refutes the whole.
 * The parts come from a union-find over the nodes that have a variable below them.
 */
import { childrenOf, nodesBelow, type Node } from '../graph/node.js';

/** Groups the items whose terms are linked by variables. The items without a variable form one group. */
export function components<Item>(items: readonly Item[], termOf: (item: Item) => Node): Item[][] {
  const parents = new Map<Node, Node>();
  const rootOf = (node: Node): Node | undefined => {
    let root = parents.get(node);
    while (root && parents.get(root) !== root) {
      const grandparent = parents.get(parents.get(root) as Node) as Node;
      parents.set(root, grandparent);
      root = grandparent;
    }
    return root;
  };
  for (const node of nodesBelow(items.map(termOf))) {
    if (node.kind === 'variable') parents.set(node, node);
    for (const child of childrenOf(node)) {
      const root = rootOf(child);
      if (root) parents.set(parents.has(node) ? root : node, rootOf(node) ?? root);
    }
  }
  const groups = new Map<Node | undefined, Item[]>();
  for (const item of items) {
    const root = rootOf(termOf(item));
    if (!groups.get(root)?.push(item)) groups.set(root, [item]);
  }
  return [...groups.values()];
}
