/** Proves the tangents exp t ≥ 1 + t that the solver chose, as polynomials in the logarithms and exponentials of t. */
import type { Term, Terms } from '@ksmt/check/kernel';
import { axiom, congruence } from '../functions/axioms.js';
import { applies } from '../functions/simplification.js';
import { refuteByCases } from '../linear/cases.js';
import type { Step } from '../proof/step.js';
import type { Bench } from '../prover.js';
import { refuteByPolynomials } from './index.js';

/** exp t, as a quotient of two products. A factor is an `exp` or a `pow`, or a `log` that stands for its argument. */
export type Tangent = readonly [top: readonly Term[], bottom: readonly Term[]];

/** Lemmas that give exp(logarithm) = value. */
interface Power {
  readonly logarithm: Term;
  readonly value: Term;
  readonly lemmas: readonly Step[];
}

export function refuteByTangents(
  bench: Bench,
  hypotheses: readonly Term[],
  limit: number,
  tangents: readonly Tangent[],
): Step | undefined {
  const { terms } = bench;
  const close = (facts: readonly Term[]): Step | undefined => refuteByPolynomials(bench, facts, limit);
  const exponentials = new Set(tangents.flat(2).filter((term) => applies(term, 'exp')));
  const lemmas = Array.from(exponentials, ({ args }) => axiom(terms, 'exp-range', args[0]));
  for (const tangent of tangents) {
    const [top, bottom] = tangent.map((factors) => productOf(terms, factors));
    const [u, v] = [top.logarithm, bottom.logarithm];
    const line = terms.mul(bottom.value, terms.add(terms.number(1), terms.sub(u, v)));
    const laws = [axiom(terms, 'exp-tangent', u, v), congruence(terms, terms.apply('exp', u), terms.apply('exp', v))];
    const lemma = refuteByCases(bench, [...hypotheses, terms.compare(top.value, '<', line)], limit, {
      lemmas: [...top.lemmas, ...bottom.lemmas, ...laws],
      close,
      guesses: 1,
    });
    if (!lemma) return undefined;
    lemmas.push(lemma);
  }
  return refuteByCases(bench, hypotheses, limit, { lemmas, close });
}

function productOf(terms: Terms, factors: readonly Term[]): Power {
  const zero = terms.number(0);
  if (factors.length === 0)
    return { logarithm: zero, value: terms.number(1), lemmas: [axiom(terms, 'exp-times', zero, zero)] };
  return factors
    .map((factor) => powerOf(terms, factor))
    .reduce((a, b) => ({
      logarithm: terms.add(a.logarithm, b.logarithm),
      value: terms.mul(a.value, b.value),
      lemmas: [...a.lemmas, ...b.lemmas, axiom(terms, 'exp-add', a.logarithm, b.logarithm)],
    }));
}

function powerOf(terms: Terms, term: Term): Power {
  const [x, y] = term.args;
  if (applies(term, 'log')) return { logarithm: term, value: x, lemmas: [axiom(terms, 'exp-log', x)] };
  if (applies(term, 'exp')) return { logarithm: x, value: term, lemmas: [] };
  const logarithm = terms.mul(y, terms.apply('log', x));
  return { logarithm, value: term, lemmas: [axiom(terms, 'pow', x, y), axiom(terms, 'exp-range', logarithm)] };
}
