/**
 * A power b^(ax + c) with a rational base b > 1 and an integer x. It rises, and is rational at each integer. And it outgrows
 * every xᵈ: their quotient rises from x = d/(a·log b) on, so its value at an integer K beyond that bounds it from below.
 */
import { Rational } from '@ksmt/linear';
import { asSum, constantOf, factorsOf, type Node } from '@ksmt/terms';
import type { Round } from '../round.js';

const ABOVE_E = Rational.parse('2.7183');
const LONGEST_POWER = 4000;
const HIGHEST_DEGREE = 32;

/** `others` has the powers of x that are worth comparing with. */
export function cutPower(round: Round, power: Node, others: readonly Node[]): void {
  if (power.kind !== 'apply' || power.name !== 'pow' || !power.args[1].integer) return;
  const [base, { constant, summands }] = [constantOf(power.args[0]), asSum(power.args[1])];
  if (!base || base.compare(Rational.ONE) <= 0 || summands.length !== 1) return;
  const [{ coefficient, node: x }] = summands;
  const [rate, here] = [coefficient.toNumber(), round.values.of(x)?.floor().toNumber() ?? NaN];
  const isShort = (exponent: number): boolean => Math.abs(exponent) * base.bitLength() <= LONGEST_POWER;
  const cut = (rule: string, at: number, side: '<' | '>', degree: number): void => {
    const exponent = rate * at + constant.toNumber();
    if (!isShort(exponent) || !isShort(rate * at)) return;
    const [mark, rises] = [Rational.of(at), rate > 0 === (side === '<')];
    const bound = round.graph.scale(base.pow(exponent).div(mark.pow(degree)), round.graph.power(x, degree));
    const conclusion = { term: round.graph.sub(power, bound), relation: rises ? '>=' : '<=' } as const;
    round.meter.spend(20);
    round.addIfViolated({ rule, subjects: [], alternatives: [round.compare(x, side, mark), conclusion] });
  };
  cut('power', here, '<', 0);
  cut('power', here, '>', 0);
  for (const [{ exponent: degree }] of [x, ...others]
    .map(factorsOf)
    .filter((each) => each.length === 1 && each[0].node === x)) {
    let start = Math.ceil(degree / (rate * Math.log(base.toNumber())));
    if (start < 1 || degree < 1 || degree > HIGHEST_DEGREE || !isShort(rate * start)) continue;
    if (base.pow(rate * start).compare(ABOVE_E.pow(degree)) < 0) continue;
    cut('growth', start, '<', degree);
    while (2 * start <= here && isShort(4 * rate * start)) start *= 2;
    cut('growth', start, '<', degree);
  }
}
