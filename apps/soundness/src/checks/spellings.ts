/** Two spellings of one chosen value: of a division by zero, of a function outside its domain, of an uninterpreted one. */
import { abs, asin, floor, int, ite, log, max, num, real, Solver, sqrt, type Formula, type Term } from '@ksmt/core';
import { Operation } from '@ksmt/terms';
import type { Dice } from '../generate/dice.js';
import { F } from '../generate/functions.js';
import { Wrong, type Trial } from './trial.js';

/** A term that has the whole value, once the facts hold. */
function spell(dice: Dice, value: number, facts: Formula[], depth = 2): Term {
  const inner = (other: number): Term => spell(dice, other, facts, depth - 1);
  const pinned = (): Term => {
    const variable = dice.pick([real, int])(`v${facts.length}`);
    facts.push(dice.pick([variable.eq(value), variable.between(value, value), variable.mul(2).eq(2 * value)]));
    return variable;
  };
  const other = dice.between(1, 3);
  const compound = [
    (): Term => inner(value + other).sub(inner(other)),
    (): Term => inner(value * other).div(other),
    (): Term => inner(value).mul(inner(1)),
    (): Term => floor(inner(value).add('1/2')),
    (): Term => max(inner(value), value - other),
    (): Term => abs(inner(-other)).add(value - other),
    (): Term => ite(inner(other).gt(0), inner(value), 9),
  ];
  return dice.pick(depth > 0 && dice.chance(0.5) ? compound : [pinned, (): Term => num(value)])();
}

export function checkSpellings(trial: Trial): void {
  const { dice } = trial;
  const facts: Formula[] = [];
  const op = dice.pick(['/', 'div', 'mod', 'mod', 'other'] as const);
  const other = dice.pick([sqrt, log, asin, F, (x: Term): Term => x.pow('1/2')]);
  const chosenAt = (value: number): Term => {
    const argument = spell(dice, value, facts);
    return op === 'other'
      ? other(argument)
      : new Operation(op, [argument, spell(dice, 0, facts)], dice.pick(['Real', undefined]));
  };
  const at = dice.between(-5, -2);
  const [first, second, elsewhere] = [at, at, at - 1].map(chosenAt);
  const value = [first, second].every(({ sort }) => sort === 'Real') ? num('7/2') : num(3);
  const isPossible = dice.chance(0.5);
  const claim = isPossible
    ? first.eq(value).and(second.eq(value), elsewhere.eq(5))
    : first.sub(second).ge(1).or(second.sub(first).ge(1));
  const solver = new Solver({ ...trial.options, partial: op === 'other' ? 'unspecified' : 'undefined' });
  if (dice.chance(0.5)) {
    // What was withdrawn must leave no trace, not even of its sort.
    solver.push();
    const detour = [chosenAt(at).eq(1), ...facts];
    solver.assert(...detour);
    trial.check(solver, detour);
    solver.pop();
    trial.status = undefined;
  }
  solver.assert(...facts, claim);
  const { status } = trial.check(solver, [...facts, claim]);
  if (status === (isPossible ? 'unsat' : 'sat'))
    throw new Wrong(`${status}, but equal arguments give one value, which is free`);
}
