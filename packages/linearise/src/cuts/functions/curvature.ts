/** Where the functions of one argument are convex, and where concave. */
import type { Elementary } from '@ksmt/terms';

/** A closed interval on which the function, where defined, is convex (sign 1) or concave (sign -1). An end may be infinite. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly sign: 1 | -1;
}

/** Ends that are multiples of π are moved inward to a multiple of this, which is far more than their rounding error. */
const GRID = 2 ** -12;
const FARTHEST_TURN = 1e6;

/** The piece that holds a point, if one is known. */
export function pieceAround(name: Elementary, x: number): Piece | undefined {
  const piece = candidate(name, x);
  return piece && piece.from <= x && x <= piece.to ? piece : undefined;
}

function candidate(name: Elementary, x: number): Piece | undefined {
  const half = (reach: number, sign: 1 | -1): Piece =>
    x >= 0 ? { from: 0, to: reach, sign } : { from: -reach, to: 0, sign: sign > 0 ? -1 : 1 };
  const quarters = Math.floor(x / (Math.PI / 2));
  switch (name) {
    case 'exp':
    case 'cosh':
      return { from: -Infinity, to: Infinity, sign: 1 };
    case 'log':
      return { from: 0, to: Infinity, sign: -1 };
    case 'sinh':
      return half(Infinity, 1);
    case 'atan':
    case 'tanh':
      return half(Infinity, -1);
    case 'asin':
      return half(1, 1);
    case 'acos':
      return half(1, -1);
    case 'sin':
      return betweenQuarters(quarters & ~1, 2, quarters & 2 ? 1 : -1, x);
    case 'cos':
      return betweenQuarters(((quarters + 1) & ~1) - 1, 2, (quarters + 1) & 2 ? 1 : -1, x);
    case 'tan':
      return betweenQuarters(quarters, 1, quarters & 1 ? -1 : 1, x);
    default:
      return undefined;
  }
}

function betweenQuarters(first: number, count: number, sign: 1 | -1, x: number): Piece | undefined {
  const end = (quarters: number, inward: number): number =>
    quarters === 0 ? 0 : (Math.round((quarters * Math.PI) / 2 / GRID) + inward) * GRID;
  return Math.abs(x) < FARTHEST_TURN ? { from: end(first, 1), to: end(first + count, -1), sign } : undefined;
}
