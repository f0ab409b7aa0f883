/**
 * Choosing points at which the products are linear (Borralleras and others, "SAT modulo linear arithmetic for solving
 * polynomial constraints", 2012). If all factors but one of each product are confined to a few values, the cuts
 * x = c → xy = cy describe the problem exactly, and the search decides it. The confinement is only a preference, so
 * nothing is lost when it fails: a factor that could not keep to its values gets more of them.
 */
import { Rational } from '@ksmt/linear';
import type { Constraint, Factor, Node, ProductNode, Random } from '@ksmt/terms';
import type { KnownBounds } from './known-bounds.js';
import { hasSign } from './products/multiplication.js';
import type { Round } from './round.js';

const CANDIDATES = ['0', '1', '-1', '2', '-2', '1/2', '3', '4', '-1/2'];
const MOST_VALUES = 12;
const HIGHEST_POWER = 16;

export class SmallValues {
  private readonly domains = new Map<Node, Rational[]>();
  /** For a product, how many values of each of its confined factors have their cuts. */
  private readonly covered = new Map<Node, Map<Node, number>>();

  /** Adds the cuts for the values, and gives the preferences if they have changed. */
  update(round: Round, products: readonly ProductNode[], bounds: KnownBounds, random: Random): Constraint[][] {
    let changed = false;
    for (const [node, domain] of this.domains) changed = this.widen(round, node, domain, bounds) || changed;
    for (const node of this.extendCover(products, bounds, random)) {
      this.domains.set(node, candidates(node, bounds).slice(0, bounds.of(node).lower ? 2 : 3));
      changed = true;
    }
    for (const product of products) this.addCases(round, product);
    if (!changed) return [];
    return Array.from(this.domains, ([node, domain]) => domain.map((value) => round.compare(node, '=', value)));
  }

  private widen(round: Round, node: Node, domain: Rational[], bounds: KnownBounds): boolean {
    const isNew = (value: Rational): boolean => !domain.some((each) => each.equals(value));
    const value = round.values.of(node);
    if (!value || !isNew(value) || domain.length >= MOST_VALUES) return false;
    const next = candidates(node, bounds).find(isNew);
    if (next) domain.push(next);
    if (value.bitLength() < 16 && isNew(value)) domain.push(value);
    return true;
  }

  /** Greedily, the factors to confine next: those in the most products, with a bonus for bounded ones. */
  private extendCover(products: readonly ProductNode[], bounds: KnownBounds, random: Random): Node[] {
    const chosen = new Set<Node>();
    const free = (product: ProductNode): Factor[] =>
      product.factors.filter(({ node }) => !this.domains.has(node) && !chosen.has(node));
    const isOpen = (product: ProductNode): boolean =>
      free(product).length > 1 || free(product).some(({ exponent }) => exponent !== 1);
    const open = products.filter(isOpen);
    const scores = new Map<Node, number>();
    for (const { node } of open.flatMap(free)) scores.set(node, (scores.get(node) ?? random.next()) + 1);
    const score = (node: Node): number =>
      node.kind === 'variable' ? (scores.get(node) ?? 0) + (bounds.on(node).length > 0 ? 1000 : 0) : 0;
    for (const product of open) {
      while (isOpen(product)) chosen.add(free(product).reduce((a, b) => (score(b.node) > score(a.node) ? b : a)).node);
    }
    return [...chosen];
  }

  /** x = c → xᵏ·rest = cᵏ·rest for one confined factor x, and the same for the rest. */
  private addCases(round: Round, start: ProductNode): void {
    const { graph } = round;
    for (let product: Node = start; product.kind === 'product';) {
      const covered = this.covered.get(product) ?? new Map<Node, number>();
      const factor: Factor | undefined = product.factors.find(({ node }) => this.domains.has(node));
      if (!factor || Math.abs(factor.exponent) > HIGHEST_POWER) return;
      const domain = this.domains.get(factor.node) as Rational[];
      const rest: Node = graph.product(product.factors.filter((each) => each !== factor));
      for (const value of domain.slice(covered.get(factor.node) ?? 0)) {
        if (value.isZero() && factor.exponent < 0) continue;
        const error = graph.sub(product, graph.scale(value.pow(factor.exponent), rest));
        const differs = round.compare(factor.node, '!=', value);
        for (const sign of [1, -1])
          round.add({ rule: 'case', subjects: [product], alternatives: [differs, hasSign(error, sign, false)] });
      }
      this.covered.set(product, covered.set(factor.node, domain.length));
      product = rest;
    }
  }
}

/** Simple values within a node's bounds, the simplest first. */
function candidates(node: Node, bounds: KnownBounds): Rational[] {
  const { lower, upper } = bounds.of(node);
  const simple = CANDIDATES.map((text) => Rational.parse(text)).filter(
    (value) =>
      (!node.integer || value.isInteger()) && (lower?.compare(value) ?? 0) <= 0 && (upper?.compare(value) ?? 0) >= 0,
  );
  return [...simple, ...bounds.on(node).filter((end) => !simple.some((value) => value.equals(end)))];
}
