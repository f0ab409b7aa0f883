// Any interval extension that converges is a machine: ask the oracles, widen their answers to enclosures, evaluate, and
// ask more precisely until the result is narrow enough. The questions deepen only as far as the last width demands,
// because every needless bit of depth halves the ball that a local linearisation can exclude.

import { Arithmetic, type Limits } from '../enclosures/arithmetic.js';
import { Enclosure } from '../enclosures/enclosure.js';
import { PrecisionLimitError, isUndecided } from '../errors.js';
import type { Dyadic } from '../numbers/dyadic.js';
import type { Machine, Oracle } from './machine.js';

/** Encloses f on a box, and converges to f as the box shrinks to a point of its domain and the bits grow. */
export type IntervalExtension = (arithmetic: Arithmetic, ...box: Enclosure[]) => Enclosure;

/** How much finer than the arguments the arithmetic is, so that rounding is not what makes the result wide. */
const WORKING_MARGIN = 40;

/** Pass an `Arithmetic` as the limits to share its constants. */
export function machineFromEnclosures(extension: IntervalExtension, limits: Limits = {}): Machine {
  const base = limits instanceof Arithmetic ? limits : new Arithmetic(2, limits);
  return (precision, ...oracles) => approximate(extension, base, precision, oracles);
}

function approximate(extension: IntervalExtension, base: Arithmetic, precision: number, oracles: Oracle[]): Dyadic {
  let obstacle: Error | undefined;
  const deepest = base.maxBits;
  for (let depth = Math.max(0, precision), round = 0; depth <= deepest; round++) {
    base.interrupt();
    const box = oracles.map((oracle) => Enclosure.around(oracle(depth), depth));
    const size = Math.max(0, ...box.map((side) => side.abs().upper.magnitude));
    // Without a width to go by, the steps grow geometrically. With one, the depth at most doubles.
    let step = 1 << Math.min(round, 24);
    try {
      const result = extension(base.withBits(Math.min(depth + size + WORKING_MARGIN, deepest)), ...box);
      const answer = approximationIn(result, precision);
      if (answer) return answer;
      step = Math.max(step >> 1, 1, Math.min(depth + 4, result.width().magnitude + precision));
      obstacle = undefined;
    } catch (error) {
      if (!isUndecided(error)) throw error;
      obstacle = error;
    }
    depth = depth === deepest ? Infinity : Math.min(depth + step, deepest);
  }
  throw new PrecisionLimitError(base.maxBits, obstacle);
}

/** A short dyadic within 2^-precision of the whole enclosure, if that is narrow enough to have one. */
export function approximationIn(enclosure: Enclosure, precision: number): Dyadic | undefined {
  if (enclosure.width().magnitude > 1 - precision) return undefined;
  const centre = enclosure.midpoint().round(precision + 3);
  if (enclosure.isPoint()) return centre;
  return Enclosure.around(centre, precision).contains(enclosure) ? centre : undefined;
}
