/** The numbers that a problem's constraints compare single nodes with: the places where a cut is likely to be wanted. */
import { Rational } from '@ksmt/linear';
import { factsOf, rangesOf, type Constraint, type Node, type Range } from '@ksmt/terms';

export class KnownBounds {
  private readonly ranges: ReadonlyMap<Node, Range>;

  constructor(constraints: readonly Constraint[]) {
    this.ranges = rangesOf(constraints);
  }

  of(node: Node): { lower?: Rational; upper?: Rational } {
    const { lower, upper } = this.ranges.get(node) ?? {};
    return { lower: lower?.value, upper: upper?.value };
  }

  /** The value that the constraints fix a node to, if any, as a list of one. */
  onlyValue(node: Node): Rational[] | undefined {
    const { lower, upper } = this.of(node);
    return lower && upper?.equals(lower) ? [lower] : undefined;
  }

  /** The ends of a term's range that are known, from the constraints or else from a function's bounded range. */
  on(term: Node): Rational[] {
    const { node, slope, offset } = affineParts(term);
    const range = ('args' in node && node.args.length > 0 && factsOf(node).range) || {};
    const own = range.lower && range.upper && !range.timesPi ? range : {};
    const { lower = own.lower?.value, upper = own.upper?.value } = this.of(node);
    return [lower, upper].flatMap((end) => end?.mul(slope).add(offset) ?? []);
  }
}

/** term = slope · node + offset. */
function affineParts(term: Node): { node: Node; slope: Rational; offset: Rational } {
  if (term.kind !== 'sum' || term.summands.length !== 1)
    return { node: term, slope: Rational.ONE, offset: Rational.ZERO };
  return { node: term.summands[0].node, slope: term.summands[0].coefficient, offset: term.constant };
}
