/** The numbers that a problem's constraints compare single nodes with: the places where a cut is likely to be wanted. */
import { Rational } from '@ksmt/linear';
import type { Constraint, Node } from '@ksmt/terms';

interface Ends {
  lower?: Rational;
  upper?: Rational;
}

export class KnownBounds {
  private readonly ends = new Map<Node, Ends>();

  constructor(constraints: readonly Constraint[]) {
    for (const { term, relation } of constraints) {
      const { node, slope, offset } = affineParts(term);
      if (relation === '!=') continue;
      const value = offset.div(slope).neg();
      const ends = this.ends.get(node) ?? {};
      const isUpper = relation.startsWith('<') === slope.sign() > 0;
      if ((relation === '=' || isUpper) && (!ends.upper || value.compare(ends.upper) < 0)) ends.upper = value;
      if ((relation === '=' || !isUpper) && (!ends.lower || value.compare(ends.lower) > 0)) ends.lower = value;
      this.ends.set(node, ends);
    }
  }

  of(node: Node): Readonly<Ends> {
    return this.ends.get(node) ?? {};
  }

  /** The value that the constraints fix a node to, if any, as a list of one. */
  onlyValue(node: Node): Rational[] | undefined {
    const { lower, upper } = this.of(node);
    return lower && upper?.equals(lower) ? [lower] : undefined;
  }

  /** The ends of a term's range that are known, with ±1 for a sine or cosine. */
  on(term: Node): Rational[] {
    const { node, slope, offset } = affineParts(term);
    const unit = node.kind === 'apply' && ['sin', 'cos', 'tanh'].includes(node.name) ? Rational.ONE : undefined;
    const { lower = unit?.neg(), upper = unit } = this.of(node);
    return [lower, upper].flatMap((end) => end?.mul(slope).add(offset) ?? []);
  }
}

/** term = slope · node + offset. */
function affineParts(term: Node): { node: Node; slope: Rational; offset: Rational } {
  if (term.kind !== 'sum' || term.summands.length !== 1)
    return { node: term, slope: Rational.ONE, offset: Rational.ZERO };
  return { node: term.summands[0].node, slope: term.summands[0].coefficient, offset: term.constant };
}
