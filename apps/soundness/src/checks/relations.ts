/** Relations between answers that need no oracle: what cannot change whether there is a solution must not change `sat` to `unsat`. */
import { bool, int, real, Solver, type Formula, type Result } from '@ksmt/core';
import { mirror } from '@ksmt/linear';
import { Comparison, Connective, Operation, type Expression } from '@ksmt/terms';
import { DIALECTS } from '../generate/dialects.js';
import type { Dice } from '../generate/dice.js';
import { perturb, plant } from '../generate/planted.js';
import { rewrite } from '../generate/rewrite.js';
import { Wrong, type Trial } from './trial.js';

type Variant = (trial: Trial, formulas: readonly Formula[]) => Result;

const VARIANTS: Readonly<Record<string, Variant>> = {
  renaming: (trial, formulas) => trial.solve(rewrite(formulas, renamed)),
  reordering: (trial, formulas) => trial.solve(rewrite(trial.dice.shuffled(formulas), commuted)),
  scaling: (trial, formulas) => trial.solve(rewrite(formulas, (part) => scaled(part, trial.dice))),
  'another seed': (trial, formulas) => trial.solve(formulas, { seed: trial.dice.seed() }),
  'another mode': (trial, formulas) => {
    const others = (['auto', 'local', 'full-box'] as const).filter((mode) => mode !== trial.options.linearisation);
    return trial.solve(formulas, { linearisation: trial.dice.pick(others) });
  },
};

/** A problem whose answer nobody knows. */
function openProblem({ dice, recipe }: Trial): Formula[] {
  return perturb(plant(dice.pick([DIALECTS.everything, DIALECTS.polynomial, DIALECTS.piecewise]), recipe), dice);
}

export function checkVariant(trial: Trial): void {
  const [name, variant] = trial.dice.pick(Object.entries(VARIANTS));
  const formulas = openProblem(trial);
  requireAgreement(trial.solve(formulas), variant(trial, formulas), `after ${name}`);
}

/** A walk of pushes, assertions and pops, with a fresh solver beside it. The walk ends where a solution is known. */
export function checkIncremental(trial: Trial): void {
  const { dice, recipe } = trial;
  const planted = plant(dice.pick([DIALECTS.everything, DIALECTS.polynomial, DIALECTS.piecewise]), recipe);
  const lasting = planted.formulas.filter(() => dice.chance(0.5));
  const later = planted.formulas.filter((formula) => !lasting.includes(formula));
  const solver = new Solver(trial.options);
  solver.assert(...lasting);
  for (let detours = dice.between(1, 2); detours > 0; detours--) {
    const detour = perturb({ ...planted, formulas: later.filter(() => dice.chance(0.5)) }, dice);
    const assuming = dice.chance(0.3) ? detour : [];
    solver.push();
    if (assuming !== detour) solver.assert(...detour);
    const result = trial.check(solver, [...lasting, ...detour], { assuming });
    if (dice.chance(0.5)) requireAgreement(result, trial.solve([...lasting, ...detour]), 'from a fresh solver');
    solver.pop();
  }
  solver.assert(...later);
  if (trial.check(solver, planted.formulas).status === 'unsat')
    throw new Wrong('unsat after a pop, but a solution was planted');
}

export function checkCore(trial: Trial): void {
  const formulas = openProblem(trial);
  const solver = new Solver(trial.options);
  for (const formula of formulas) solver.track(formula);
  const result = trial.check(solver, formulas);
  if (result.status !== 'unsat') return;
  if (!result.core.includes(formulas[formulas.length - 1]))
    throw new Wrong('the core holds only what a planted solution meets');
  requireAgreement(result, trial.solve(result.core), 'for the core alone');
}

function requireAgreement(first: Result, second: Result, circumstance: string): void {
  const statuses = [first.status, second.status];
  if (statuses.includes('sat') && statuses.includes('unsat'))
    throw new Wrong(`${statuses.join(', but ')} ${circumstance}`);
}

/** Reverses the alphabetical order of the names. */
function renamed(part: Expression): Expression {
  if (part.op !== 'variable' && part.op !== 'proposition') return part;
  const name = `v${1000 - part.name.charCodeAt(0)}`;
  return { Bool: bool, Int: int, Real: real }[part.sort](name);
}

function commuted(part: Expression): Expression {
  if (part.op === 'and' || part.op === 'or' || part.op === 'iff')
    return new Connective(part.op, part.args.toReversed());
  if (part.op === '+' || part.op === '*') return new Operation(part.op, part.args.toReversed());
  return part.op === 'compare' ? new Comparison(part.args[1], mirror(part.relation), part.args[0]) : part;
}

function scaled(part: Expression, dice: Dice): Expression {
  if (part.op !== 'compare') return part;
  const factor = dice.pick(['3', '-1', '-1/7', '1e-40', '1e40']);
  const [left, right] = part.args.map((side) => side.mul(factor));
  return new Comparison(left, factor.startsWith('-') ? mirror(part.relation) : part.relation, right);
}
