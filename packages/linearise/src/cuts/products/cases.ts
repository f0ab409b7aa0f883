/** A product is linear in the rest once a factor has a value: x = c → xᵏ·rest = cᵏ·rest. */
import type { Rational } from '@ksmt/linear';
import type { Factor, Node, ProductNode } from '@ksmt/terms';
import type { Round } from '../round.js';

const HIGHEST_POWER = 16;
const LONGEST_POWER = 1000;

export class Cases {
  /** The cuts made so far, each as a product, a factor and a value. */
  private readonly made = new Set<string>();

  /** Adds the cuts for the first factor that has values to try, then for the next in the rest, and so on. */
  cut(round: Round, start: ProductNode, valuesOf: (factor: Node) => readonly Rational[] | undefined): void {
    for (let product: Node = start; product.kind === 'product';) {
      const factor: Factor | undefined = product.factors.find(({ node }) => valuesOf(node));
      if (!factor || Math.abs(factor.exponent) > HIGHEST_POWER) return;
      const rest: Node = round.graph.product(product.factors.filter((each) => each !== factor));
      for (const value of valuesOf(factor.node) ?? []) this.#cutOnce(round, product, factor, rest, value);
      product = rest;
    }
  }

  #cutOnce(round: Round, product: Node, { node, exponent }: Factor, rest: Node, value: Rational): void {
    if (value.bitLength() * Math.abs(exponent) > LONGEST_POWER || (value.isZero() && exponent < 0)) return;
    const key = `${product.id} ${node.id} ${value.toString()}`;
    if (this.made.has(key)) return;
    this.made.add(key);
    const error = round.graph.sub(product, round.graph.scale(value.pow(exponent), rest));
    round.addEquation('case', [product], round.minus(node, value), error);
  }
}
