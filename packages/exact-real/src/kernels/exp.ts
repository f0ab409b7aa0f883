// The exponential function on [-1, 1] in fixed point. Short arguments are halved ∛n times, put into the Taylor series
// and squared back; long ones go through the bit-burst method, since exp turns the sum of the pieces into a product.

import JSBI from 'jsbi';
import { ONE, shift } from '../numbers/integer.js';
import { type Series, sumSeries } from './binary-splitting.js';
import { burst, degreeFor } from './bit-burst.js';
import { GUARD_BITS, type Interrupt, fixedProduct } from './fixed-point.js';
import { halvingsFor, taylorDegree, taylorSum } from './taylor.js';

const BURST_FROM_PLACES = 8000;

export function expKernel(x: JSBI, places: number, interrupt: Interrupt): JSBI {
  return places < BURST_FROM_PLACES ? expByHalving(x, places) : expByBursts(x, places, interrupt);
}

/** The series is under 2^24 units off. Each squaring doubles the relative error, which one more guard bit pays for. */
function expByHalving(x: JSBI, places: number): JSBI {
  const halvings = halvingsFor(places);
  const working = places + GUARD_BITS + halvings;
  let sum = taylorSum(shift(x, GUARD_BITS), taylorDegree(halvings, working), (k) => k, working);
  for (let step = 0; step < halvings; step++) sum = fixedProduct(sum, sum, working);
  return shift(sum, places - working);
}

/** Each of the fewer than 30 factors is under 3 units off, and all partial products are below 3. */
function expByBursts(x: JSBI, places: number, interrupt: Interrupt): JSBI {
  const working = places + GUARD_BITS;
  let result = shift(ONE, working);
  for (const piece of burst(x, places)) {
    const series: Series = {
      numerator: () => piece.mantissa,
      denominator: (k) => JSBI.BigInt(k),
      halvings: -piece.exponent,
    };
    const excess = sumSeries(series, degreeFor(piece, working), working, interrupt);
    result = JSBI.add(result, fixedProduct(result, excess, working));
  }
  return shift(result, -GUARD_BITS);
}
