/**
 * From doubles to short rationals. A fraction with denominator q that lies much nearer than 1/q² is no accident, and is
 * probably the number meant. Failing that, a short decimal reads well and keeps common denominators small.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { type Node, type Range, type VariableNode } from '@ksmt/terms';
import type { Estimate } from '../numeric/system.js';

/** How far a value may move: a share of its size, where sizes below `unit` count as `unit`. */
export interface Tolerance {
  readonly share: number;
  readonly unit: number;
}

export const TOLERANCES: readonly Tolerance[] = [
  { share: 0.25, unit: 1 },
  { share: 1e-3, unit: 1 },
  { share: 1e-6, unit: 1e-3 },
  { share: 1e-10, unit: 1e-6 },
  { share: 1e-14, unit: 0 },
];

export function shortBetween(lower: Rational, upper: Rational): Rational {
  const simplest = simplestBetween(lower, upper);
  const denominator = Rational.of(simplest.denominator);
  const width = upper.sub(lower);
  if (simplest.denominator <= 10n || width.mul(denominator).mul(denominator).toNumber() < 0.03) return simplest;
  const digits = Math.floor(0.301 * (width.denominator.toString(2).length - width.numerator.toString(2).length - 1));
  for (let power = Rational.of(10).pow(digits); ; power = power.mul(Rational.of(10))) {
    const decimal = lower.mul(power).ceil().div(power);
    if (decimal.compare(upper) <= 0) return decimal;
  }
}

/** An estimate, and the ranges that rounding must respect. */
export interface Located {
  readonly estimate: Estimate;
  readonly ranges: ReadonlyMap<Node, Range>;
}

/** A short value in the variable's range, within the tolerance of its estimate if the range allows. */
export function roundVariable(variable: VariableNode, tolerance: Tolerance, { estimate, ranges }: Located): Rational {
  const value = estimate.get(variable) ?? 0;
  const range = ranges.get(variable) ?? {};
  if (!variable.integer) return roundInto(value, tolerance, range);
  return clamp(Rational.fromNumber(Math.round(value)), range.lower?.value, range.upper?.value);
}

function roundInto(value: number, { share, unit }: Tolerance, { lower, upper }: Range): Rational {
  const width = lower && upper ? upper.value.sub(lower.value) : undefined;
  const reach = share * Math.min(width?.toNumber() ?? Infinity, Math.max(Math.abs(value), unit));
  const centre = clamp(Rational.fromNumber(value), lower?.value, upper?.value);
  // At an open end some reach is needed, however small the value.
  const radius = reach > 0 ? Rational.fromNumber(reach) : (width ?? Rational.ONE).div(Rational.of(10).pow(30));
  let from = clamp(centre.sub(radius), lower?.value, undefined);
  let to = clamp(centre.add(radius), undefined, upper?.value);
  const inset = to.sub(from).div(Rational.of(4));
  if (lower?.strict && from.equals(lower.value)) from = from.add(inset);
  if (upper?.strict && to.equals(upper.value)) to = to.sub(inset);
  return from.compare(to) < 0 ? shortBetween(from, to) : centre;
}

/** The fraction with a small denominator that the value seems to approach, if there is one. */
export function apparentFraction(value: number): Rational | undefined {
  for (let denominator = 1; denominator <= 20 && Math.abs(value) < 1e6; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(value * denominator - numerator) < 1e-5) return Rational.of(numerator, denominator);
  }
  return undefined;
}

function clamp(value: Rational, lower: Rational | undefined, upper: Rational | undefined): Rational {
  if (lower && value.compare(lower) < 0) return lower;
  return upper && value.compare(upper) > 0 ? upper : value;
}
