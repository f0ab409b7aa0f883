/**
 * The degree of a system's forms. Each degree more takes several times fewer boxes, but a form has about dimension to
 * the power of its degree coefficients, so the degree falls as the dimension grows. Degree 1 is passed over: with
 * slopes from a sweep, degree 0 prunes about as well at a cost that does not depend on the dimension.
 */
import type { Degree } from '@ksmt/interval';
import type { System } from './system.js';

const MAX_CUBIC_DIMENSION = 6;
const MAX_QUADRATIC_DIMENSION = 20;

/** Terms of so many slots for each variable have enough cancellation to repay cubic forms in a few dimensions more. */
const LARGE_TERMS = 12;
const MAX_CUBIC_DIMENSION_OF_LARGE_TERMS = 9;

/** The most cells that the forms and the rows of a box may take. */
const MAX_FORM_CELLS = 4e6;
const MAX_ROW_CELLS = 5e4;

/** Nothing for a system that is too large for rows at all. */
export function degreeFor({ tape, goals }: System): Degree | undefined {
  const dimension = tape.variables.length;
  const fits = (width: number): boolean => tape.size * width < MAX_FORM_CELLS;
  const quadraticWidth = ((dimension + 1) * (dimension + 2)) / 2;
  if (goals.length * dimension > MAX_ROW_CELLS) return undefined;
  if (dimension > MAX_QUADRATIC_DIMENSION || !fits(quadraticWidth) || goals.length * quadraticWidth > MAX_ROW_CELLS)
    return 0;
  const cubicLimit = tape.size >= LARGE_TERMS * dimension ? MAX_CUBIC_DIMENSION_OF_LARGE_TERMS : MAX_CUBIC_DIMENSION;
  return dimension <= cubicLimit && fits((quadraticWidth * (dimension + 3)) / 3) ? 3 : 2;
}
