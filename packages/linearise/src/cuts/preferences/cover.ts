/** Factors to confine so that every product becomes linear: a greedy vertex cover, by weight. */
import type { Factor, Node, ProductNode } from '@ksmt/terms';

/** The factors to confine besides those that are already. `weight` scales how gladly a factor is taken. */
export function extendCover(
  products: Iterable<ProductNode>,
  confined: ReadonlyMap<Node, unknown>,
  weight: (node: Node) => number,
): Set<Node> {
  const chosen = new Set<Node>();
  const free = ({ factors }: ProductNode): Factor[] =>
    factors.filter(({ node }) => !confined.has(node) && !chosen.has(node));
  const isOpen = (product: ProductNode): boolean => free(product).some(({ exponent }, i) => i > 0 || exponent !== 1);
  const open = [...products].filter(isOpen);
  const scores = new Map<Node, number>();
  for (const { node } of open.flatMap(free)) scores.set(node, (scores.get(node) ?? 0) + 1);
  for (const [node, count] of scores) scores.set(node, count * weight(node));
  const score = ({ node, exponent }: Factor): number => (exponent === 1 ? (scores.get(node) as number) : Infinity);
  const best = (product: ProductNode): Factor => free(product).reduce((a, b) => (score(b) > score(a) ? b : a));
  for (const product of open) while (isOpen(product)) chosen.add(best(product).node);
  return chosen;
}
