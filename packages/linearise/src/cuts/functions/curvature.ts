/** Where a function of one argument is convex, and where concave, between doubles. */
import type { End, Facts, Stretch } from '@ksmt/terms';

/** A closed interval on which the function, where defined, is convex (sign 1) or concave (sign -1). An end may be infinite. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly sign: 1 | -1;
}

/** Ends that are multiples of π are moved inward to a multiple of this, which is far more than their rounding error. */
const GRID = 2 ** -12;
const FARTHEST_TURN = 1e6;

/** The piece that holds a point, if one is known. Of two, it is the one on the right. */
export function pieceAround({ convex, concave, period = 0 }: Facts, x: number): Piece | undefined {
  if (period > 0 && !(Math.abs(x) < FARTHEST_TURN)) return undefined;
  const pieces = [convex && pieceOf(convex, 1, period, x), concave && pieceOf(concave, -1, period, x)];
  const holding = pieces.filter((piece) => piece && piece.from <= x && x <= piece.to);
  return holding.find((piece) => piece?.from === x) ?? holding.at(0);
}

/** The function is continuous, so an open end may be closed. */
function pieceOf({ lower, upper, timesPi }: Stretch, sign: 1 | -1, period: number, x: number): Piece {
  const shift = period && period * Math.floor((x / Math.PI - lower!.value.toNumber()) / period);
  const place = (end: End | undefined, inward: number): number => {
    if (!end) return -inward * Infinity;
    if (!timesPi) return inward > 0 ? end.value.roundUp() : end.value.roundDown();
    const multiple = end.value.toNumber() + shift;
    return multiple && (Math.round((multiple * Math.PI) / GRID) + inward) * GRID;
  };
  return { from: place(lower, 1), to: place(upper, -1), sign };
}
