/** The constraints on integer polynomials, gathered by form. A remainder shows as a form with two close bounds. */
import { gcd, mirror, Rational } from '@ksmt/linear';
import { asSum, type Constraint, type Graph, type Node } from '@ksmt/terms';

/** low ≤ form ≤ high. The form has no constant, and coprime whole coefficients on integer nodes. */
export interface Window {
  readonly form: Node;
  low?: Rational;
  high?: Rational;
}

export function windowsOf(graph: Graph, constraints: readonly Constraint[]): Window[] {
  const windows = new Map<Node, Window>();
  for (const { term, relation: written } of constraints) {
    const { constant, summands } = asSum(term);
    if (written === '!=' || summands.length === 0 || !summands.every(({ node }) => node.integer)) continue;
    const size = summands.map(({ coefficient }) => coefficient).reduce(commonUnit, Rational.ZERO);
    const factor = (summands[0].coefficient.sign() < 0 ? size.neg() : size).inverse();
    const limit = constant.mul(factor).neg();
    const [form, relation] = [graph.scale(factor, term, limit), factor.sign() < 0 ? mirror(written) : written];
    const window = windows.get(form) ?? { form };
    const low = relation === '>' ? limit.floor().add(Rational.ONE) : limit.ceil();
    const high = relation === '<' ? limit.ceil().sub(Rational.ONE) : limit.floor();
    if (!relation.startsWith('<') && window.low?.compare(low) !== 1) window.low = low;
    if (!relation.startsWith('>') && window.high?.compare(high) !== -1) window.high = high;
    windows.set(form, window);
  }
  return [...windows.values()];
}

/** high - low, or infinity. */
export function widthOf({ low, high }: Window): number {
  return low && high ? high.sub(low).toNumber() : Infinity;
}

function commonUnit(a: Rational, b: Rational): Rational {
  return Rational.of(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}
