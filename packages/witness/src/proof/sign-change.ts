/**
 * The intermediate value theorem: a continuous function of one variable that changes sign has a zero in between. It
 * needs no derivative, so it serves at kinks, at roots of odd order, and for users' functions. Poles and branch cuts
 * change sign too, so the final bracket must have an enclosure, which only a continuous term has.
 */
import { Rational } from '@ksmt/linear';
import { encloseAt, encloseOver, type Meter, type Node, type VariableNode } from '@ksmt/terms';
import type { Box } from '../witness.js';

/** An interval around a zero of the equation near `estimate`, of relative width about 2^-bits. */
export function bracketRoot(
  equation: Node,
  variable: VariableNode,
  estimate: number,
  bits: number,
  meter: Meter,
): Box | undefined {
  /** NaN where it is not known. */
  const signAt = (x: Rational): number => {
    const [span] = encloseAt([equation], new Map([[variable, x]]), 2 * bits, meter);
    return span && span.lower.sign() === span.upper.sign() ? span.lower.sign() : NaN;
  };
  for (const share of [2 ** -30, 2 ** -10]) {
    const radius = share * Math.max(Math.abs(estimate), 1e-3);
    let [lower, upper] = [estimate - radius, estimate + radius].map((end) => Rational.fromNumber(end));
    const lowerSign = signAt(lower);
    if (!(lowerSign * signAt(upper) < 0)) continue;
    for (let step = Math.log2(share); step > -bits; step--) {
      // The middle may be the root itself, whose sign no enclosure shows; a third of the way then serves.
      let middle = lower.add(upper).div(Rational.of(2));
      let sign = signAt(middle);
      if (Number.isNaN(sign)) sign = signAt((middle = lower.add(upper.sub(lower).div(Rational.of(3)))));
      if (Number.isNaN(sign)) break;
      if (sign === lowerSign) lower = middle;
      else upper = middle;
    }
    const box = new Map([[variable, { lower, upper }]]);
    return encloseOver([equation], box, 2 * bits, meter)[0] ? box : undefined;
  }
  return undefined;
}
