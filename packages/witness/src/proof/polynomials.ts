/**
 * Terms as polynomials in their variables and function applications, to see that one equation follows from others.
 * Division subtracts multiples of the divisors from a term. So wherever the divisors vanish the remainder equals the
 * term, whatever order the monomials are taken in: the order decides only how much is found.
 */
import { Rational } from '@ksmt/linear';
import { constantOf, nodesBelow, type Factor, type Graph, type Meter, type Node, type Summand } from '@ksmt/terms';

/** A product with more monomials stays as it is. */
const MOST_MONOMIALS = 400;
const MOST_DIVISIONS = 200;
const MOST_BITS = 4000;

export class Polynomials {
  private readonly graph: Graph;
  private readonly meter: Meter;

  constructor(graph: Graph, meter: Meter) {
    this.graph = graph;
    this.meter = meter;
  }

  /** The term with its products of sums multiplied out. */
  expand(term: Node): Node {
    const images = new Map<Node, Node>();
    const image = (node: Node): Node => images.get(node) ?? node;
    for (const node of nodesBelow([term])) {
      const product = node.kind === 'product' ? this.multiplyOut(node.factors, image) : undefined;
      images.set(node, product ?? this.graph.rebuild(node, image));
    }
    this.meter.spend(3 * images.size);
    return image(term);
  }

  /** Both the term and the divisors are expanded. */
  remainder(term: Node, divisors: readonly Node[]): Node {
    const leads = divisors.flatMap((divisor) => {
      const lead = this.monomialsOf(divisor).sort(byOrder).at(0);
      return lead && !constantOf(divisor) ? [{ divisor, lead }] : [];
    });
    let rest = term;
    for (let step = 0; step < MOST_DIVISIONS; step++) {
      const multiple = this.cancellingMultiple(rest, leads);
      if (!multiple) break;
      rest = this.graph.sub(rest, multiple);
    }
    return rest;
  }

  /** Euclid's algorithm, for expanded polynomials in one variable. Undefined if it grows too long. */
  commonDivisor(first: Node, second: Node): Node | undefined {
    let [a, b] = [first, second];
    for (let step = 0; step < 40; step++) {
      const value = constantOf(b);
      if (value) return value.isZero() ? a : b;
      const monic = this.graph.scale(this.monomialsOf(b).sort(byOrder)[0].coefficient.inverse(), b);
      [a, b] = [monic, this.remainder(a, [monic])];
    }
    return undefined;
  }

  /** A multiple of a divisor that cancels the highest monomial of the term that any does. */
  private cancellingMultiple(term: Node, leads: readonly { divisor: Node; lead: Summand }[]): Node | undefined {
    for (const { coefficient, node } of this.monomialsOf(term).sort(byOrder)) {
      const found = leads.find(({ lead }) => divides(lead.node, node));
      this.meter.spend(leads.length / 10);
      if (!found) continue;
      if (coefficient.bitLength() > MOST_BITS) return undefined;
      const quotient = this.graph.mul(node, this.graph.power(found.lead.node, -1));
      return this.multiply(this.graph.scale(coefficient.div(found.lead.coefficient), quotient), found.divisor);
    }
    return undefined;
  }

  private multiplyOut(factors: readonly Factor[], image: (node: Node) => Node): Node | undefined {
    let product: Node | undefined = this.graph.constant(Rational.ONE);
    for (const { node, exponent } of factors) {
      const base = image(node);
      const repeats = base.kind === 'sum' && exponent > 0 && exponent <= 16 ? exponent : 1;
      const power = this.graph.power(base, exponent / repeats);
      for (let i = 0; i < repeats && product; i++) product = this.multiply(product, power);
    }
    return product;
  }

  private multiply(a: Node, b: Node): Node | undefined {
    const [left, right] = [this.monomialsOf(a), this.monomialsOf(b)];
    if (left.length * right.length > MOST_MONOMIALS) return undefined;
    this.meter.spend(5 * left.length * right.length);
    return this.graph.sum(
      left.flatMap((p) =>
        right.map((q) => ({ coefficient: p.coefficient.mul(q.coefficient), node: this.graph.mul(p.node, q.node) })),
      ),
    );
  }

  private monomialsOf(term: Node): Summand[] {
    if (term.kind !== 'sum') return [{ coefficient: Rational.ONE, node: term }];
    const constant = term.constant.isZero() ? [] : [term.constant];
    return [
      ...term.summands,
      ...constant.map((coefficient) => ({ coefficient, node: this.graph.constant(Rational.ONE) })),
    ];
  }
}

export function factorsOf(monomial: Node): readonly Factor[] {
  if (monomial.kind === 'product') return monomial.factors;
  return constantOf(monomial) ? [] : [{ node: monomial, exponent: 1 }];
}

export function degreeOf(monomial: Node): number {
  return factorsOf(monomial).reduce((total, { exponent }) => total + Math.abs(exponent), 0);
}

/** No exponent of the quotient changes sign, so it is defined wherever the dividend is. */
function divides(divisor: Node, dividend: Node): boolean {
  const factors = factorsOf(dividend);
  return factorsOf(divisor).every(({ node, exponent }) =>
    factors.some((factor) => factor.node === node && factor.exponent / exponent >= 1),
  );
}

/** Graded lexicographic order, highest first. */
function byOrder({ node: a }: Summand, { node: b }: Summand): number {
  const [left, right] = [factorsOf(a), factorsOf(b)];
  let order = degreeOf(b) - degreeOf(a);
  for (let i = 0; order === 0 && i < Math.min(left.length, right.length); i++) {
    order = left[i].node.id - right[i].node.id || right[i].exponent - left[i].exponent;
  }
  return order;
}
