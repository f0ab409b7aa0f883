/** Problems whose answer is known from the way they were made. */
import { atan, pi, type Formula, type Options } from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import { plantMeetings, plantTemplate } from '../generate/bilinear.js';
import { plantClauses } from '../generate/clauses.js';
import { contradict } from '../generate/contradictions.js';
import { DIALECTS, type Dialect } from '../generate/dialects.js';
import { plantModular } from '../generate/modular.js';
import { plant, type Planted } from '../generate/planted.js';
import { drawTight } from '../generate/tight.js';
import { Wrong, type Trial } from './trial.js';

export function checkPlanted(dialect: Dialect, trial: Trial): void {
  requireNotUnsat(trial, plant(dialect, trial.recipe), [], dialect.total ? { partial: 'unspecified' } : {});
}

/**
 * Most planted solutions are found before anything is refuted. One more assertion, Euler's atan 1/2 + atan 1/3 = π/4,
 * is true but beyond exact evaluation, so with δ = 0 the search cannot stop, and spends all its effort on refuting.
 */
export function checkHidden(trial: Trial): void {
  const planted = plant(trial.dice.pick([DIALECTS.everything, DIALECTS.polynomial]), trial.recipe);
  requireNotUnsat(trial, planted, [atan('1/2').add(atan('1/3')).mul(4).eq(pi())], { delta: 0 });
  trial.status = undefined;
}

function requireNotUnsat(trial: Trial, { garden, formulas }: Planted, truths: Formula[], options?: Options): void {
  const { status } = trial.solve([...formulas, ...truths], options);
  const solution = (): string[] => Array.from(garden.point, ([{ name }, value]) => `${name} = ${print(value)}`);
  if (status === 'unsat') throw new Wrong(`unsat, but a solution is ${solution().join(', ')}`);
}

export function checkClauses(trial: Trial): void {
  const clauses = plantClauses(trial.dice, 15 + 5 * trial.recipe.steps.length);
  if (trial.solve(clauses).status === 'unsat') throw new Wrong('unsat, but a solution was planted');
}

export function checkBilinear(trial: Trial): void {
  const formulas = trial.dice.pick([plantTemplate, plantTemplate, plantMeetings])(trial.recipe);
  trial.patience = 10;
  if (trial.solve(formulas).status === 'unsat') throw new Wrong('unsat, but a solution was planted');
}

export function checkModular(trial: Trial): void {
  if (trial.solve(plantModular(trial.recipe)).status === 'unsat') throw new Wrong('unsat, but a solution was planted');
}

/** A gap reaches zero, and does not pass it. A proof that loses a strictness or a little of a constant gets one of them wrong. */
export function checkTight(trial: Trial): void {
  const { conditions, gap } = drawTight(trial.dice);
  const [claim, wrong] = trial.dice.pick([
    [gap.lt(0), 'sat'],
    [gap.le(0), 'unsat'],
    [gap.lt('1e-30'), 'unsat'],
  ] as const);
  trial.patience = 20;
  if (trial.solve([...conditions, claim]).status === wrong) throw new Wrong(`${wrong}, but the least gap is zero`);
}

export function checkContradiction(trial: Trial): void {
  const { dice, recipe } = trial;
  const planted = plant(dice.pick([DIALECTS.everything, DIALECTS.polynomial]), recipe);
  const { formula, robust } = contradict(planted, dice);
  const { status } = trial.solve([...(dice.chance(0.5) ? planted.formulas : planted.garden.bounds), formula]);
  if (status === 'sat' || (robust && status === 'delta-sat')) {
    throw new Wrong(`${status}, but the last assertion is false by construction`);
  }
}
