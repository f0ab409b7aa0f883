/**
 * The two sides of a bilinear system. Each product has a factor from either, so with values for the parameters the system
 * is linear in the rest, the multipliers, and the other way round.
 */
import { rangesOf, variablesOf, type Constraint, type Node, type ProductNode } from '@ksmt/terms';
import type { Instance } from '../instance.js';
import type { System } from './system.js';

export interface Sides {
  readonly parameters: ReadonlySet<Node>;
  /** Those that stand in a product. */
  readonly multipliers: ReadonlySet<Node>;
  /** The variables that the input keeps at or above zero. */
  readonly nonNegative: ReadonlySet<Node>;
}

/** Gives nothing unless the system is bilinear. */
export function sidesOf({ atoms }: Instance, { clauses, products, isPolynomial }: System): Sides | undefined {
  const neighbours = isPolynomial && neighboursIn(products);
  if (!neighbours) return undefined;
  const facts = clauses.flatMap((clause) => (clause.length === 1 && atoms.constraintOf(clause[0])) || []);
  const nonNegative = nonNegativeUnder(facts);
  const [parameters, multipliers] = [new Set<Node>(), new Set<Node>()];
  // Multipliers have a sign; failing that, they are the many, each of which stands in few constraints.
  const merit = (side: Set<Node>): number => [...side].filter((node) => nonNegative.has(node)).length / side.size;
  for (const start of neighbours.keys()) {
    if (parameters.has(start) || multipliers.has(start)) continue;
    const halves = colour(start, neighbours);
    if (!halves) return undefined;
    halves.sort((a, b) => merit(a) - merit(b) || a.size - b.size);
    for (const node of halves[0]) parameters.add(node);
    for (const node of halves[1]) multipliers.add(node);
  }
  return { parameters, multipliers, nonNegative };
}

function nonNegativeUnder(facts: readonly Constraint[]): Set<Node> {
  return new Set(
    [...rangesOf(facts)].filter(([, { lower }]) => lower && lower.value.sign() >= 0).map(([node]) => node),
  );
}

/** For each variable, those that it is multiplied with. Gives nothing unless all products have two linear factors. */
function neighboursIn(products: readonly ProductNode[]): Map<Node, Node[]> | undefined {
  const neighbours = new Map<Node, Node[]>();
  const link = (a: Node, b: Node): void => {
    if (!neighbours.get(a)?.push(b)) neighbours.set(a, [b]);
    if (!neighbours.get(b)?.push(a)) neighbours.set(b, [a]);
  };
  for (const { factors } of products) {
    if (factors.length !== 2 || factors.some(({ node, exponent }) => exponent !== 1 || !node.linear)) return undefined;
    const [lefts, rights] = factors.map(({ node }) => variablesOf([node]));
    // Two stars are enough to force the same colours as all pairs would.
    for (const left of lefts) link(left, rights[0]);
    for (const right of rights.slice(1)) link(right, lefts[0]);
  }
  return neighbours;
}

/** The variables at an even and at an odd distance from the start, unless one is at both. */
function colour(start: Node, neighbours: ReadonlyMap<Node, readonly Node[]>): Set<Node>[] | undefined {
  const parities = new Map([[start, 0]]);
  const halves = [new Set<Node>(), new Set<Node>()];
  for (const [node, parity] of parities) {
    halves[parity].add(node);
    for (const other of neighbours.get(node) ?? []) {
      if (parities.get(other) === parity) return undefined;
      parities.set(other, 1 - parity);
    }
  }
  return halves;
}
