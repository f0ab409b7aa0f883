/**
 * Choosing points at which the products are linear (Borralleras and others, "SAT modulo linear arithmetic for solving
 * polynomial constraints", 2012). If all factors but one of each product are confined to a few values, the cuts
 * x = c → xy = cy describe the problem exactly, and the search decides it. The confinement is only a preference, so
 * nothing is lost when it fails. A factor that could not keep to its values gets more of them; if that does not help
 * either, the search has some rounds of freedom, and then another attempt with other factors and more values.
 */
import { Rational } from '@ksmt/linear';
import type { Constraint, Node, ProductNode, Random } from '@ksmt/terms';
import type { KnownBounds } from '../known-bounds.js';
import type { Cases } from '../products/cases.js';
import type { Round } from '../round.js';
import { extendCover } from './cover.js';

const CANDIDATES = ['0', '1', '-1', '2', '-2', '3', '1/2', '-1/2', '4', '-3'];
/** An attempt ends after this many rounds in which a factor left its values, or after one in which most did. */
const FAILURES = 2;
const FIRST_PAUSE = 2;
const PAUSE_GROWTH = 1.4;

export class SmallValues {
  private readonly products = new Set<ProductNode>();
  private readonly domains = new Map<Node, Rational[]>();
  private readonly cases: Cases;
  private attempts = 0;
  private failures = 0;
  private pause = FIRST_PAUSE;

  constructor(cases: Cases) {
    this.cases = cases;
  }

  /** Adds the cuts for the values, and gives the preferences if they have changed. */
  update(round: Round, products: readonly ProductNode[], bounds: KnownBounds, random: Random): Constraint[][] {
    const known = this.products.size;
    for (const product of products) this.products.add(product);
    if (this.pause-- > 0) return [];
    const failed = [...this.domains].filter(([node, domain]) => !includes(domain, round.values.of(node) ?? domain[0]));
    const isHopeless = failed.length > 2 && 2 * failed.length > this.domains.size;
    if (isHopeless || (failed.length > 0 && ++this.failures >= FAILURES)) return this.#giveUp();
    if (failed.length === 0 && this.domains.size > 0 && this.products.size === known) return [];
    for (const [node, domain] of failed) widen(domain, round.values.of(node) as Rational, candidates(node, bounds));
    for (const node of extendCover(this.products, this.domains, (each) => this.#weight(each, bounds, random))) {
      const count = (bounds.on(node).length > 0 ? 2 : 3) + this.plan.extra;
      this.domains.set(node, candidates(node, bounds).slice(0, count));
    }
    for (const product of this.products) this.cases.cut(round, product, (node) => this.domains.get(node));
    round.meter.spend(5 * this.products.size);
    return Array.from(this.domains, ([node, domain]) => domain.map((value) => round.compare(node, '=', value)));
  }

  #giveUp(): Constraint[][] {
    this.domains.clear();
    this.failures = 0;
    this.pause = Math.floor(FIRST_PAUSE * PAUSE_GROWTH ** ++this.attempts);
    return [[]];
  }

  /**
   * In a template's constraints, bounded multipliers meet unbounded coefficients. Two attempts of three confine the
   * former; each side gets one more value every time that it has its turn.
   */
  private get plan(): { favoursBounded: boolean; extra: number } {
    const favoursBounded = this.attempts % 3 !== 2;
    const cycles = Math.floor(this.attempts / 3);
    return { favoursBounded, extra: favoursBounded ? this.attempts - cycles : cycles };
  }

  #weight(node: Node, bounds: KnownBounds, random: Random): number {
    const isFavoured = bounds.on(node).length > 0 === this.plan.favoursBounded;
    const noise = 1 + random.next() * (0.1 + this.attempts);
    return node.kind === 'variable' ? noise * (isFavoured ? 1000 : 1) : noise / 1000;
  }
}

function includes(domain: readonly Rational[], value: Rational): boolean {
  return domain.some((each) => each.equals(value));
}

/** Adds the next candidate, and the value that the search took instead if it is a simple one. */
function widen(domain: Rational[], taken: Rational, simple: readonly Rational[]): void {
  const next = simple.find((value) => !includes(domain, value));
  if (next) domain.push(next);
  if (taken.bitLength() < 16 && !includes(domain, taken)) domain.push(taken);
}

/** Simple values within a node's bounds, the simplest first. There is at least one. */
function candidates(node: Node, bounds: KnownBounds): Rational[] {
  const { lower, upper } = bounds.of(node);
  const isWithin = (value: Rational): boolean => (lower?.compare(value) ?? 0) <= 0 && (upper?.compare(value) ?? 0) >= 0;
  const simple = CANDIDATES.map((text) => Rational.parse(text)).filter(
    (value) => (!node.integer || value.isInteger()) && isWithin(value),
  );
  return [...simple, ...bounds.on(node).filter((end) => !includes(simple, end))];
}
