/** Objectives around a planted point: no bound may pass its value there, and where that is the optimum, no solution may. */
import { abs, exp, max, num, Rational, Solver, sum, type Optimum, type Term } from '@ksmt/core';
import { print } from '@ksmt/smtlib';
import { DIALECTS } from '../generate/dialects.js';
import type { Dice } from '../generate/dice.js';
import type { Garden } from '../generate/garden.js';
import { plant } from '../generate/planted.js';
import { Wrong, type Trial } from './trial.js';

const PATIENCE = 5;

export function checkOptimum(trial: Trial): void {
  const { dice } = trial;
  const dialect = dice.pick([DIALECTS.defined, DIALECTS.polynomial, DIALECTS.piecewise, DIALECTS.everything]);
  const { garden, formulas } = plant(dialect, trial.recipe);
  const isLeast = dice.chance(0.6);
  const cost = isLeast ? bowl(garden, dice) : garden.takeTerm(dice).add(garden.takeTerm(dice));
  const planted = garden.valueOf(cost);
  if (!planted) return;
  const sense = dice.pick(['minimize', 'maximize'] as const);
  const term = sense === 'minimize' ? cost : cost.neg();
  const asserted = dice.chance(0.5) ? formulas : garden.bounds;
  const solver = new Solver(trial.options);
  solver.assert(...asserted);
  solver[sense](term);
  if (dice.chance(0.1)) solver.minimize(dice.pick([...garden.point.keys()]));
  trial.notes.push(`(${sense} ${print(term)})`);
  trial.patience = PATIENCE;
  const result = trial.check(solver, asserted);
  if (result.status === 'unsat') throw new Wrong('unsat, but a solution was planted');
  if (!result.objectives) return;
  const [optimum] = result.objectives;
  const [low, high] = endsOf(optimum);
  if (low && low.compare(planted.upper) > 0) throw new Wrong(`the bound ${low.toString()} passes the planted solution`);
  if (isLeast && optimum.status === 'unbounded') throw new Wrong('unbounded, but the optimum was planted');
  if (isLeast && result.status === 'sat' && high && high.compare(planted.lower) < 0)
    throw new Wrong(`the value ${high.toString()} passes the planted optimum`);
  const reached = 'model' in result ? result.model.enclose(cost) : undefined;
  if (high && !(reached && reached.lower.compare(high) <= 0)) throw new Wrong('the model does not reach the interval');
  if (optimum.status === 'closed' && !isNarrow(optimum, solver.options.delta)) throw new Wrong('the gap is not closed');
  if (optimum.status === 'open') trial.status = 'unknown';
}

/** A term that is nowhere less than at the point. */
function bowl(garden: Garden, dice: Dice): Term {
  const wall = (): Term => {
    const term = garden.takeTerm(dice);
    const rise = term.sub(garden.frozen(term));
    return dice.pick([rise.pow(2), abs(rise), max(rise, 0), exp(rise).sub(rise)]);
  };
  return sum([num(dice.between(-50, 50)), ...Array.from({ length: dice.between(1, 3) }, wall)]);
}

/** As for a minimum. */
function endsOf({ sense, lower, upper }: Optimum): (Rational | undefined)[] {
  return sense === 'minimize' ? [lower, upper] : [upper?.neg(), lower?.neg()];
}

function isNarrow({ lower, upper }: Optimum, delta: Rational): boolean {
  if (!lower || !upper) return false;
  const width = upper.sub(lower);
  return [Rational.ONE, upper.abs()].some((size) => width.compare(delta.mul(size)) <= 0);
}
