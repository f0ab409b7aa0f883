/**
 * A uniform modulus of continuity of a term, composed from those of its operations: if f moves by at most t whenever its
 * arguments move by at most s, then s is the tolerance that f passes down to them. An operation's s comes from a bound on
 * its slopes over the ranges of its arguments, or, where a slope is infinite, from a Hölder condition.
 * Every tolerance is rounded down, and every slope up.
 */
import { DomainError, Dyadic, Enclosure, uniformModulus, type Arithmetic } from '@ksmt/exact-real';
import { childrenOf, factsOf, interpret, PRIMITIVES } from '@ksmt/terms';
import type { Algebra, ApplyNode, CallNode, Node, ProductNode } from '@ksmt/terms';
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
    default: {
      const value = ranges.values.get(node) as Enclosure;
      if (node.kind === 'apply' && node.name === 'pow') return throughPower(args[0], args[1], value, tolerance, a);
      const passed = byFacts(node, args, value, tolerance, a);
      if (node.kind === 'call') return passed.sign > 0 ? passed : throughCall(node, args, tolerance, a);
      return args.length > 0 ? passed : tolerance;
    }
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

/** The better of the function's own tolerance and what its slopes allow, where they are bounded. Zero if it has neither. */
function byFacts(node: ApplyNode | CallNode, args: Box, value: Enclosure, tolerance: Dyadic, a: Arithmetic): Dyadic {
  const facts = factsOf(node);
  const algebra: Algebra<Enclosure> = {
    constant: (number) => encloseRational(number, a),
    add: (x, y) => a.add(x, y),
    mul: (x, y) => a.multiply(x, y),
    power: (x, exponent) => a.pow(x, exponent),
    apply: (name, [x, y]) => PRIMITIVES[name].precise(a, x, y),
  };
  const own = interpret(facts.tolerance ?? '0', algebra, [Enclosure.point(tolerance.min(1))]).lower;
  try {
    const slopes = facts.slopes?.map((slope) => interpret(slope, algebra, args, value));
    return slopes ? own.max(bySlopes(tolerance, slopes, a)) : own;
  } catch (error) {
    if (error instanceof DomainError) return own;
    throw error;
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
