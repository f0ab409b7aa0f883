/**
 * A generated problem is a function of its recipe, and every recipe gives a valid problem. So fast-check can shrink a
 * failure by deleting steps and assertions, knowing nothing about terms.
 */
import fc from 'fast-check';
import { Dice } from './dice.js';

export interface Recipe {
  /** Seeds the variables, the options, and the choices of the check. */
  readonly seed: number;
  /** Each seeds one step, which adds a term or a formula. */
  readonly steps: readonly number[];
  /** Which of the assertions are made. Any beyond this list are. */
  readonly kept: readonly boolean[];
}

const OPTIONAL_ASSERTIONS = 20;

export function recipeOf(seed: number, index: number): Recipe {
  const dice = new Dice(new Dice(seed).seed() + new Dice(index).seed() + index);
  const steps = Array.from({ length: dice.between(2, dice.pick([5, 8, 14])) }, () => dice.seed());
  return { seed: dice.seed(), steps, kept: Array<boolean>(OPTIONAL_ASSERTIONS).fill(true) };
}

/** A recipe that still fails and from which fast-check can take nothing more away. */
export function shrink(recipe: Recipe, fails: (recipe: Recipe) => boolean): Recipe {
  const steps = fc.array(fc.constantFrom(...recipe.steps), { maxLength: recipe.steps.length });
  const kept = fc.array(fc.boolean(), { minLength: OPTIONAL_ASSERTIONS, maxLength: OPTIONAL_ASSERTIONS });
  const { seed } = recipe;
  const property = fc.property(steps, kept, (steps, kept) => !fails({ seed, steps, kept }));
  const example: [number[], boolean[]] = [[...recipe.steps], [...recipe.kept]];
  const found = fc.check(property, { examples: [example], numRuns: 1 }).counterexample;
  return found ? { seed, steps: found[0], kept: found[1] } : recipe;
}
