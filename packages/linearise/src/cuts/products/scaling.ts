/**
 * Cuts that relate several products. If xz and yz are both known, their difference has the sign of (x - y)·z; and a
 * constraint multiplied by z is linear in the products of its summands with z. Both are exact, and reach to infinity.
 */
import type { Rational } from '@ksmt/linear';
import type { Constraint, Node } from '@ksmt/terms';
import type { Round } from '../round.js';
import { breaksSigns, enforceSigns, type Multiplication } from './multiplication.js';

/** For each factor z, and each x that it is multiplied with, the multiplication x · z. */
export type ByFactor = Map<Node, Map<Node, Multiplication>>;

const LONGEST_CONSTRAINT = 12;

export function indexByFactor(multiplications: readonly Multiplication[]): ByFactor {
  const index: ByFactor = new Map();
  const enter = (each: Multiplication): unknown =>
    index.set(each.right, (index.get(each.right) ?? new Map<Node, Multiplication>()).set(each.left, each));
  for (const each of multiplications) {
    enter(each);
    enter({ ...each, left: each.right, right: each.left });
  }
  return index;
}

/** Products with a common factor must be ordered as their other factors are. It is enough to compare neighbours. */
export function cutByOrder(round: Round, index: ByFactor): void {
  const { graph, values } = round;
  for (const [factor, multiples] of index) {
    const sign = values.of(factor)?.sign();
    if (!sign || round.isFull) continue;
    for (const [p, q] of neighbours([...multiples.values()], (each) => values.of(each.left))) {
      const [first, second] = [values.of(p.item.product), values.of(q.item.product)];
      if (!first || !second || !breaksSigns(q.key.compare(p.key), sign, second.compare(first))) continue;
      enforceSigns(round, 'order', {
        left: graph.sub(q.item.left, p.item.left),
        right: factor,
        product: graph.sub(q.item.product, p.item.product),
        subjects: [...p.item.subjects, ...q.item.subjects],
      });
    }
  }
}

/** Squares must be ordered as the magnitudes of their roots are: x² - y² = (x - y)(x + y). */
export function cutBySquares(round: Round, multiplications: readonly Multiplication[]): void {
  const { graph, values } = round;
  const squares = multiplications.filter(({ left, right }) => left === right);
  for (const [p, q] of neighbours(squares, (each) => values.of(each.left)?.abs())) {
    const [first, second] = [values.of(p.item.product), values.of(q.item.product)];
    if (!first || !second || q.key.compare(p.key) === second.compare(first)) continue;
    enforceSigns(round, 'order', {
      left: graph.sub(q.item.left, p.item.left),
      right: graph.add(q.item.left, p.item.left),
      product: graph.sub(q.item.product, p.item.product),
      subjects: [...p.item.subjects, ...q.item.subjects],
    });
  }
}

interface Keyed<Item> {
  readonly item: Item;
  readonly key: Rational;
}

/** The adjacent pairs, in ascending order, of the items that have a key. */
export function neighbours<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => Rational | undefined,
): [Keyed<Item>, Keyed<Item>][] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) })).filter((each): each is Keyed<Item> => !!each.key);
  keyed.sort((a, b) => a.key.compare(b.key));
  return keyed.slice(1).map((each, i) => [keyed[i], each]);
}

/**
 * Multiplies each constraint by the factors that its summands are already multiplied with. At most `novelty` of the
 * resulting products may be new to the search.
 */
export function cutByScaling(round: Round, constraints: readonly Constraint[], index: ByFactor, novelty: number): void {
  const { graph, values } = round;
  for (const { term } of constraints) {
    if (round.isFull) return;
    if (term.kind !== 'sum' || term.summands.length < 2 || term.summands.length > LONGEST_CONSTRAINT) continue;
    const counts = new Map<Node, number>();
    for (const { node } of term.summands) {
      for (const factor of index.get(node)?.keys() ?? []) counts.set(factor, (counts.get(factor) ?? 0) + 1);
    }
    round.meter.spend(1 + 0.2 * counts.size);
    for (const [factor, count] of counts) {
      if (count < term.summands.length - novelty || !values.of(factor)) continue;
      const products = term.summands.map(({ coefficient, node }) => ({ coefficient, node: graph.mul(node, factor) }));
      const product = graph.sum([...products, { coefficient: term.constant, node: factor }]);
      round.meter.spend(3 * products.length);
      enforceSigns(round, 'scaling', { left: term, right: factor, product, subjects: [term, factor] });
    }
  }
}
