/** The numbers that solutions and constants are made of. */
import { exp, log, num, pi, Rational, sqrt, type Bounds, type Term } from '@ksmt/core';
import type { Dice } from './dice.js';

/** Fractions within 1e-6 of π/2, π and e. */
const NEAR_SPECIAL = ['355/226', '1.570796326794897', '355/113', '3.141592653589793', '2.718281828459045'];
const EXTREME = ['1e300', '1e-300', '3e154', '2e-162', '1.8e308', '5e-324', '1e-400', '1e22', '9007199254740993'];

export const tenTo = (exponent: number): Rational => Rational.of(10).pow(exponent);

export function drawInteger(dice: Dice, extreme: boolean): Rational {
  if (extreme && dice.chance(0.3)) return signed(dice, tenTo(dice.pick([9, 16, 30])).add(Rational.ONE));
  return Rational.of(dice.between(-5, 7));
}

export function drawReal(dice: Dice, extreme: boolean): Rational {
  if (extreme && dice.chance(0.5)) return signed(dice, Rational.parse(dice.pick(EXTREME)));
  const kind = dice.next();
  if (kind < 0.3) return Rational.of(dice.between(-2, 3));
  if (kind < 0.6) return Rational.of(dice.between(-12, 20), dice.between(2, 9));
  if (kind < 0.92) return Rational.of(dice.between(-30_000, 50_000), 10_000);
  return signed(dice, Rational.parse(dice.pick(NEAR_SPECIAL)));
}

/** A number at which many terms have exact values. */
export function drawIrrational(dice: Dice): Term {
  const multiple = signed(dice, Rational.parse(dice.pick(['1', '1', '1', '2', '1/2', '1/2', '1/4', '1/3', '3/2'])));
  return dice.pick([sqrt(2), sqrt(2), sqrt(3), num(2).pow('1/3'), pi(), pi(), log(2), exp(1)]).mul(multiple);
}

export function signed(dice: Dice, value: Rational): Rational {
  return dice.chance(0.35) ? value.neg() : value;
}

/** About the decimal exponent of the value, and 0 for zero. */
export function orderOf({ numerator, denominator }: Rational): number {
  return numerator === 0n ? 0 : Math.round((numerator.toString(2).length - denominator.toString(2).length) * 0.30103);
}

/**
 * A decimal on one side of the bounds, by less than 10^-digits; relatively so for the very large and the very small.
 * With infinitely many digits it is the value itself, if that is known exactly.
 */
export function beside({ lower, upper }: Bounds, side: -1 | 1, digits: number): Rational {
  if (digits === Infinity && lower.equals(upper)) return lower;
  const end = side < 0 ? lower : upper;
  const order = orderOf(end);
  const step = tenTo((Math.abs(order) > 8 ? order : 0) - Math.min(digits, 20));
  const count = end.div(step);
  return (side < 0 ? count.ceil() : count.floor()).add(Rational.of(side)).mul(step);
}

/** How closely an atom is pinched. */
export function drawDigits(dice: Dice): number {
  return dice.pick([Infinity, Infinity, 12, 12, 6, 3, 1, 0]);
}
