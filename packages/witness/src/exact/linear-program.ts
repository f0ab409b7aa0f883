/**
 * An exact solution of linear constraints near a given point. The simplex works on the differences from that point. It
 * starts with all of them zero, and changes only what a violated constraint makes it change.
 */
import { Simplex } from '@ksmt/simplex';
import { asSum, linearValue, type Constraint, type Meter, type Node, type Point } from '@ksmt/terms';

/** Integer variables keep their values, and a disequality keeps the side that it has at the centre. */
export function solveNear(constraints: readonly Constraint[], centre: Point, meter: Meter): Point | undefined {
  const simplex = new Simplex((work) => meter.spend(work));
  const reals = [...centre.keys()].filter((variable) => !variable.integer);
  const differences = new Map<Node, number>(reals.map((variable) => [variable, simplex.addVariable()]));
  for (const { term, relation } of constraints) {
    const { summands } = asSum(term);
    const value = linearValue(term, (variable) => centre.get(variable)!);
    const row = simplex.addRow(
      summands.flatMap(({ coefficient, node }) => {
        const variable = differences.get(node);
        return variable === undefined ? [] : [{ variable, coefficient }];
      }),
    );
    const side = relation === '!=' ? (value.sign() < 0 ? '<' : '>') : relation;
    if (!side.startsWith('<') && simplex.assertLower(row, value.neg(), side === '>', 0)) return undefined;
    if (!side.startsWith('>') && simplex.assertUpper(row, value.neg(), side === '<', 0)) return undefined;
    meter.spend(3 + summands.length);
  }
  if (simplex.check()) return undefined;
  const model = simplex.model();
  return new Map(
    Array.from(centre, ([variable, value]) => {
      const difference = differences.get(variable);
      return [variable, difference === undefined ? value : value.add(model[difference])];
    }),
  );
}
