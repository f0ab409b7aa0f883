// Moduli of continuity read off a machine's query depth (Definitions 7 and 8 of the paper, with the radius corrected).
// Entry m of a ξ-name from `approx` or `toXiName` is within 2^-(m+1) of x. So if a run asks no deeper than k, what it saw
// also begins a name of every z within 2^-(k+1) of x, and its answer holds for all of them. The paper's 2^-k is too far:
// the machine saw a rounded x, not x.

import type { Limits } from '../enclosures/arithmetic.js';
import { Enclosure } from '../enclosures/enclosure.js';
import { PrecisionLimitError } from '../errors.js';
import type { Dyadic } from '../numbers/dyadic.js';
import { type Machine, type Oracle, runMachine } from './machine.js';
import { toXiName } from './names.js';

/** Arguments within 2^-modulus(p) of each other, in every coordinate, have values within 2^-p of each other. */
export type Modulus = (precision: number) => number;

const DEFAULT_MAX_DEPTH = 4096;

/** A modulus at one point, which is given by any Cauchy names. One of the two arguments must be that point. */
export function localModulus(machine: Machine, point: readonly Oracle[]): Modulus {
  const names = point.map(toXiName);
  return (precision) => runMachine(machine, precision + 1, names).depth + 1;
}

/**
 * A modulus on a box inside the function's domain. It covers the box with balls on which one run holds, so it takes about
 * 2^(modulus · dimension) runs: the cost that local linearisations avoid.
 */
export function uniformModulus(machine: Machine, box: readonly Enclosure[], limits: Limits = {}): Modulus {
  const maxDepth = limits.maxBits ?? DEFAULT_MAX_DEPTH;
  return (precision) => {
    let modulus = 0;
    const cells = [box];
    for (let cell = cells.pop(); cell; cell = cells.pop()) {
      limits.interrupt?.();
      const names = cell.map((side) => nameOf(side.midpoint()));
      // A cell that fills only half the ball leaves room for the neighbours of its points.
      const needed = runMachine(machine, precision + 1, names).depth + 2;
      if (needed > maxDepth) throw new PrecisionLimitError(maxDepth);
      const wide = cell.findIndex((side) => !Enclosure.around(side.midpoint(), needed).contains(side));
      if (wide < 0) modulus = Math.max(modulus, needed);
      else cells.push(...bisect(cell, wide));
    }
    return modulus;
  };
}

function nameOf(x: Dyadic): Oracle {
  return (precision) => x.round(precision + 1);
}

function bisect(cell: readonly Enclosure[], index: number): Enclosure[][] {
  const side = cell[index];
  const middle = side.midpoint();
  return [cell.with(index, Enclosure.of(side.lower, middle)), cell.with(index, Enclosure.of(middle, side.upper))];
}
