/**
 * Products of sums, multiplied out. The graph keeps x·(y + z) and x·y + x·z apart, and so would the linear search; the
 * equation between them lets it see the cancellations that polynomial identities rest on.
 */
import { Rational } from '@ksmt/linear';
import type { Graph, Meter, Node, ProductNode, Summand } from '@ksmt/terms';

const MOST_MONOMIALS = 48;
const HIGHEST_POWER = 6;

export class Expansions {
  private readonly graph: Graph;
  private readonly known = new Map<Node, Node>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The node as a sum of monomials, as far as that stays short. Children must be asked for before their parents. */
  of(node: Node, meter: Meter): Node {
    let expansion = this.known.get(node);
    if (!expansion) this.known.set(node, (expansion = this.#expand(node, meter)));
    return expansion;
  }

  /** The product of two sums, summand by summand. */
  multiply(a: Node, b: Node, meter: Meter): Node {
    const [lefts, rights] = [this.#summandsOf(a), this.#summandsOf(b)];
    meter.spend(3 * lefts.length * rights.length);
    const products = lefts.flatMap((left) =>
      rights.map((right) => ({
        coefficient: left.coefficient.mul(right.coefficient),
        node: this.graph.mul(left.node, right.node),
      })),
    );
    return this.graph.sum(products);
  }

  #expand(node: Node, meter: Meter): Node {
    if (node.kind === 'sum') return this.graph.rebuild(node, (child) => this.known.get(child) ?? child);
    return node.kind === 'product' ? this.#expandProduct(node, meter) : node;
  }

  #expandProduct(product: ProductNode, meter: Meter): Node {
    const sums = product.factors.filter(({ node, exponent }) => node.kind === 'sum' && exponent > 0);
    if (sums.length === 0 || sums.some(({ exponent }) => exponent > HIGHEST_POWER)) return product;
    let expansion = this.graph.product(product.factors.filter((factor) => !sums.includes(factor)));
    for (const { node, exponent } of sums) {
      const factor = this.of(node, meter);
      for (let times = 0; times < exponent; times++) {
        if (this.#summandsOf(expansion).length * this.#summandsOf(factor).length > MOST_MONOMIALS) return product;
        expansion = this.multiply(expansion, factor, meter);
      }
    }
    return expansion;
  }

  /** The constant counts as a summand. */
  #summandsOf(node: Node): readonly Summand[] {
    if (node.kind !== 'sum') return [{ coefficient: Rational.ONE, node }];
    if (node.constant.isZero()) return node.summands;
    return [...node.summands, { coefficient: node.constant, node: this.graph.constant(Rational.ONE) }];
  }
}
