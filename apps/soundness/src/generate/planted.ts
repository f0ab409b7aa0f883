/** Formulas around a known solution. Whatever is false at the point is asserted negated, so `unsat` is always wrong. */
import type { Formula } from '@ksmt/core';
import { isFormula } from '@ksmt/terms';
import type { Dialect } from './dialects.js';
import { Dice } from './dice.js';
import { growAtom, growFormula } from './formulas.js';
import { Garden } from './garden.js';
import type { Recipe } from './recipe.js';
import { growTerm } from './terms.js';

export interface Planted {
  readonly garden: Garden;
  /** Each is true at the garden's point. */
  readonly formulas: readonly Formula[];
}

export function plant(dialect: Dialect, { seed, steps, kept }: Recipe): Planted {
  const garden = new Garden(dialect, new Dice(seed));
  const dice = new Map<object, Dice>();
  for (const step of steps) {
    const own = new Dice(step);
    const grown = own.chance(dialect.logic) ? growFormula(garden, own) : growTerm(garden, own);
    if (isFormula(grown)) garden.formulas.push(grown);
    else garden.terms.push(grown);
    garden.loose.add(grown);
    dice.set(grown, own);
  }
  const claims = [...garden.loose].flatMap((part) => {
    const claim = isFormula(part) ? part : growAtom(garden, dice.get(part) as Dice, part);
    const truth = garden.truthOf(claim);
    return truth === undefined ? [] : [truth ? claim : claim.not()];
  });
  return { garden, formulas: [...garden.bounds, ...claims].filter((_, index) => kept.at(index) ?? true) };
}

/** A planted problem with one more assertion, which is false at the point. It may or may not have another solution. */
export function perturb({ garden, formulas }: Planted, dice: Dice): Formula[] {
  const claim = growAtom(garden, dice, garden.takeTerm(dice));
  const pins = [...garden.point].filter(() => dice.chance(0.3)).map(([variable, value]) => variable.eq(value));
  return [...formulas, ...pins, garden.truthOf(claim) ? claim.not() : claim];
}
