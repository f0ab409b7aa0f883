/**
 * Terms as quotients of polynomials. Whatever is not a sum or a product is an atom, which polynomials read as a free
 * variable, and so is a term that is too large to multiply out. Terms that are equal by the laws of a field thus get
 * equal expansions.
 */
import { add, countTerms, gcd, indeterminate, isConstant, leadingInteger, totalDegree } from '@ksmt/algebra';
import { type Polynomial } from '@ksmt/algebra';
import { bitLength, Rational } from '@ksmt/linear';
import { childrenOf, type Node, type ProductNode, type Summand } from '@ksmt/terms';
import type { Workspace } from '../workspace.js';

/** The bottom is not zero wherever the term is defined. */
export interface Fraction {
  readonly top: Polynomial;
  readonly bottom: Polynomial;
}

const MAX_DEGREE = 200;
const MAX_TERMS = 4000;
const MAX_COEFFICIENT_BITS = 16_000;

export class Expansion {
  /** The node that each variable of the polynomials stands for. */
  readonly atoms: Node[] = [];
  private readonly fractions = new Map<Node, Fraction>();
  private readonly space: Workspace;

  constructor(space: Workspace) {
    this.space = space;
  }

  of(root: Node): Fraction {
    const missing = new Set([root]);
    for (const node of missing) {
      if (this.fractions.has(node)) missing.delete(node);
      else if (node.kind === 'sum' || node.kind === 'product') for (const child of childrenOf(node)) missing.add(child);
    }
    for (const node of [...missing].sort((a, b) => a.id - b.id)) {
      this.fractions.set(node, this.expand(node) ?? { top: indeterminate(this.atoms.push(node) - 1), bottom: 1n });
    }
    return this.fractions.get(root)!;
  }

  /** The polynomial as a sum of products of atoms. */
  termOf(p: Polynomial): Node {
    const { graph, effort } = this.space;
    const summands: Summand[] = [];
    const visit = (q: Polynomial, factors: ProductNode['factors']): void => {
      if (q === 0n) return;
      if (isConstant(q)) summands.push({ coefficient: Rational.of(q), node: graph.product(factors) });
      else
        q.coefficients.forEach((c, exponent) =>
          visit(c, exponent ? [...factors, { node: this.atoms[q.variable], exponent }] : factors),
        );
    };
    effort.spend(4 * countTerms(p));
    visit(p, []);
    return graph.sum(summands);
  }

  /** A term with the same value, in a form that equal polynomials share. */
  normalForm(node: Node): Node {
    if (node.linear) return node;
    const { top, bottom } = this.of(node);
    const { ring } = this.space;
    const common = gcd(ring, top, bottom);
    return this.space.divide(this.termOf(ring.divide(top, common)!), this.termOf(ring.divide(bottom, common)!));
  }

  private expand(node: Node): Fraction | undefined {
    if (node.kind === 'product') return this.product(node);
    if (node.kind !== 'sum') return undefined;
    const { ring } = this.space;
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

  private product({ factors }: ProductNode): Fraction | undefined {
    const { ring } = this.space;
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
