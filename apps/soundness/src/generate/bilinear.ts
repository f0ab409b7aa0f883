/** Bilinear systems around a known solution, in the two shapes that have methods of their own. */
import { int, num, or, Rational, real, sum, type Formula, type Term } from '@ksmt/core';
import { Dice } from './dice.js';
import type { Recipe } from './recipe.js';

/** A term with its value at the solution. */
interface Valued {
  readonly term: Term;
  readonly value: Rational;
}

const constant = (value: Rational): Valued => ({ term: num(value), value });
const times = (a: Valued, b: Valued): Valued => ({ term: a.term.mul(b.term), value: a.value.mul(b.value) });
const total = (parts: readonly Valued[]): Valued => ({
  term: sum(parts.map(({ term }) => term)),
  value: parts.reduce((all, { value }) => all.add(value), Rational.ZERO),
});

/**
 * Parameters, and for each step a block of multipliers, as Farkas' lemma gives. Most constraints are tight at the solution,
 * so that a lemma which is strict where it should not be loses it. Some values are too odd to be guessed.
 */
export function plantTemplate({ seed, steps }: Recipe): Formula[] {
  const dice = new Dice(seed);
  const parameters = Array.from({ length: dice.between(2, 5) }, (_, i): Valued => {
    const value = Rational.of(dice.between(-6, 6), dice.pick([1, 1, 3]));
    return { term: (value.isInteger() && dice.chance(0.2) ? int : real)(`a${i}`), value };
  });
  const bounds = parameters.filter(() => dice.chance(0.4)).map((parameter) => truthAbout(parameter, dice));
  return [...bounds, ...steps.slice(0, 5).flatMap((step, i) => plantBlock(`m${i}`, parameters, new Dice(step)))];
}

function plantBlock(name: string, parameters: readonly Valued[], dice: Dice): Formula[] {
  const small = (): Valued => constant(Rational.of(dice.between(-3, 3)));
  const multipliers = Array.from({ length: dice.between(2, 4) }, (_, i) => ({
    term: real(`${name}_${i}`),
    value: Rational.parse(dice.pick(['0', '0', '1', '1', '2', '5/7', '11'])),
  }));
  const signs = multipliers.flatMap(({ term, value }) => [
    ...(dice.chance(0.95) ? [value.isZero() || dice.chance(0.7) ? term.ge(0) : term.gt(0)] : []),
    ...(dice.chance(0.1) ? [or(term.eq(value), term.eq(dice.between(0, 2)))] : []),
  ]);
  const entry = (): Valued => (dice.chance(0.3) ? small() : total([times(small(), dice.pick(parameters)), small()]));
  const row = (): Valued => total([...multipliers.map((each) => times(each, entry())), entry()]);
  const rows = Array.from({ length: dice.between(2, 4) }, () => {
    const truth = truthAbout(row(), dice);
    return dice.chance(0.3) ? or(truthAbout(row(), dice).not(), truth) : truth;
  });
  const some = total(multipliers);
  return [...signs, ...rows, ...(some.value.isZero() ? [] : [some.term.gt(0)])];
}

function truthAbout({ term, value }: Valued, dice: Dice): Formula {
  const [below, above] = [value.sub(Rational.of(1, 8)), value.add(Rational.of(1, 8))];
  return dice.pick([term.eq(value), term.eq(value), term.le(value), term.ge(value), term.lt(above), term.gt(below)]);
}

/** One body that meets many others, each at a time of its own. Small speeds make some of the meetings degenerate. */
export function plantMeetings({ seed, steps }: Recipe): Formula[] {
  const dice = new Dice(seed);
  const [declare, reach, speed] = [dice.pick([int, real]), dice.pick([3, 1e14]), dice.pick([2, 300])];
  const unknown = (name: string, most: number): Valued => ({
    term: declare(name),
    value: Rational.of(Math.round((2 * dice.next() - 1) * most)),
  });
  const axes = ['x', 'y', 'z'].slice(dice.below(2)).map((axis) => [unknown(axis, reach), unknown(`v${axis}`, speed)]);
  return steps.flatMap((step, i) => {
    const [own, time] = [new Dice(step), unknown(`t${i}`, reach)];
    const meetings = axes.map(([place, velocity]) => {
      const relative = total([velocity, constant(Rational.of(own.between(-speed, speed)))]);
      const { term, value } = total([place, times(time, relative)]);
      return own.chance(0.1) ? or(term.eq(value.add(Rational.ONE)), term.eq(value)) : term.eq(value);
    });
    return [...meetings, time.value.sign() < 0 ? time.term.lt(0) : time.term.ge(0)];
  });
}
