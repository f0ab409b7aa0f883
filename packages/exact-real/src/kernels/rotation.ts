// Cosine and sine on [-1, 1] in fixed point, as the point exp(ix) of the unit circle. The methods are those of the
// exponential function with complex products, and since every factor has modulus 1, errors add and are not amplified.

import JSBI from 'jsbi';
import type { Dyadic } from '../numbers/dyadic.js';
import { ONE, ZERO, shift, squareRoot } from '../numbers/integer.js';
import { type Series, sumSeries } from './binary-splitting.js';
import { burst, taylorDegree } from './bit-burst.js';
import { GUARD_BITS, type Interrupt, fixedProduct } from './fixed-point.js';

export interface Rotation {
  readonly cos: JSBI;
  readonly sin: JSBI;
}

const BURST_FROM_PLACES = 8000;

export function rotationKernel(x: JSBI, places: number, interrupt: Interrupt): Rotation {
  return places < BURST_FROM_PLACES ? rotationByHalving(x, places) : rotationByBursts(x, places, interrupt);
}

/** Each term is under 4 units off. Each doubling of the angle doubles the error, which one more guard bit pays for. */
function rotationByHalving(x: JSBI, places: number): Rotation {
  const halvings = Math.ceil(Math.sqrt(places / 2));
  const working = places + GUARD_BITS + halvings;
  const small = shift(x, GUARD_BITS);
  let cos = shift(ONE, working);
  let sin = ZERO;
  for (let k = 2, term = small; JSBI.notEqual(term, ZERO); k += 2) {
    sin = JSBI.add(sin, term);
    term = JSBI.divide(fixedProduct(term, small, working), JSBI.BigInt(-k));
    cos = JSBI.add(cos, term);
    term = JSBI.divide(fixedProduct(term, small, working), JSBI.BigInt(k + 1));
  }
  for (let step = 0; step < halvings; step++) {
    const doubled = fixedProduct(sin, cos, working - 1);
    cos = fixedProduct(JSBI.subtract(cos, sin), JSBI.add(cos, sin), working);
    sin = doubled;
  }
  return { cos: shift(cos, places - working), sin: shift(sin, places - working) };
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
  const ratio = JSBI.add(shift(ONE, places), sumSeries(series, taylorDegree(piece, places) >> 1, places, interrupt));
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
