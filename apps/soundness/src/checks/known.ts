/** Problems whose answer is known from the way they were made. */
import { contradict } from '../generate/contradictions.js';
import { DIALECTS, type Dialect } from '../generate/dialects.js';
import { plant } from '../generate/planted.js';
import { Wrong, type Trial } from './trial.js';

export function checkPlanted(dialect: Dialect, trial: Trial): void {
  const { garden, formulas } = plant(dialect, trial.recipe);
  trial.notes.push(`a solution is ${[...garden.point].map(([{ name }, value]) => `${name} = ${value}`).join(', ')}`);
  if (trial.solve(formulas).status === 'unsat') throw new Wrong('unsat, but a solution was planted');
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
