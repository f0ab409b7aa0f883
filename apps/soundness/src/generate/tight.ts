/** Terms that are nowhere negative and somewhere zero: the gaps of the inequalities that mathematicians bring first. */
import { cos, exp, log, num, pi, Rational, real, sqrt, sum, type Formula, type Term } from '@ksmt/core';
import type { Dice } from './dice.js';

export interface Tight {
  /** They hold at a point where the gap is zero. */
  readonly conditions: readonly Formula[];
  readonly gap: Term;
}

const [x, y, z] = ['x', 'y', 'z'].map(real);
const odd = (dice: Dice): Term => num(Rational.of(dice.between(1, 96), 97));

const KINDS: readonly ((dice: Dice) => Tight)[] = [
  (dice) => {
    const offsets = [x, y, z].map((variable) => variable.sub(odd(dice)));
    const [a, b, c, d] = [0, 1, 2, 3].map(() => sum(offsets.map((offset) => offset.mul(dice.between(-2, 2)))));
    return { conditions: [c.ge(0), d.ge(0)], gap: a.pow(2).add(b.pow(2)).sub(a.mul(b)).add(c.mul(d)) };
  },
  (dice) => {
    const length = (a: Term, b: Term): Term => sqrt(a.pow(2).add(b.pow(2)));
    const w = odd(dice);
    return {
      conditions: [x.gt(odd(dice))],
      gap: length(x, y)
        .add(length(z, w))
        .sub(length(x.add(z), y.add(w))),
    };
  },
  (dice) => {
    const divergence = (p: Term, q: Term): Term => p.mul(log(p.div(q)));
    const q = dice.chance(0.5) ? y : odd(dice);
    const conditions = [x.gt(0), x.lt(1), y.gt(0), y.lt(1)];
    return { conditions, gap: divergence(x, q).add(divergence(num(1).sub(x), num(1).sub(q))) };
  },
  (dice) => {
    const t = x.mul(odd(dice));
    return { conditions: [x.gt(0)], gap: t.mul(log(t)).add(exp(-1)) };
  },
  (dice) => {
    const w = odd(dice);
    const mean = (a: Term, b: Term): Term => a.mul(w).add(b.mul(num(1).sub(w)));
    return { conditions: [x.gt(0), y.gt(0)], gap: log(mean(x, y)).sub(mean(log(x), log(y))) };
  },
  () => ({
    conditions: [x.gt(0), y.gt(0), z.gt(0), sum([x, y, z]).eq(pi())],
    gap: num('3/2').sub(sum([x, y, z].map((angle) => cos(angle)))),
  }),
];

export function drawTight(dice: Dice): Tight {
  return dice.pick(KINDS)(dice);
}
