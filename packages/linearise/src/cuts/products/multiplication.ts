/**
 * Everything that is known about products comes from one fact: the sign of a product is the product of the signs. It
 * is applied to triples u · v = w in which w is linear in nodes that the search knows. With u = x - a and v = y - b it
 * gives tangent planes and McCormick's envelopes, and with u = x - x' monotonicity.
 */
import { Rational, type Relation } from '@ksmt/linear';
import { type Constraint, factsOf, type Graph, type Node, type ProductNode } from '@ksmt/terms';
import type { Round } from '../round.js';

/** left · right = product, wherever the subjects are defined. */
export interface Multiplication {
  readonly left: Node;
  readonly right: Node;
  readonly product: Node;
  readonly subjects: readonly Node[];
}

/** A product of more factors than this is split in one way only. */
const MOST_SPLITS = 4;

/** The ways to read a node as part of a multiplication. The first needs the fewest new nodes. */
export function multiplicationsOf(graph: Graph, node: Node): Multiplication[] {
  const subjects = [node];
  if (node.kind === 'product') return splitsOf(graph, node);
  if (node.kind !== 'apply') return [];
  const { root } = factsOf(node);
  if (root) return [{ left: node, right: graph.power(node, root - 1), product: node.args[0], subjects }];
  if (node.name !== 'tan') return [];
  return [{ left: node, right: graph.apply('cos', node.args), product: graph.apply('sin', node.args), subjects }];
}

function splitsOf(graph: Graph, node: ProductNode): Multiplication[] {
  const { factors } = node;
  const subjects = [node];
  const divisors = factors.filter(({ exponent }) => exponent < 0);
  if (divisors.length > 0) {
    const right = graph.product(divisors.map((factor) => ({ node: factor.node, exponent: -factor.exponent })));
    return [{ left: node, right, product: graph.product(factors.filter(({ exponent }) => exponent > 0)), subjects }];
  }
  const splits = factors.slice(0, factors.length > MOST_SPLITS ? 1 : undefined).map(({ node: left }) => {
    const right = graph.product(
      factors.map((each) => (each.node === left ? { ...each, exponent: each.exponent - 1 } : each)),
    );
    return { left, right, product: node, subjects };
  });
  if (splits.length === 2 && splits[0].left === splits[1].right) splits.pop();
  if (factors.some(({ exponent }) => exponent % 2 !== 0) || splits[0].left === splits[0].right) return splits;
  const root = graph.product(factors.map((factor) => ({ node: factor.node, exponent: factor.exponent / 2 })));
  return [{ left: root, right: root, product: node, subjects }, ...splits];
}

/** (left - a)(right - b), multiplied out. */
export function shifted(round: Round, multiplication: Multiplication, a: Rational, b: Rational): Multiplication {
  const { left, right, product, subjects } = multiplication;
  const plane = [
    { coefficient: Rational.ONE, node: product },
    { coefficient: b.neg(), node: left },
    { coefficient: a.neg(), node: right },
  ];
  return {
    left: round.minus(left, a),
    right: round.minus(right, b),
    product: round.graph.sum(plane, a.mul(b)),
    subjects,
  };
}

/** The term has this sign, or unless `strict` is zero. */
export function hasSign(term: Node, sign: number, strict: boolean): Constraint {
  const relation: Relation = sign > 0 ? (strict ? '>' : '>=') : strict ? '<' : '<=';
  return { term, relation };
}

/** The rule of signs for one quadrant, open if `strict` and closed otherwise. */
export function quadrant(
  multiplication: Multiplication,
  leftSign: number,
  rightSign: number,
  strict: boolean,
): Constraint[] {
  const { left, right, product } = multiplication;
  if (left === right && !strict && leftSign === rightSign) return [hasSign(product, 1, false)];
  return [
    hasSign(left, -leftSign, !strict),
    hasSign(right, -rightSign, !strict),
    hasSign(product, leftSign * rightSign, strict),
  ];
}

/** Whether three values break the rule of signs. */
export function breaksSigns(left: number, right: number, product: number): boolean {
  return left * right !== product;
}

/** Adds the instances of the rule of signs that the values break, and says whether there are any. */
export function enforceSigns(round: Round, rule: string, multiplication: Multiplication): boolean {
  const { left, right, product, subjects } = multiplication;
  const [u, v, w] = [left, right, product].map((term) => round.values.of(term)?.sign());
  if (u === undefined || v === undefined || w === undefined || !breaksSigns(u, v, w)) return false;
  const add = (alternatives: Constraint[]): void => round.add({ rule, subjects, alternatives });
  if (u !== 0 && v !== 0) {
    add(quadrant(multiplication, u, v, false));
    if (w === 0) add(quadrant(multiplication, u, v, true));
    return true;
  }
  round.addEquation(rule, subjects, u === 0 ? left : right, product);
  const leftSign = u || -w * (v || 1);
  add(quadrant(multiplication, leftSign, -w * leftSign, false));
  return true;
}
