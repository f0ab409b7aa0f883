// The error function, from erf x = 2/√π · exp(-x²) · Σ 2ⁿ x^(2n+1) / (1·3·…·(2n+1)). All terms have one sign, so no
// digits cancel.

import { Dyadic } from '../numbers/dyadic.js';
import { type Context, SPARE_BITS, monotoneRange, nudge, withMoreBits } from './context.js';
import { Enclosure } from './enclosure.js';
import { exp } from './exponential.js';
import { add, divide, multiply, sqrt } from './field.js';
import { pi } from './trigonometric.js';

export function erf(x: Enclosure, context: Context): Enclosure {
  return monotoneRange(erfAt, x, context);
}

function erfAt(x: Dyadic, context: Context): Enclosure {
  if (x.sign <= 0) return x.sign === 0 ? Enclosure.point(x) : erfAt(x.negate(), context).negate();
  // 1 - erf x < exp(-x²) < 2^(-x²).
  if (x.compare(Math.sqrt(context.bits) + 2) > 0) return nudge(Dyadic.ONE, -1, context);
  const finer = withMoreBits(context, 2 * SPARE_BITS + Math.ceil(Math.log2(context.bits)));
  const { bits } = finer;
  const first = Enclosure.point(x);
  const square = multiply(first, first, bits);
  let [term, sum] = [first, first];
  for (let odd = 3; square.upper.compare(odd / 4) > 0 || term.upper.magnitude > sum.lower.magnitude - bits; odd += 2) {
    if (odd % 64 === 1) context.interrupt();
    term = divide(multiply(term, square.scale(1), bits), Enclosure.point(odd), bits);
    sum = add(sum, term, bits);
  }
  // Each further term is at most half of the one before, so together they are at most the last.
  sum = add(sum, Enclosure.of(Dyadic.ZERO, term.upper), bits);
  const scale = multiply(exp(square, finer), sqrt(pi(finer), bits), bits);
  return divide(sum.scale(1), scale, bits).min(Enclosure.point(Dyadic.ONE));
}
