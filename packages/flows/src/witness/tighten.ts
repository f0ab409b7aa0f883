/**
 * Rewrites a conjunction so that it has an interior. Intervals cannot confirm an inequality that every solution meets with
 * equality, such as a guard u ≥ c beside an invariant u ≤ c, and Newton's method cannot solve an equation twice. So the
 * first become equations, and the second are dropped. Each non-linear summand is read as a variable.
 */
import { Rational, type Relation } from '@ksmt/linear';
import { Simplex, type Explanation } from '@ksmt/simplex';
import { asSum, type Constraint, type Meter, type Node } from '@ksmt/terms';

/** Constraints on the summands of nodes, in a simplex. */
export class Abstraction {
  readonly simplex: Simplex;
  private readonly columns = new Map<Node, number>();

  constructor(meter: Meter) {
    this.simplex = new Simplex((work) => meter.spend(work));
  }

  columnOf(node: Node): number {
    let column = this.columns.get(node);
    if (column !== undefined) return column;
    const sum =
      node.kind === 'sum' &&
      node.summands.map(({ coefficient, node }) => ({ coefficient, variable: this.columnOf(node) }));
    this.columns.set(node, (column = sum ? this.simplex.addRow(sum) : this.simplex.addVariable()));
    return column;
  }

  /** Asserts term ⋄ 0. A disequation is left out. */
  assert(term: Node, relation: Relation, reason: number): Explanation | undefined {
    const { constant, summands } = asSum(term);
    if (relation === '!=' || summands.length === 0) return undefined;
    const { coefficient, node } = summands.length === 1 ? summands[0] : { coefficient: Rational.ONE, node: term };
    const [column, value, strict] = [
      this.columnOf(node),
      constant.div(coefficient).neg(),
      relation === '<' || relation === '>',
    ];
    const isUpper = relation.startsWith('<') === coefficient.sign() > 0;
    return (
      (relation === '=' || isUpper ? this.simplex.assertUpper(column, value, strict, reason) : undefined) ??
      (relation === '=' || !isUpper ? this.simplex.assertLower(column, value, strict, reason) : undefined)
    );
  }
}

/** The result has the same solutions. */
export function tighten(constraints: readonly Constraint[], meter: Meter): Constraint[] {
  const abstraction = new Abstraction(meter);
  const { simplex } = abstraction;
  const isLoose = ({ relation }: Constraint): boolean => relation === '<=' || relation === '>=';
  const result = [...constraints];
  for (let tight: number[] | undefined; tight?.length !== 0;) {
    // The constraints can hold together. If they cannot hold strictly, each one of the conflict holds with equality.
    for (const i of tight ?? []) result[i] = { term: result[i].term, relation: '=' };
    simplex.push();
    const conflicts = result.flatMap((constraint, i) => {
      const { term, relation } = constraint;
      return abstraction.assert(term, isLoose(constraint) ? (relation[0] as Relation) : relation, i)?.reasons ?? [];
    });
    tight = (conflicts.length > 0 ? conflicts : (simplex.check()?.reasons ?? [])).filter((i) => isLoose(result[i]));
    simplex.pop(1);
    meter.spend(2 * result.length);
  }
  const equations = result.filter(({ relation }) => relation === '=');
  return [...independent(equations, meter), ...result.filter(({ relation }) => relation !== '=')];
}

/** The equations that do not follow from shorter ones by linear combination. */
function independent(equations: readonly Constraint[], meter: Meter): Constraint[] {
  const uses = new Map<Node, number>();
  for (const { term } of equations)
    for (const { node } of asSum(term).summands) uses.set(node, (uses.get(node) ?? 0) + 1);
  const rows = new Map<Node, Map<Node, Rational>>();
  const lengthOf = ({ term }: Constraint): number => asSum(term).summands.length;
  return equations
    .toSorted((a, b) => lengthOf(a) - lengthOf(b))
    .filter(({ term }) => {
      const row = new Map(asSum(term).summands.map(({ node, coefficient }) => [node, coefficient]));
      for (const [node, coefficient] of row) {
        const earlier = rows.get(node);
        if (!earlier) continue;
        const factor = coefficient.div(earlier.get(node) as Rational);
        meter.spend(earlier.size);
        for (const [other, entry] of earlier) {
          const left = (row.get(other) ?? Rational.ZERO).sub(factor.mul(entry));
          if (left.isZero()) row.delete(other);
          else row.set(other, left);
        }
      }
      // A rare pivot keeps the rows of a chain short.
      const [pivot] = [...row.keys()].sort((a, b) => (uses.get(a) as number) - (uses.get(b) as number));
      if (pivot) rows.set(pivot, row);
      return row.size > 0;
    });
}
