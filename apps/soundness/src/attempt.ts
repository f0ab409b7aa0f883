/** Runs one generated problem, and writes up a failure in its smallest form. */
import { AuditError, type Result } from '@ksmt/core';
import { scriptOf } from '@ksmt/smtlib/certificate';
import { PeerError } from './checks/peers.js';
import { Trial, Wrong, type Limits } from './checks/trial.js';
import type { Family } from './families.js';
import { shrink, type Recipe } from './generate/recipe.js';

export interface Attempt {
  /** `checked` is for the families that ask for no answer. */
  readonly outcome: Result['status'] | 'checked' | 'wrong' | 'crash';
  readonly trial: Trial;
  readonly fault?: string;
}

/** Each attempt at shrinking is a whole run, so only this many are made. */
const MAX_SHRINKS = 400;

export function attempt(family: Family, recipe: Recipe, limits: Limits): Attempt {
  const trial = new Trial(recipe, limits);
  try {
    family.check(trial);
    return { outcome: trial.status ?? 'checked', trial };
  } catch (error) {
    if (error instanceof PeerError) throw error;
    if (error instanceof Wrong || error instanceof AuditError) return { outcome: 'wrong', trial, fault: error.message };
    return { outcome: 'crash', trial, fault: error instanceof Error ? error.stack : String(error) };
  }
}

export function smallest(family: Family, { outcome, trial }: Attempt): Attempt {
  let shrinks = 0;
  const fails = (recipe: Recipe): boolean =>
    shrinks++ < MAX_SHRINKS && attempt(family, recipe, trial.limits).outcome === outcome;
  return attempt(family, shrink(trial.recipe, fails), trial.limits);
}

/** An SMT-LIB script, with the circumstances in comments. */
export function describe({ outcome, trial, fault }: Attempt): string {
  const comments = [
    fault ? `${outcome}: ${fault}` : outcome,
    `options ${JSON.stringify(trial.options)}`,
    ...trial.notes,
  ];
  return `${comments.join('\n').replace(/^/gm, '; ')}\n${scriptOf(trial.formulas)}`;
}
