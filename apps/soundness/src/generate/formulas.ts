/** Grows one formula. Atoms are pinched: their constants are chosen next to the values of their terms at the point. */
import { and, ite, num, or, type Formula, type Term } from '@ksmt/core';
import type { Relation } from '@ksmt/linear';
import { Comparison } from '@ksmt/terms';
import type { Dice } from './dice.js';
import type { Garden } from './garden.js';
import { beside, drawDigits } from './numbers.js';

const RELATIONS: readonly Relation[] = ['<', '<=', '<=', '=', '!=', '>=', '>=', '>'];

export function growFormula(garden: Garden, dice: Dice): Formula {
  const operand = (): Formula =>
    dice.chance(0.6) ? growAtom(garden, dice, garden.takeTerm(dice)) : garden.takeFormula(dice);
  return dice.pick<() => Formula>([
    () => growAtom(garden, dice, garden.takeTerm(dice)),
    () => operand().not(),
    () => and(operand(), operand()),
    () => or(operand(), operand()),
    () => or(operand(), operand(), operand()),
    () => operand().implies(operand()),
    () => operand().iff(operand()),
    () => operand().xor(operand()),
    () => ite(operand(), operand(), operand()),
  ])();
}

/** An atom or two about the term, true or false at the point, and only just so. */
export function growAtom(garden: Garden, dice: Dice, term: Term): Formula {
  const other = dice.chance(0.25) ? garden.takeTerm(dice) : undefined;
  const value = garden.valueOf(other ? term.sub(other) : term);
  if (!value) return new Comparison(term, dice.pick(RELATIONS), garden.constant(dice));
  const digits = drawDigits(dice);
  const limit = (side: -1 | 1): Term => other?.add(beside(value, side, digits)) ?? num(beside(value, side, digits));
  const kind = dice.next();
  if (kind < 0.3) return term.between(limit(-1), limit(1));
  if (kind < 0.4) return new Comparison(term, dice.pick(['=', '<=', '>=']), garden.frozen(term));
  if (kind < 0.55 && digits === Infinity && value.lower.equals(value.upper)) return term.eq(limit(1));
  return new Comparison(term, dice.pick(RELATIONS), limit(dice.pick([-1, 1])));
}
