// Logarithm and arctangent in fixed point, by correcting a guess y with an addition theorem:
//   log x = y + 2 atanh((x - exp y) / (x + exp y)),   atan x = y + atan((x cos y - sin y) / (cos y + x sin y)).
// Both hold for any y nearby, so the guess only decides how fast the last series converges, never what its sum is.
// It comes from the same kernel at a fraction of the precision, and in the end from a rational function.

import JSBI from 'jsbi';
import { ONE, ZERO, shift } from '../numbers/integer.js';
import { expKernel } from './exp.js';
import { GUARD_BITS, type Interrupt, fixedProduct, fixedQuotient } from './fixed-point.js';
import { rotationKernel } from './rotation.js';

type Kernel = (x: JSBI, places: number, interrupt: Interrupt) => JSBI;

const DOUBLE_PLACES = 40;
const DOUBLE_UNIT = 0x10000000000;

/** For 1/2 ≤ x ≤ 2. */
export function logKernel(x: JSBI, places: number, interrupt: Interrupt): JSBI {
  const working = places + GUARD_BITS;
  const precise = shift(x, GUARD_BITS);
  const y = guess(logKernel, roughLog, precise, working, interrupt);
  const power = expKernel(y, working, interrupt);
  const rest = fixedQuotient(JSBI.subtract(precise, power), JSBI.add(precise, power), working);
  const correction = oddSeries(rest, fixedProduct(rest, rest, working), working, interrupt);
  return shift(JSBI.add(y, shift(correction, 1)), -GUARD_BITS);
}

/** For |x| ≤ 1. */
export function atanKernel(x: JSBI, places: number, interrupt: Interrupt): JSBI {
  const working = places + GUARD_BITS;
  const precise = shift(x, GUARD_BITS);
  const y = guess(atanKernel, roughAtan, precise, working, interrupt);
  const { cos, sin } = rotationKernel(y, working, interrupt);
  const across = JSBI.subtract(fixedProduct(precise, cos, working), sin);
  const along = JSBI.add(cos, fixedProduct(precise, sin, working));
  const rest = fixedQuotient(across, along, working);
  const correction = oddSeries(rest, JSBI.unaryMinus(fixedProduct(rest, rest, working)), working, interrupt);
  return shift(JSBI.add(y, correction), -GUARD_BITS);
}

function guess(kernel: Kernel, rough: (x: number) => number, x: JSBI, places: number, interrupt: Interrupt): JSBI {
  if (places > 2000) {
    const fewer = places >> 4;
    return shift(kernel(shift(x, fewer - places), fewer, interrupt), places - fewer);
  }
  const value = rough(JSBI.toNumber(shift(x, DOUBLE_PLACES - places)) / DOUBLE_UNIT);
  return shift(JSBI.BigInt(Math.round(value * DOUBLE_UNIT)), places - DOUBLE_PLACES);
}

/** Σ first · ratio^k / (2k + 1) for a tiny ratio. Each term is under 3 units off, and so is the tail. */
function oddSeries(first: JSBI, ratio: JSBI, places: number, interrupt: Interrupt): JSBI {
  let sum = ZERO;
  // Products round down, so a negative power ends at -1 and not at 0.
  for (let k = 1, power = first; JSBI.notEqual(power, ZERO) && JSBI.notEqual(JSBI.add(power, ONE), ZERO); k += 2) {
    if (places > 10_000) interrupt();
    sum = JSBI.add(sum, JSBI.divide(power, JSBI.BigInt(k)));
    power = fixedProduct(power, ratio, places);
  }
  return sum;
}

function roughLog(x: number): number {
  const ratio = (x - 1) / (x + 1);
  return 2 * continuedFraction(ratio, -ratio * ratio);
}

function roughAtan(x: number): number {
  return continuedFraction(x, x * x);
}

/** Gauss's x / (1 + s / (3 + 4s / (5 + …))), which is atan x for s = x², and atanh x for s = -x². */
function continuedFraction(x: number, square: number): number {
  let tail = 33;
  for (let k = 16; k > 0; k--) tail = 2 * k - 1 + (k * k * square) / tail;
  return x / tail;
}
