/** The integrator and the solver, on fields whose solution is known. */
import { and, or, Rational, real, type Formula, type Term } from '@ksmt/core';
import { defineFlow } from '@ksmt/flows';
import { Field, integrate } from '@ksmt/ode';
import { print } from '@ksmt/smtlib';
import type { Span } from '@ksmt/terms';
import type { Dice } from '../generate/dice.js';
import { fraction, plantField, type PlantedField } from '../generate/fields.js';
import { Wrong, type Trial } from './trial.js';

/** A flow costs more than a formula. */
const PATIENCE = 12;

const gapOf = (dice: Dice): Rational => Rational.parse(dice.pick(['0', '0', '1e-12', '1e-6', '0.01', '0.3']));
const durationOf = (dice: Dice): Rational => Rational.of(dice.between(0, 12), 10);
const startOf = (dice: Dice): Rational[] => Array.from({ length: dice.between(2, 4) }, () => fraction(dice, 1));

function fieldOf(trial: Trial, name: string, state: readonly Rational[]): PlantedField {
  const field = plantField(trial.dice, state, trial.dice.between(0, 2));
  const equations = field.equations.map(([variable, rate]) => `(= d/dt[${variable.name}] ${print(rate as Term)})`);
  trial.notes.push(`(define-ode ${name} (${equations.join(' ')}))`);
  return field;
}

/** The planted value is often on an edge of its bounds, so that any loss shows. */
function around(dice: Dice, term: Term, value: Rational): Formula {
  return term.between(value.sub(gapOf(dice)), value.add(gapOf(dice)));
}

/** Each enclosure holds the planted solution, also at a tolerance where the remainders are most of its width. */
export function checkEnclosure(trial: Trial): void {
  const { dice } = trial;
  const [start, duration] = [startOf(dice), durationOf(dice)];
  const { equations, at } = fieldOf(trial, 'flow', start);
  const spanOf = (value: Rational): Span => [value.sub(gapOf(dice)).roundDown(), value.add(gapOf(dice)).roundUp()];
  const box = start.map((value): Span => (dice.chance(0.5) ? spanOf(value) : [value.roundDown(), value.roundUp()]));
  const tolerance = dice.pick([0.1, 1e-3, 1e-8, 1e-17]);
  const time: Span = [duration.roundDown(), duration.roundUp()];
  const { end, tube, reached } = integrate(new Field(equations), box, time, { tolerance, maxSteps: 60 });
  trial.notes.push(`from ${JSON.stringify(box)} for ${duration.toString()} at the tolerance ${tolerance}`);
  const holds = (spans: readonly Span[], elapsed: Rational): boolean =>
    at(start[start.length - 1].add(elapsed)).every(
      (x, i) => spans[i][0] <= x.roundDown() && x.roundUp() <= spans[i][1],
    );
  if (end && !holds(end, duration)) throw new Wrong('the end leaves out the planted solution');
  if (!holds(tube, Rational.fromNumber(reached * dice.next())))
    throw new Wrong('the tube leaves out the planted solution');
}

/** A hybrid system with a planted run: each step has the right flow and a decoy, with bounds and invariants that the run meets. */
export function checkTrajectory(trial: Trial): void {
  const { dice } = trial;
  let state = startOf(dice);
  let start = state.map((_, i) => real(`x${i}_0`));
  const formulas = start.map((variable, i) => around(dice, variable, state[i]));
  for (let step = 1, steps = dice.between(1, 3); step <= steps; step++) {
    const [field, other] = ['flow', 'decoy'].map((name) => fieldOf(trial, `${name}_${step}`, state));
    const [flow, decoy] = [defineFlow(`flow_${step}`, field.equations), defineFlow(`decoy_${step}`, other.equations)];
    const [from, time, duration] = [state[state.length - 1], durationOf(dice), real(`time_${step}`)];
    const end = state.map((_, i) => real(`x${i}_${step}`));
    const watched = dice.below(state.length - 1);
    const [least, most] = field.range(watched, from, from.add(time));
    const invariant = flow.always(end[watched].between(least.sub(gapOf(dice)), most.add(gapOf(dice))));
    const right = and(flow.integral({ start, duration, end }), ...(dice.chance(0.5) ? [invariant] : []));
    formulas.push(dice.chance(0.3) ? or(decoy.integral({ start, duration, end }), right) : right);
    formulas.push(dice.chance(0.7) ? around(dice, duration, time) : duration.le(2));
    [start, state] = [end, field.at(from.add(time))];
    for (const [i, variable] of end.entries()) if (dice.chance(0.4)) formulas.push(around(dice, variable, state[i]));
  }
  trial.patience = PATIENCE;
  if (trial.solve(formulas).status === 'unsat') throw new Wrong('unsat, but a trajectory was planted');
}

/** From its very start, the planted solution just misses a goal, or just breaks an invariant. */
export function checkNearMiss(trial: Trial): void {
  const { dice } = trial;
  const [start, duration] = [startOf(dice), durationOf(dice)];
  const field = fieldOf(trial, 'flow', start);
  const flow = defineFlow('flow', field.equations);
  const [from, end] = [start[start.length - 1], start.map((_, i) => real(`x${i}_t`))];
  const [watched, gap] = [dice.below(start.length - 1), gapOf(dice)];
  const [least, most] = field.range(watched, from, from.add(duration));
  const demand = dice.pick([
    end[watched].gt(field.at(from.add(duration))[watched].add(gap)),
    flow.always(end[watched].lt(most.sub(gap))),
    flow.always(end[watched].gt(least.add(gap))),
  ]);
  trial.patience = PATIENCE;
  const { status } = trial.solve([flow.integral({ start, duration, end }), demand]);
  if (status === 'sat' || (status === 'delta-sat' && gap.toNumber() >= 0.01))
    throw new Wrong(`${status}, but the only trajectory misses by ${gap.toString()}`);
}
