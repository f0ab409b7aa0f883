/** The range of a function over a box, in outward-rounded doubles. */
import { type ApplyNode, type CallNode, encloseCall, type Meter, PRIMITIVES, type Span } from '@ksmt/terms';

export type Application = ApplyNode | CallNode;

/** Whether cuts may sample the function: of a user's, only if it has a shape for them to follow. */
export function isSampled(node: Application): boolean {
  if (node.kind === 'apply') return true;
  const { increasing, decreasing, convex, concave } = node.callee;
  return (increasing ?? decreasing ?? convex ?? concave) !== undefined;
}

/**
 * `box` holds a lower and an upper end for each argument. The result holds every value that the function takes there,
 * and its lower end is above its upper end if there is none.
 */
export function encloseApplication(node: Application, box: readonly number[], meter: Meter): Span {
  if (box.some(Number.isNaN)) return [-Infinity, Infinity];
  if (node.kind === 'call') {
    const sides = node.args.map((_, i): Span => [box[2 * i], box[2 * i + 1]]);
    return encloseCall(node.callee, sides, meter) ?? [Infinity, -Infinity];
  }
  const cells = new Float64Array(6);
  cells.set(box, 2);
  const { intervals } = PRIMITIVES[node.name];
  ('curve' in intervals ? intervals.curve : intervals).enclose(cells, 0, 2, 4);
  return [cells[0], cells[1]];
}
