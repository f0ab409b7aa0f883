import { scriptOf } from '@ksmt/smtlib/certificate';
import { describe, expect, test } from 'vitest';
import { attempt, describe as describeAttempt, smallest } from '../src/attempt.js';
import { Wrong } from '../src/checks/trial.js';
import { FAMILIES } from '../src/families.js';
import { DIALECTS } from '../src/generate/dialects.js';
import { plant } from '../src/generate/planted.js';
import { recipeOf } from '../src/generate/recipe.js';

const limits = { effort: 8, timeout: 0, audit: false };

test.each(FAMILIES.filter(({ share }) => share > 0))('$name: no wrong answer and no crash', (family) => {
  const attempts = Array.from({ length: 25 * family.share }, (_, index) => attempt(family, recipeOf(7, index), limits));
  const failure = attempts.find(({ fault }) => fault);
  expect(failure && describeAttempt(smallest(family, failure))).toBeUndefined();
  // A solver that always gave up would pass too.
  expect(attempts.filter(({ outcome }) => outcome === 'unknown').length).toBeLessThan(0.4 * attempts.length);
});

describe('the generator', () => {
  const scripts = (seed) =>
    Array.from({ length: 300 }, (_, i) => scriptOf(plant(DIALECTS.everything, recipeOf(seed, i)).formulas));

  test('repeats, and uses every function, connective and sort', () => {
    const text = scripts(1).join('');
    expect(scripts(1).join('')).toBe(text);
    const words = new Set(text.split(/[\s()]+/));
    const expected =
      '+ - * / div mod to_int sqrt exp log sin cos tan arcsin arccos arctan arctan2 sinh cosh tanh abs min max';
    const missing = `${expected} swing ite and or not distinct Int Real Bool`
      .split(' ')
      .filter((word) => !words.has(word));
    expect(missing).toEqual([]);
  });

  test('shrinks a failure', () => {
    const check = (trial) => {
      trial.formulas = plant(DIALECTS.everything, trial.recipe).formulas;
      if (scriptOf(trial.formulas).includes('(*')) throw new Wrong('a product');
    };
    const family = { name: 'products', share: 0, check };
    const found = Array.from({ length: 100 }, (_, index) => attempt(family, recipeOf(1, index), limits)).find(
      ({ fault, trial }) => fault && trial.recipe.steps.length > 8,
    );
    const { outcome, trial } = smallest(family, found);
    expect([outcome, trial.formulas.length, trial.recipe.steps.length <= 2]).toEqual(['wrong', 1, true]);
  });
});
