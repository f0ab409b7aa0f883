/**
 * The exact minimum of a variable under linear constraints, by Newton's method on the simplex's conflicts. The Farkas
 * multipliers that refute "the variable is at most L" prove a greater bound, and each bound is that of another vertex of
 * the dual, so after finitely many it is reached.
 */
import { Rational } from '@ksmt/linear';
import { Simplex, type Explanation } from '@ksmt/simplex';
import { asSum, linearValue, type Node, type Point, type Problem, type VariableNode } from '@ksmt/terms';

export interface LinearMinimum {
  readonly point: Point;
  /** The point's value, or less than that by at most the room where the minimum is not attained. */
  readonly infimum: Rational;
}

/** The sum in `column`, plus the constant, is at most 0 (`sign` 1) or at least 0 (`sign` -1). */
interface Side {
  readonly column: number;
  readonly constant: Rational;
  readonly sign: number;
  readonly strict: boolean;
}

/**
 * Integers keep their values at the problem's point, and each disequality its side. Gives nothing if the variable falls
 * without end along a ray. That is rational, so it passes through integers again and again.
 */
export function minimiseLinear(
  { constraints, point, meter }: Problem,
  variable: VariableNode,
  roomAt: (infimum: Rational) => Rational,
): LinearMinimum | undefined {
  const simplex = new Simplex((work) => meter.spend(work));
  const columns = new Map<Node, number>(Array.from(point.keys(), (node) => [node, simplex.addVariable()]));
  const columnOf = (node: Node): number => columns.get(node) as number;
  const sides = constraints.flatMap(({ term, relation }): Side[] => {
    const { summands, constant } = asSum(term);
    const column = simplex.addRow(summands.map(({ coefficient, node }) => ({ variable: columnOf(node), coefficient })));
    const side = relation !== '!=' ? relation : linearValue(term, (x) => point.get(x)!).sign() < 0 ? '<' : '>';
    const signs = side === '=' ? [1, -1] : side.startsWith('<') ? [1] : [-1];
    return signs.map((sign) => ({ column, constant, sign, strict: !side.endsWith('=') }));
  });
  const impose = ({ column, constant, sign, strict }: Side, reason: number): Explanation | undefined =>
    simplex[sign > 0 ? 'assertUpper' : 'assertLower'](column, constant.neg(), strict, reason);
  /** A bound beyond the limit, or else the point within it. */
  const attempt = (limit: Rational): Rational | Point => {
    simplex.push();
    const conflict = simplex.assertUpper(columnOf(variable), limit, false, -1) ?? simplex.check();
    const found = conflict ? boundFrom(conflict, sides) : pointOf(simplex.model(), point);
    simplex.pop(1);
    return found;
  };

  simplex.push();
  sides.forEach((side, i) => impose({ ...side, constant: Rational.ZERO, strict: false }, i));
  let found = attempt(Rational.ONE.neg());
  simplex.pop(1);
  if (!(found instanceof Rational)) return undefined;
  for (const [node, value] of point) {
    if (!node.integer || node === variable) continue;
    for (const sign of [1, -1]) sides.push({ column: columnOf(node), constant: value.neg(), sign, strict: false });
  }
  sides.forEach((side, i) => impose({ ...side, strict: false }, i));
  let infimum = found;
  while (found instanceof Rational) found = attempt((infimum = found));
  sides.forEach(impose);
  // The problem's point meets the strict constraints, and so does the segment from there to the minimum, but for its end.
  found = attempt(infimum);
  return { infimum, point: found instanceof Rational ? (attempt(infimum.add(roomAt(infimum))) as Point) : found };
}

/** The weighted sides add up to "weight·variable ≥ total". */
function boundFrom(conflict: Explanation, sides: readonly Side[]): Rational {
  let [total, weight] = [Rational.ZERO, Rational.ZERO];
  conflict.multipliers().forEach((multiplier, i) => {
    const side: Side | undefined = sides[conflict.reasons[i]];
    if (side) total = total.add(multiplier.mul(side.constant).mul(Rational.of(side.sign)));
    else weight = multiplier;
  });
  return total.div(weight);
}

function pointOf(values: readonly Rational[], like: Point): Point {
  return new Map(Array.from(like.keys(), (variable, column) => [variable, values[column]]));
}
