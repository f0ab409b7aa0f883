// The exponential function on [-1, 1] in fixed point. Short arguments are halved √n times, put into the Taylor series
// and squared back; long ones go through the bit-burst method, since exp turns the sum of the pieces into a product.

import JSBI from 'jsbi';
import { ONE, ZERO, shift } from '../numbers/integer.js';
import { type Series, sumSeries } from './binary-splitting.js';
import { burst, taylorDegree } from './bit-burst.js';
import { GUARD_BITS, type Interrupt, fixedProduct } from './fixed-point.js';

const BURST_FROM_PLACES = 3000;

export function expKernel(x: JSBI, places: number, interrupt: Interrupt): JSBI {
  return places < BURST_FROM_PLACES ? expByHalving(x, places) : expByBursts(x, places, interrupt);
}

/** Each term is under 4 units off. Each squaring doubles the relative error, which one more guard bit pays for. */
function expByHalving(x: JSBI, places: number): JSBI {
  const halvings = Math.ceil(Math.sqrt(places));
  const working = places + GUARD_BITS + halvings;
  const small = shift(x, GUARD_BITS);
  let sum = shift(ONE, working);
  for (let k = 2, term = small; JSBI.notEqual(term, ZERO); k++) {
    sum = JSBI.add(sum, term);
    term = JSBI.divide(fixedProduct(term, small, working), JSBI.BigInt(k));
  }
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
    const excess = sumSeries(series, taylorDegree(piece, working), working, interrupt);
    result = JSBI.add(result, fixedProduct(result, excess, working));
  }
  return shift(result, -GUARD_BITS);
}
