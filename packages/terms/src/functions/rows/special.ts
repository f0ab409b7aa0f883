/** Functions that are not elementary in the classical sense. */
import { approximateErf, CURVES, erf } from '@ksmt/interval';
import { increasing } from '../intervals/shaving.js';
import { ALL, FROM_ZERO, KEEPS_SIGN, on, rows, sameSign, UP_TO_ZERO } from '../primitive.js';

const SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);

/** By Newton's method, from a start on the side from which it cannot overshoot. */
function guessArgument(value: number): number {
  let x = Math.sign(value) * Math.sqrt(-Math.log1p(-value * value) * (Math.PI / 4));
  for (let step = 0; step < 8; step++) x += (value - approximateErf(x)) / (SLOPE_AT_ZERO * Math.exp(-x * x));
  return x;
}

export const SPECIAL = rows({
  erf: {
    domain: [ALL],
    range: on('(-1, 1)'),
    symmetry: 'odd',
    increasing: ALL,
    convex: UP_TO_ZERO,
    concave: FROM_ZERO,
    slopes: ['2*exp(-x^2)/sqrt(pi)'],
    tolerance: 'x/2',
    values: { 0: '0' },
    lines: KEEPS_SIGN,
    laws: `${sameSign('x', 'f')}; ${sameSign('x', '2*x - sqrt(pi)*f')}`,
    double: approximateErf,
    intervals: { curve: CURVES.erf, narrow: increasing(erf, guessArgument) },
    precise: (a, x) => a.erf(x),
  },
});
