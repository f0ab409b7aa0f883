/**
 * Fields with a planted solution. For any curve γ and any term g, the curve solves x′ = γ′(s) + g(x, s) - g(γ(s), s), where
 * s is a clock. With parabolas for γ, each point of the solution is rational, however wild g is.
 */
import { abs, atan, cos, exp, ite, log, max, min, num, Rational, real, sin, sqrt, tanh } from '@ksmt/core';
import type { Term } from '@ksmt/core';
import type { Equation } from '@ksmt/ode';
import type { Dice } from './dice.js';

export interface PlantedField {
  /** The clock is last. */
  readonly equations: readonly Equation[];
  /** The solution when the clock shows that time. */
  readonly at: (time: Rational) => Rational[];
  /** The least and the greatest value of a variable between two times. */
  readonly range: (position: number, from: Rational, to: Rational) => [Rational, Rational];
}

type Shape = (a: Term, b: Term) => Term;

/** Each is defined everywhere. */
const SHAPES: readonly Shape[] = [
  (a, b) => a.mul(b),
  (a, b) => a.sub(b),
  (a, b) => a.add(b).div(2),
  (a, b) => a.div(b.pow(2).add(1)),
  (a) => a.pow(3).div(-4),
  (a) => sin(a),
  (a) => cos(a.mul(2)),
  (a) => exp(a.div(4)),
  (a) => tanh(a),
  (a) => atan(a),
  (a) => log(a.pow(2).add(1)),
  (a) => sqrt(a.pow(2).add('1/4')),
  (a) => abs(a.sub('1/7')),
  (a, b) => max(a, b.add('1/7')),
  (a, b) => min(a, b.add('1/7')),
  (a, b) => ite(a.lt('1/7'), b, b.add(1)),
];

export const fraction = (dice: Dice, most: number): Rational => Rational.of(dice.between(-6 * most, 6 * most), 6);

/** The solution passes through `state` when the clock, its last entry, shows that. */
export function plantField(dice: Dice, state: readonly Rational[], depth: number): PlantedField {
  const [clock, since] = [real('s'), state[state.length - 1]];
  const variables = state.slice(1).map((_, i) => real(`x${i}`));
  const parabolas = variables.map((_, i) => ({ a: state[i], b: fraction(dice, 2), c: fraction(dice, 1) }));
  const elapsed = clock.sub(since);
  const curve = parabolas.map(({ a, b, c }) => elapsed.mul(c).add(b).mul(elapsed).add(a));
  const equations = variables.map((variable, i): Equation => {
    const g = termOf(dice, state.length, depth);
    const rate = elapsed.mul(parabolas[i].c).mul(2).add(parabolas[i].b);
    return [variable, rate.add(g([...variables, clock])).sub(g([...curve, clock]))];
  });
  const at = (time: Rational): Rational[] => {
    const t = time.sub(since);
    return [...parabolas.map(({ a, b, c }) => c.mul(t).add(b).mul(t).add(a)), time];
  };
  const range = (position: number, from: Rational, to: Rational): [Rational, Rational] => {
    const { b, c } = parabolas[position];
    const turn = c.isZero() ? from : since.sub(b.div(c.add(c)));
    const times = [from, to, ...(turn.compare(from) > 0 && turn.compare(to) < 0 ? [turn] : [])];
    const values = times.map((time) => at(time)[position]).sort((p, q) => p.compare(q));
    return [values[0], values[values.length - 1]];
  };
  return { equations: [...equations, [clock, num(1)]], at, range };
}

function termOf(dice: Dice, arity: number, depth: number): (args: readonly Term[]) => Term {
  if (depth === 0) {
    const position = dice.below(arity);
    return (args) => args[position];
  }
  const shape = dice.pick(SHAPES);
  const [a, b] = [termOf(dice, arity, depth - 1), termOf(dice, arity, dice.below(depth))];
  return (args) => shape(a(args), b(args));
}
