/**
 * The order of the variables decides the cost of a covering, by orders of magnitude. Brown's heuristic (2004) projects
 * first the variable of least degree, then the one in the fewest terms. No heuristic is always right, so each further
 * attempt takes another.
 */
import { coefficientsIn, countTerms, totalDegree } from '@ksmt/algebra';
import { ZERO } from '../claim.js';
import type { Entry } from './system.js';

interface Weight {
  degree: number;
  degreeSum: number;
  termDegree: number;
  terms: number;
}

/** The variables of the entries, in the order in which they get values: the reverse of the order of projection. */
export function variableOrder(entries: readonly Entry[], attempt: number): number[] {
  const weights = new Map<number, Weight>();
  for (const { alternatives, degrees } of entries) {
    for (const [variable, degree] of degrees) {
      const weight = weights.get(variable) ?? { degree: 0, degreeSum: 0, termDegree: 0, terms: 0 };
      weights.set(variable, weight);
      if (degrees.size === 1 && degree === 1) continue;
      // A variable with an equation of its own has few values, so it goes first.
      const isFixed = degrees.size === 1 && alternatives.every(({ signs }) => signs === ZERO);
      weight.degree = Math.max(weight.degree, isFixed ? 1000 : degrees.size > 1 ? degree : 1);
      weight.degreeSum += degree;
      for (const { polynomial } of alternatives) {
        coefficientsIn(polynomial, variable).forEach((coefficient, i) => {
          if (i === 0 || coefficient === 0n) return;
          weight.termDegree = Math.max(weight.termDegree, i + totalDegree(coefficient));
          weight.terms += countTerms(coefficient);
        });
      }
    }
  }
  const rank = ([variable, { degree, degreeSum, termDegree, terms }]: [number, Weight]): number =>
    [(degree * 1e3 + termDegree) * 1e4 + terms, degreeSum * 1e4 + terms, -variable][attempt % 3];
  return [...weights].sort((a, b) => rank(b) - rank(a)).map(([variable]) => variable);
}
