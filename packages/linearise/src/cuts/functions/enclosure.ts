/** The range of an elementary function over a box, in outward-rounded doubles. */
import * as interval from '@ksmt/interval';
import type { Elementary } from '@ksmt/terms';

/**
 * `box` holds a lower and an upper end for each argument. The result holds every value that the function takes there,
 * and its lower end is above its upper end if there is none.
 */
export function encloseApplication(name: Elementary, box: readonly number[]): [lower: number, upper: number] {
  if (box.some(Number.isNaN)) return [-Infinity, Infinity];
  const cells = new Float64Array(6);
  cells.set(box, 2);
  const operation: interval.BinaryOperation = interval[name];
  operation(cells, 0, 2, 4);
  return [cells[0], cells[1]];
}
