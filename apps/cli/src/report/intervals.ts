/** A model as dReal 4 writes it: an interval for each variable, in decimals. */
import { Rational, type Model } from '@ksmt/core';
import type { CheckEvent } from '@ksmt/smtlib';
import { decimalOf } from './decimal.js';

const DIGITS = 17;

export function describeIntervals(model: Model, variables: CheckEvent['variables']): string[] {
  return variables.flatMap((variable) => {
    if (variable.name.startsWith('@')) return [];
    if (variable.sort === 'Bool') return `${variable.name} : ${model.holds(variable) ? 'True' : 'False'}`;
    const { lower, upper } = model.box(variable);
    return `${variable.name} : [${outwards(lower, -1)}, ${outwards(upper, 1)}]`;
  });
}

/** A decimal that is the value, or lies just beyond it in that direction. */
function outwards(value: Rational, direction: -1 | 1): string {
  if (value.isInteger() && value.abs().toNumber() < 1e30) return value.toString();
  const step = value.abs().mul(Rational.of(BigInt(direction), 10n ** BigInt(DIGITS)));
  let moved = value;
  while (Rational.parse(moved.toDecimal(DIGITS)).compare(value) === -direction) moved = moved.add(step);
  return decimalOf(moved, DIGITS);
}
