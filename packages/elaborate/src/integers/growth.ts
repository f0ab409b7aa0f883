/**
 * Proves that a power b^(ax + c) outgrows xᵈ from some x = K on. It is bⁿ·yᵈ, with n = aK + c and y = b^(a(x - K)/d), and the
 * tangent of exp gives K·y ≥ x as soon as a·K·log b ≥ d. The rest is about polynomials.
 */
import { factorsOf, Fraction, summandsOf, termsBelow, valueOf, type Term } from '@ksmt/check/kernel';
import { axiom, congruence } from '../functions/axioms.js';
import { applies } from '../functions/simplification.js';
import { refuteByCases } from '../linear/cases.js';
import { refuteByPolynomials } from '../polynomials/index.js';
import { comparisonOf } from '../proof/comparison.js';
import type { Step } from '../proof/step.js';
import type { Refuter } from '../prover.js';
import { Propagation } from '../ranges/propagation.js';

const BITS = 64;

export const refuteByGrowth: Refuter = (bench, hypotheses, limit) => {
  const { terms } = bench;
  const below = termsBelow(hypotheses);
  const [base, exponent] = below.find((term) => applies(term, 'pow') && valueOf(term.args[0]))?.args ?? [];
  if (!exponent || summandsOf(exponent).length !== 1) return undefined;
  const [[rate, x]] = summandsOf(exponent);
  const start = hypotheses.map(comparisonOf).find((each) => each?.form === x && each.relation === '>=')?.limit;
  if (!start || start.sign() <= 0 || rate.sign() <= 0) return undefined;
  const degree = Math.max(1, ...below.flatMap((term) => factorsOf(term).flatMap(([of, n]) => (of === x ? [n] : []))));
  const [zero, one, d, least] = [terms.number(0), terms.number(1), terms.number(degree), terms.number(start)];
  const rise = terms.scale(rate, terms.sub(x, least));
  const [n, w] = [terms.sub(exponent, rise), terms.scale(Fraction.of(1n, BigInt(degree)), rise)];
  if (valueOf(n)?.denominator !== 1n || valueOf(n)?.sign() === -1) return undefined;
  const [y, logarithm] = [terms.apply('pow', base, w), terms.apply('log', base)];
  const u = terms.mul(w, logarithm);

  const close = (facts: readonly Term[]): Step | undefined => refuteByPolynomials(bench, facts, limit);
  const isSlow = terms.compare(terms.scale(rate.mul(start), logarithm), '<', d);
  const steep = new Propagation(bench, [isSlow], BITS).run(limit);
  const tangent = [axiom(terms, 'pow', base, w), axiom(terms, 'exp-line', u), axiom(terms, 'exp-times', zero, zero)];
  tangent.push(congruence(terms, terms.apply('exp', u), terms.apply('exp', zero)));
  const denial = [terms.compare(x, '>=', least), terms.compare(terms.mul(least, y), '<', x)];
  const line = steep && refuteByCases(bench, denial, limit, { lemmas: [steep, ...tangent], close, guesses: 2 });
  const laws = [
    axiom(terms, 'pow-add', base, rise, n),
    axiom(terms, 'pow-times', base, w, d),
    axiom(terms, 'pow-one', base),
  ];
  laws.push(...(n === zero ? [axiom(terms, 'pow-add', base, one, zero)] : [axiom(terms, 'pow-times', base, one, n)]));
  return line && refuteByCases(bench, hypotheses, limit, { lemmas: [line, ...laws], close });
};
