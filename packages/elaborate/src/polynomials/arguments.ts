/** Removes variables from the arguments of functions, where polynomials cannot: the third angle of a triangle, say. */
import { Fraction, replace, summandsOf, termsBelow, type Term } from '@ksmt/check/kernel';
import { isOpaque } from '../functions/normaliser.js';
import { comparisonOf } from '../proof/comparison.js';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Refuter } from '../prover.js';

const below = (roots: readonly Term[]): Term[] => termsBelow(roots, (term) => !isOpaque(term));

/** The prover, on the hypotheses with a value for each such variable that an equation defines. Without one it is not asked. */
export function substituting(prover: Refuter, isDone = false): Refuter {
  return (bench, hypotheses, limit) => {
    const { terms } = bench;
    const inArguments = new Set(below(below(hypotheses).filter((term) => term.kind === 'function' && !isOpaque(term))));
    for (const equation of hypotheses) {
      const comparison = comparisonOf(equation);
      if (comparison?.relation !== '=') continue;
      const summands = summandsOf(comparison.form).map(([, part]) => part);
      const buried = new Set(below(summands.flatMap(({ args }) => args)));
      const variable = summands.findLast((part) => isOpaque(part) && inArguments.has(part) && !buried.has(part));
      if (!variable) continue;
      const [factor] = summandsOf(comparison.form).find(([, part]) => part === variable)!;
      const gap = terms.sub(comparison.form, terms.number(comparison.limit));
      const value = terms.sub(variable, terms.scale(Fraction.ONE.div(factor), gap));
      const images = hypotheses.map((hypothesis) => replace(terms, hypothesis, new Map([[variable, value]])));
      const step = substituting(prover, true)(
        bench,
        [...new Set(images)].filter((image) => image !== terms.true),
        limit,
      );
      const rewrites = hypotheses.flatMap((hypothesis, i): Step[] => {
        const clause = [terms.not(hypothesis), terms.not(equation), images[i]];
        return images[i] === hypothesis ? [] : [{ clause, rule: 'rewrite', hints: [hypothesis, [variable, value]] }];
      });
      return (
        step &&
        resolve(
          terms,
          hypotheses.map((hypothesis) => terms.not(hypothesis)),
          [step, ...rewrites],
        )
      );
    }
    return isDone ? prover(bench, hypotheses, limit) : undefined;
  };
}
