/**
 * Formulas that are false by construction, so that `sat` is always wrong. Many miss by nothing, or by 1e-30, which no
 * check of a model to 1e-20 can notice: they test the proofs that a solution exists.
 */
import { abs, and, asin, atan, atan2, cos, cosh, exp, floor, int, log, max, min, mod, num, or, pi } from '@ksmt/core';
import { quotient, real, sin, sinh, sqrt, tan, tanh, type Formula, type Term } from '@ksmt/core';
import type { Dice } from './dice.js';
import type { Planted } from './planted.js';

export interface Contradiction {
  readonly formula: Formula;
  /** Even its δ-weakening is false, for any δ ≤ 0.001. */
  readonly robust: boolean;
}

const square = (x: Term): Term => x.mul(x);
const [u, v] = [real('u'), real('v')];
const [m, n] = [int('m'), int('n')];

/** Each is at most zero wherever it is defined. */
const NEVER_POSITIVE: readonly ((s: Term, t: Term) => Term)[] = [
  (s, t) => s.mul(t).mul(2).sub(square(s)).sub(square(t)),
  (s, t) =>
    square(s.add(t))
      .sub(square(s.sub(t)))
      .sub(s.mul(t).mul(4)),
  (s, t) => abs(s.add(t)).sub(abs(s)).sub(abs(t)),
  (s, t) => min(s, t).sub(max(s, t)),
  (s, t) => sqrt(s).mul(sqrt(t)).mul(2).sub(s).sub(t),
  (s, t) => abs(atan2(s, t)).sub(pi()),
  (s, t) => sin(s).mul(cos(t)).sub(1),
  (s) => square(s).neg(),
  (s) =>
    square(sin(s))
      .add(square(cos(s)))
      .sub(1),
  (s) => abs(sin(s)).sub(abs(s)),
  (s) => s.add(1).sub(exp(s)),
  (s) => log(s).sub(s).add(1),
  (s) => num(1).sub(cosh(s)),
  (s) =>
    square(sinh(s))
      .sub(square(cosh(s)))
      .add(1),
  (s) => square(tanh(s)).sub(1),
  (s) => atan(s).mul(2).sub(pi()),
  (s) => asin(s).mul(-2).sub(pi()),
  (s) => tan(s).mul(cos(s)).sub(sin(s)),
  (s) => s.pow('1/3').neg(),
  (s) => floor(square(s)).sub(square(s)),
];

/** False for reasons of domain, integrality or congruence, which no δ softens. */
const NEVER_TRUE: readonly ((s: Term, t: Term) => Formula)[] = [
  (s, t) => and(u.lt(0), or(square(sqrt(u)).eq(s), sqrt(u).mul(0).le(t), exp(log(u)).ne(t))),
  (s) => and(u.le(0), log(u).sub(log(u)).lt(square(s).add(1))),
  (s) => and(u.gt(1), sin(asin(u)).le(s).not()),
  (s) => and(u.between(0, 0), or(u.pow(-1).mul(u).ge(s), atan2(u, u).ne(s))),
  (s) => and(u.between('-0.9', '-0.1'), u.pow(u).ne(s)),
  (s) => and(u.eq(v), n.eq(0), u.div(n).gt(v.div(0).add(square(s)).add(1))),
  (s) => and(n.ne(0), or(mod(floor(s), n).lt(-1), mod(m, n).gt(abs(n)))),
  () => and(m.eq(n), quotient(m, 0).ne(quotient(n, 0))),
  () => m.mul(6).add(n.mul(9)).eq(4),
];

/** Equations whose roots are irrational or absent, where a proof of existence is tempting. */
const NEAR_MISSES: readonly ((s: Term) => Formula)[] = [
  () => and(square(u).eq(2), square(u).ne(2)),
  () => and(square(u).eq(2), u.mul(square(u)).eq(u.mul(2).add('1e-30'))),
  () => and(square(u).eq(2), n.eq(square(u).add(u.mul('1e-60')))),
  () => and(square(u).eq(2), v.eq(u.mul('1e-60').add(1)), v.mul(v).eq(1)),
  (s) => square(s.sub(u)).add('1e-90').eq(0),
  (s) => abs(sin(u).sub(s)).add('1e-90').le(0),
  () => and(square(u).eq(2), u.between(0, '1.414213562373095048801688724209698')),
  () => and(square(u).add(square(v)).eq(1), u.mul(v).gt('1/2')),
  () => square(m).eq(square(n).mul(2)).and(n.between(1, 30)),
  () => and(u.between(1, 2), num(1).div(square(u).sub(2)).mul('1e-30').eq(0)),
  () => and(u.between(1, 2), tan(u).mul('1e-30').eq(0)),
  (s) => atan2(sin(s), -1).mul('1e-30').eq(0),
  (s) => exp(s).eq(0),
  (s) => tanh(s).ge(1),
];

export function contradict({ garden }: Planted, dice: Dice): Contradiction {
  const [s, t] = [garden.takeTerm(dice), garden.takeTerm(dice)];
  const kind = dice.next();
  if (kind < 0.2) return { formula: dice.pick(NEVER_TRUE)(s, t), robust: true };
  if (kind < 0.35) return { formula: dice.pick(NEAR_MISSES)(s), robust: false };
  if (kind < 0.55) {
    const claim = garden.takeFormula(dice);
    return {
      formula: dice.pick([claim.and(claim.not()), claim.xor(claim), s.lt(t).and(s.sub(t).ge(0))]),
      robust: false,
    };
  }
  const term = dice.pick(NEVER_POSITIVE)(s, t);
  if (kind < 0.7) return { formula: term.ge('0.01'), robust: true };
  return { formula: dice.pick([term.gt(0), term.eq('1e-30'), term.le(0).not()]), robust: false };
}
