/**
 * A uniform modulus of continuity of a term, composed from those of its operations: if f moves by at most t whenever its
 * arguments move by at most s, then s is the tolerance that f passes down to them. An operation's s comes from a bound on
 * its slopes over the ranges of its arguments, or, where a slope is infinite, from a Hölder condition.
 * Every tolerance is rounded down, and every slope up.
 */
import { Dyadic, Enclosure, uniformModulus, type Arithmetic, type EnclosureLike } from '@ksmt/exact-real';
import { childrenOf, type ApplyNode, type CallNode, type Node, type ProductNode } from '@ksmt/terms';
import type { Cell } from './cover.js';
import type { Extension, Ranges } from './extension.js';
import { encloseRational } from './rational.js';

type Box = readonly Enclosure[];

/** μ(precision): points of the domain within 2^-μ of each other have values within 2^-precision. */
export function modulusOf(extension: Extension, cells: readonly Cell[], precision: number, a: Arithmetic): number {
  let distance = Dyadic.ONE;
  for (const { ranges, margin } of cells) {
    a.interrupt();
    distance = distance.min(toleranceOfVariables(extension, ranges, precision, a)).min(margin ?? distance);
  }
  return 1 - distance.magnitude;
}

function toleranceOfVariables(extension: Extension, ranges: Ranges, precision: number, a: Arithmetic): Dyadic {
  const tolerances = new Map([[extension.term, Dyadic.powerOfTwo(-precision)]]);
  let least = Dyadic.ONE;
  for (const node of extension.nodes.toReversed()) {
    const tolerance = tolerances.get(node) as Dyadic;
    if (node.kind === 'variable') least = least.min(tolerance);
    const passed = passDown(node, ranges, tolerance, a);
    for (const child of childrenOf(node)) tolerances.set(child, passed.min(tolerances.get(child) ?? passed));
  }
  return least;
}

function passDown(node: Node, ranges: Ranges, tolerance: Dyadic, a: Arithmetic): Dyadic {
  const args = ranges.args.get(node) ?? [];
  switch (node.kind) {
    case 'variable':
      return tolerance;
    case 'sum':
      return bySlopes(
        tolerance,
        node.summands.map(({ coefficient }) => encloseRational(coefficient, a)),
        a,
      );
    case 'product':
      return bySlopes(tolerance, slopesOfProduct(node, args, a), a);
    case 'apply':
      return throughElementary(node, args, ranges.values.get(node) as Enclosure, tolerance, a);
    case 'call':
      return throughCall(node, args, tolerance, a);
  }
}

/** The mean value theorem, given an enclosure of each partial derivative or of a bound on it. */
function bySlopes(tolerance: Dyadic, slopes: Box, a: Arithmetic): Dyadic {
  const total = slopes.reduce((sum, slope) => a.add(sum, slope.abs()), Enclosure.point(0)).upper;
  return total.sign === 0 ? Dyadic.ONE : a.divide(tolerance, total).lower;
}

function slopesOfProduct({ factors }: ProductNode, args: Box, a: Arithmetic): Box {
  return factors.map((varied) =>
    factors
      .map((factor, index) => a.pow(args[index], factor === varied ? factor.exponent - 1 : factor.exponent))
      .reduce((total, next) => a.multiply(total, next), Enclosure.point(varied.exponent)),
  );
}

function throughElementary(
  { name }: ApplyNode,
  [x, y]: Box,
  value: Enclosure,
  tolerance: Dyadic,
  a: Arithmetic,
): Dyadic {
  const times = (factor: EnclosureLike): Dyadic => a.multiply(tolerance, factor).lower;
  switch (name) {
    case 'pi':
    case 'sin':
    case 'cos':
    case 'atan':
    case 'tanh':
    case 'abs':
    case 'min':
    case 'max':
      return tolerance;
    case 'exp':
    case 'cosh':
      return bySlopes(tolerance, [value], a);
    case 'sinh':
      return bySlopes(tolerance, [a.cosh(x)], a);
    case 'tan':
      return bySlopes(tolerance, [a.add(1, a.pow(value, 2))], a);
    case 'log':
      return times(x);
    case 'sqrt':
      return times(tolerance).max(times(value.scale(1)));
    case 'asin':
    case 'acos':
      // They move most at the ends, where acos(1 - s) ≤ √(5s).
      return times(a.divide(tolerance, 5)).max(times(a.sqrt(a.subtract(1, a.pow(x, 2)))));
    case 'atan2':
      // The two slopes add up to at most √2 over the distance from the origin.
      return times(x.abs().max(y.abs()).scale(-1));
    case 'pow':
      return throughPower(x, y, value, tolerance, a);
  }
}

function throughPower(
  base: Enclosure,
  exponent: Enclosure,
  value: Enclosure,
  tolerance: Dyadic,
  a: Arithmetic,
): Dyadic {
  if (base.lower.sign > 0) {
    return bySlopes(tolerance, [a.divide(a.multiply(exponent, value), base), a.multiply(value, a.log(base))], a);
  }
  // With bases in [0, A], A ≥ 1, and exponents in [b, B], a step s ≤ 1 of the base moves the power by at most
  // (B + 1)·A^B·s^min(b, 1), and its slope in the exponent is at most 1/b + A^(B + 1).
  const reach = a.pow(base.upper.max(1), a.add(exponent.upper, 1));
  const step = bySlopes(tolerance, [a.multiply(a.add(exponent.upper, 2), reach), a.divide(1, exponent.lower)], a);
  return a.pow(step.min(1), a.divide(1, exponent.lower.min(1))).lower;
}

/** A bare machine has to be run all over its arguments' ranges: the cost that local linearisations avoid. */
function throughCall({ callee }: CallNode, args: Box, tolerance: Dyadic, a: Arithmetic): Dyadic {
  const precision = Math.max(0, 1 - tolerance.magnitude);
  const spans = args.map((arg) => arg.toNumbers());
  if (callee.modulus) return Dyadic.powerOfTwo(-callee.modulus(precision, spans));
  const slopes = callee.derivative?.(spans);
  if (slopes?.flat().every(Number.isFinite)) {
    return bySlopes(
      tolerance,
      slopes.map((slope) => Enclosure.between(...slope)),
      a,
    );
  }
  return Dyadic.powerOfTwo(-uniformModulus(callee.machine, args, { interrupt: a.interrupt })(precision));
}
