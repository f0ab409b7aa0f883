// Cosine and sine on [-1, 1] in fixed point. Short arguments are halved, put into the cosine's series and doubled back.
// Long ones go through the bit-burst method for exp(ix), where every factor has modulus 1 and so errors only add up.

import JSBI from 'jsbi';
import type { Dyadic } from '../numbers/dyadic.js';
import { ONE, ZERO, bitLength, shift, signOf, squareRoot } from '../numbers/integer.js';
import { type Series, sumSeries } from './binary-splitting.js';
import { burst, degreeFor } from './bit-burst.js';
import { GUARD_BITS, type Interrupt, fixedProduct } from './fixed-point.js';
import { halvingsFor, taylorDegree, taylorSum } from './taylor.js';

export interface Rotation {
  readonly cos: JSBI;
  readonly sin: JSBI;
}

const BURST_FROM_PLACES = 20_000;

export function rotationKernel(x: JSBI, places: number, interrupt: Interrupt): Rotation {
  return places < BURST_FROM_PLACES ? rotationByHalving(x, places) : rotationByBursts(x, places, interrupt);
}

/**
 * The series is under 2^26 units off, and each step of cos 2t = 2 cos² t - 1 at most quadruples that. The sine,
 * √(1 - cos²), multiplies it by less than 4 / |x|. The guard bits pay for both.
 */
function rotationByHalving(x: JSBI, places: number): Rotation {
  const smallness = Math.max(0, places - bitLength(x));
  const halvings = Math.max(0, halvingsFor(places) - smallness);
  const guard = GUARD_BITS + 2 * halvings + smallness;
  const working = places + guard;
  const one = shift(ONE, working);
  const square = shift(JSBI.multiply(x, x), guard - places - 2 * halvings);
  const count = (taylorDegree(smallness + halvings, working) >> 1) + 1;
  let cos = taylorSum(square, count, (k) => 2 * k * (1 - 2 * k), working);
  for (let step = 0; step < halvings; step++) cos = JSBI.subtract(fixedProduct(cos, cos, working - 1), one);
  const sineSquared = shift(JSBI.subtract(shift(one, working), JSBI.multiply(cos, cos)), -2 * guard);
  const sine = signOf(sineSquared) > 0 ? squareRoot(sineSquared) : ZERO;
  return { cos: shift(cos, -guard), sin: signOf(x) < 0 ? JSBI.unaryMinus(sine) : sine };
}

function rotationByBursts(x: JSBI, places: number, interrupt: Interrupt): Rotation {
  const working = places + GUARD_BITS;
  let result: Rotation = { cos: shift(ONE, working), sin: ZERO };
  for (const piece of burst(x, places)) result = compose(result, rotationOfPiece(piece, working, interrupt), working);
  return { cos: shift(result.cos, -GUARD_BITS), sin: shift(result.sin, -GUARD_BITS) };
}

/** The sine is under 4 units off. The cosine √(1 - sin²) is at least 1/2, so it is under 9 units off. */
function rotationOfPiece(piece: Dyadic, places: number, interrupt: Interrupt): Rotation {
  const numerator = JSBI.unaryMinus(JSBI.multiply(piece.mantissa, piece.mantissa));
  const series: Series = {
    numerator: () => numerator,
    denominator: (k) => JSBI.BigInt(2 * k * (2 * k + 1)),
    halvings: -2 * piece.exponent,
  };
  const ratio = JSBI.add(shift(ONE, places), sumSeries(series, degreeFor(piece, places) >> 1, places, interrupt));
  const sin = fixedProduct(ratio, piece.mantissa, -piece.exponent);
  interrupt();
  const cos = squareRoot(JSBI.subtract(shift(ONE, 2 * places), JSBI.multiply(sin, sin)));
  interrupt();
  return { cos, sin };
}

/** The complex product, from three real ones. */
function compose(first: Rotation, second: Rotation, places: number): Rotation {
  const cosines = fixedProduct(first.cos, second.cos, places);
  const sines = fixedProduct(first.sin, second.sin, places);
  const all = fixedProduct(JSBI.add(first.cos, first.sin), JSBI.add(second.cos, second.sin), places);
  return { cos: JSBI.subtract(cosines, sines), sin: JSBI.subtract(all, JSBI.add(cosines, sines)) };
}
