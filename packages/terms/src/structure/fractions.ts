/**
 * Terms as quotients of polynomials. Whatever is not a sum or a product is an atom, which polynomials read as a free
 * variable, and so is a term that is too large to multiply out. Terms that are equal by the laws of a field thus get
 * equal fractions, but for a common factor.
 */
import { add, countTerms, degreesOf, gcd, indeterminate, isConstant, leadingInteger } from '@ksmt/algebra';
import { MAX_VARIABLES, monomialsOf, Ring, totalDegree, type Polynomial } from '@ksmt/algebra';
import { bitLength, Rational } from '@ksmt/linear';
import type { Graph } from '../graph/graph.js';
import { childrenOf, type Node, type ProductNode } from '../graph/node.js';
import type { Meter } from '../inference/meter.js';

/** The bottom is not zero wherever the term is defined. */
export interface Fraction {
  readonly top: Polynomial;
  readonly bottom: Polynomial;
}

const MAX_DEGREE = 200;
const MAX_TERMS = 4000;
const MAX_COEFFICIENT_BITS = 16_000;

export class Fractions {
  /** The node that each variable of the polynomials stands for. */
  readonly atoms: Node[] = [];
  readonly ring: Ring;
  private readonly fractions = new Map<Node, Fraction>();
  private readonly graph: Graph;

  constructor(graph: Graph, meter: Meter) {
    this.graph = graph;
    this.ring = new Ring((work) => meter.spend(work));
  }

  of(root: Node): Fraction {
    const missing = new Set([root]);
    for (const node of missing) {
      if (this.fractions.has(node)) missing.delete(node);
      else if (node.kind === 'sum' || node.kind === 'product') for (const child of childrenOf(node)) missing.add(child);
    }
    for (const node of [...missing].sort((a, b) => a.id - b.id)) {
      this.fractions.set(node, this.#expand(node) ?? { top: indeterminate(this.atoms.push(node) - 1), bottom: 1n });
    }
    return this.fractions.get(root)!;
  }

  /** The polynomial as a sum of products of atoms. */
  termOf(p: Polynomial): Node {
    const { graph, atoms } = this;
    this.ring.spend(4 * countTerms(p));
    const summands = monomialsOf(p).map(({ coefficient, powers }) => ({
      coefficient: Rational.of(coefficient),
      node: graph.product(Array.from(powers, ([variable, exponent]) => ({ node: atoms[variable], exponent }))),
    }));
    return graph.sum(summands);
  }

  /** A term with the same value, in a form that equal polynomials share. */
  normalForm(node: Node): Node {
    if (node.linear) return node;
    const { top, bottom } = this.of(node);
    const common = gcd(this.ring, top, bottom);
    const [above, below] = [top, bottom].map((p) => this.termOf(this.ring.divide(p, common)!));
    return this.graph.mul(above, this.graph.power(below, -1));
  }

  #expand(node: Node): Fraction | undefined {
    if ((node.kind !== 'sum' && node.kind !== 'product') || this.#hasTooManyAtoms(node)) return undefined;
    if (node.kind === 'product') return this.#product(node);
    const { ring } = this;
    let [top, bottom]: Polynomial[] = [node.constant.numerator, node.constant.denominator];
    for (const { coefficient, node: child } of node.summands) {
      const part = this.fractions.get(child)!;
      if (!isConstant(part.bottom) && countTerms(top) * countTerms(part.bottom) > MAX_TERMS / 4) return undefined;
      const below = ring.multiply(part.bottom, coefficient.denominator);
      const common = below === bottom ? below : gcd(ring, bottom, below);
      const [mine, theirs] = [ring.divide(below, common)!, ring.divide(bottom, common)!];
      top = add(ring.multiply(top, mine), ring.multiply(part.top, ring.multiply(theirs, coefficient.numerator)));
      bottom = ring.multiply(bottom, mine);
    }
    return { top, bottom };
  }

  #hasTooManyAtoms(node: Node): boolean {
    if (this.atoms.length <= MAX_VARIABLES) return false;
    const degrees = new Map<number, number>();
    for (const child of childrenOf(node))
      for (const p of Object.values(this.fractions.get(child)!)) degreesOf(p, degrees);
    return degrees.size > MAX_VARIABLES;
  }

  #product({ factors }: ProductNode): Fraction | undefined {
    const { ring } = this;
    const result: Polynomial[] = [1n, 1n];
    for (const { node, exponent } of factors) {
      const { top, bottom } = this.fractions.get(node)!;
      for (const [i, part] of (exponent > 0 ? [top, bottom] : [bottom, top]).entries()) {
        if (Math.abs(exponent) * Math.max(1, totalDegree(part)) + totalDegree(result[i]) > MAX_DEGREE) return undefined;
        for (let left = Math.abs(exponent); left > 0 && part !== 1n; left--) {
          const isLong = bitLength(leadingInteger(result[i])) > MAX_COEFFICIENT_BITS;
          if (isLong || countTerms(result[i]) * countTerms(part) > MAX_TERMS) return undefined;
          result[i] = ring.multiply(result[i], part);
        }
      }
    }
    return result[1] === 0n ? undefined : { top: result[0], bottom: result[1] };
  }
}
