/** Runs one generated problem, and writes up a failure in its smallest form. */
import { Script } from 'node:vm';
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
/** A trial that takes this many seconds, and a hundred times its limits, is taken to hang. */
const PATIENCE = 20;
const HANG = 'it did not end';

const callTrial = new Script('ksmtTrial()');

export function attempt(family: Family, recipe: Recipe, limits: Limits): Attempt {
  const trial = new Trial(recipe, limits);
  try {
    Object.assign(globalThis, { ksmtTrial: () => family.check(trial) });
    callTrial.runInThisContext({
      displayErrors: false,
      timeout: Math.ceil(1000 * PATIENCE + 100 * (limits.effort + 1000 * limits.timeout)),
    });
    return { outcome: trial.status ?? 'checked', trial };
  } catch (error) {
    if (error instanceof PeerError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      return { outcome: 'crash', trial, fault: HANG };
    if (error instanceof Wrong || error instanceof AuditError) return { outcome: 'wrong', trial, fault: error.message };
    return { outcome: 'crash', trial, fault: error instanceof Error ? error.stack : String(error) };
  }
}

export function smallest(family: Family, { outcome, trial, fault }: Attempt): Attempt {
  if (fault === HANG) return { outcome, trial, fault };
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
