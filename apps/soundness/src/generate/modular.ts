/** Remainders, quotients and powers of integer polynomials, as they are at a point, which may be too large to be guessed. */
import { int, mod, num, quotient, Rational, type Formula, type Term } from '@ksmt/core';
import { Dice } from './dice.js';
import type { Recipe } from './recipe.js';

type Valued = readonly [term: Term, value: bigint];

const whole = (value: bigint): Term => num(Rational.of(value));

export function plantModular({ seed, steps }: Recipe): Formula[] {
  const dice = new Dice(seed);
  const reach = dice.pick([4, 4, 8, 8, 60, 100_000]);
  const unknowns = ['a', 'b', 'c'].map((name): Valued => [int(name), BigInt(dice.between(-reach / 2, reach))]);
  const signs = unknowns.map(([term, value]) => (value > 0n ? term.gt(0) : term.le(0)));
  const truths = steps.slice(0, 4).map((step) => truthAbout(unknowns, new Dice(step)));
  return [...signs.filter(() => dice.chance(0.8)), ...truths];
}

function truthAbout(unknowns: readonly Valued[], dice: Dice): Formula {
  const constant = (least: number, most: number): Valued => {
    const value = BigInt(dice.between(least, most));
    return [whole(value), value];
  };
  const polynomial = (depth: number): Valued => {
    if (depth === 0) return dice.chance(0.8) ? dice.pick(unknowns) : constant(-9, 9);
    const [[s, u], [t, v]] = [polynomial(depth - 1), polynomial(dice.below(depth))];
    return dice.pick<Valued>([
      [s.mul(t), u * v],
      [s.mul(t), u * v],
      [s.add(t), u + v],
      [s.sub(t), u - v],
    ]);
  };
  const [divisor, n] = dice.chance(0.5) ? constant(2, 16) : polynomial(dice.below(2));
  const division = (): Valued => {
    const [term, value] = polynomial(dice.below(3));
    const size = n < 0n ? -n : n;
    if (size === 0n || dice.chance(0.15)) return [term, value];
    const remainder = ((value % size) + size) % size;
    return dice.chance(0.8) ? [mod(term, divisor), remainder] : [quotient(term, divisor), (value - remainder) / n];
  };
  const [x, k] = dice.pick(unknowns);
  if (k >= 0n && k < 100n && dice.chance(0.3)) {
    const [[base, b], degree] = [constant(2, 5), dice.between(1, 6)];
    return compare([base.pow(x), b ** k], [x.pow(degree), k ** BigInt(degree)], dice);
  }
  const left = division();
  return compare(left, dice.chance(0.5) ? division() : [whole(left[1]), left[1]], dice);
}

function compare([s, u]: Valued, [t, v]: Valued, dice: Dice): Formula {
  return u === v ? s.eq(t) : dice.pick([s.ne(t), u < v ? s.lt(t) : s.gt(t), s.sub(t).eq(whole(u - v))]);
}
