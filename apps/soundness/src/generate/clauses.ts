/**
 * Random clauses of three literals around a solution, so many that it is nearly the only one. They make the search
 * learn and backjump, which the other formulas are too small to do. Clauses with one true literal are favoured, or else
 * the literals' frequencies would give the solution away (Jia, Moore and Strain, 2005).
 */
import { bool, int, or, real, sum, type Formula } from '@ksmt/core';
import type { Dice } from './dice.js';

const CLAUSES_PER_ATOM = 5;
/** Each further true literal makes a clause this much less likely. */
const DAMPING = 0.6;

export function plantClauses(dice: Dice, atoms: number): Formula[] {
  const point = [real('x'), real('y'), real('z'), int('n')].map((variable) => ({
    variable,
    value: dice.between(-4, 4),
  }));
  const trueAtom = (index: number): Formula => {
    if (dice.chance(0.7)) return dice.pick([bool(`p${index}`), bool(`p${index}`).not()]);
    const parts = [dice.pick(point), dice.pick(point)].map((part) => ({ ...part, factor: dice.pick([-2, -1, 1, 3]) }));
    const term = sum(parts.map(({ variable, factor }) => variable.mul(factor)));
    const value = parts.reduce((total, part) => total + part.value * part.factor, 0);
    return dice.pick([term.le(value), term.ge(value), term.eq(value), term.lt(value + 1), term.ne(value - 1)]);
  };
  const truths = Array.from({ length: atoms }, (_, index) => trueAtom(index));
  const clauses: Formula[] = [];
  while (clauses.length < CLAUSES_PER_ATOM * atoms) {
    const signs = [0, 1, 2].map(() => dice.chance(0.5));
    const count = signs.filter(Boolean).length;
    if (count === 0 || !dice.chance(DAMPING ** (count - 1))) continue;
    clauses.push(or(...signs.map((sign) => (sign ? dice.pick(truths) : dice.pick(truths).not()))));
  }
  return clauses;
}
