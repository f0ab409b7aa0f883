/**
 * Which terms must vanish at the solution near an estimate, and in what form. Newton's method and the existence tests
 * need simple roots, so an equation is replaced by a regular one that implies it where one is in sight: x·y = 0 by a
 * factor, x² + y² = 0 by both bases, and a polynomial in one variable by its square-free part.
 */
import {
  complete,
  derivative,
  eliminant,
  factorise,
  gcd,
  hasFewZeros,
  indeterminate,
  leadingInteger,
  type Polynomial,
} from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { constantOf, factorsOf, Fractions, variablesOf, type Constraint, type Node } from '@ksmt/terms';
import { System } from '../numeric/system.js';
import { zeroMakers } from '../proof/consequences.js';
import { highestDegree, isPolynomial } from './degree.js';
import type { Setting } from './reduction.js';

/** Doubles place a root of order k only within ε^(1/k). */
const NEAR_ROOT = 1e-2;
/** Equations are separated only if the product of their degrees, which bounds the number of their zeros, is at most this. */
const MOST_ZEROS = 32;

/** The inequalities and disequalities whose boundary passes through the estimate. */
export function tightConstraints(setting: Setting): Constraint[] {
  const others = setting.constraints.filter(({ relation }) => relation !== '=');
  const distances = distancesTo(
    others.map(({ term }) => term),
    setting,
  );
  return others.filter((_, i) => distances[i] < 1e-10);
}

/** The term that vanishes just inside a strict inequality, far nearer to its boundary than doubles can tell. */
export function justInside({ term, relation }: Constraint, { graph }: Setting): Node {
  return graph.scale(Rational.ONE, term, Rational.of(relation === '<' ? 1n : -1n, 10n ** 90n));
}

export function regularise(equation: Node, setting: Setting): Node[] {
  const parts =
    equation.kind === 'sum' && isSumOfSquares(equation) ? equation.summands.map(({ node }) => node) : [equation];
  return parts.map((part) => {
    const makers = part.linear ? [] : zeroMakers(part).filter((maker) => !constantOf(maker));
    if (makers.length === 0) return part;
    const distances = distancesTo(makers, setting);
    const nearest = Math.min(1e-6, Math.max(1e-12, 2 * Math.min(...distances)));
    return makers.findLast((_, i) => distances[i] <= nearest) ?? part;
  });
}

/**
 * For polynomials in one variable: a square-free factor of their common divisor that has a root near the estimate. Of
 * several, the one of the highest multiplicity, since that is the root that doubles place worst.
 */
export function simpleRootOf(equations: readonly Node[], setting: Setting): Node | undefined {
  const { graph, meter } = setting;
  if (variablesOf(equations).length !== 1 || !isPolynomial(equations) || highestDegree(equations) > 64)
    return undefined;
  const fractions = new Fractions(graph, meter);
  const monic = (p: Polynomial): Node => graph.scale(Rational.of(1n, leadingInteger(p) || 1n), fractions.termOf(p));
  const distanceTo = (p: Polynomial): number => distancesTo([monic(p)], setting)[0];
  const tops = equations.map((equation) => fractions.of(equation).top);
  if (tops.length === 1 && distanceTo(derivative(tops[0], 0)) > NEAR_ROOT) return undefined;
  const divisor = tops.reduce((p, q) => gcd(fractions.ring, p, q));
  const powers = factorise(fractions.ring, divisor).sort((a, b) => b.exponent - a.exponent);
  const near = powers.find(({ base }) => distanceTo(base) < NEAR_ROOT);
  return near && monic(near.base);
}

/**
 * For polynomials with finitely many common zeros: one equation for each variable, which all those zeros meet. Each can
 * be made regular, even where the curves only touch.
 */
export function separate(equations: readonly Node[], { graph, meter }: Setting): Node[] | undefined {
  const variables = variablesOf(equations);
  if (variables.length < 2 || equations.length < variables.length || !isPolynomial(equations)) return undefined;
  const degrees = equations.map((equation) => highestDegree([equation])).sort((a, b) => a - b);
  if (degrees.slice(0, variables.length).reduce((a, b) => a * b) > MOST_ZEROS) return undefined;
  const fractions = new Fractions(graph, meter);
  const { ring, atoms } = fractions;
  const basis = complete(
    ring,
    equations.map((equation) => fractions.of(equation).top),
  );
  if (!hasFewZeros(ring, basis, atoms.keys())) return undefined;
  const separated = atoms.map((_, place) => {
    const roots = eliminant(ring, indeterminate(place), basis);
    return roots === undefined ? undefined : fractions.termOf(ring.rename(roots, [place]));
  });
  return separated.every((equation) => equation !== undefined) ? separated : undefined;
}

function isSumOfSquares({ constant, summands }: Node & { kind: 'sum' }): boolean {
  const sign = summands.at(0)?.coefficient.sign();
  const isSquare = (node: Node): boolean => factorsOf(node).every(({ exponent }) => exponent % 2 === 0);
  return constant.isZero() && summands.every(({ coefficient, node }) => coefficient.sign() === sign && isSquare(node));
}

/** First-order distances from the estimate to the terms' zeros, relative to the size of the variables. */
function distancesTo(terms: readonly Node[], { estimate, meter }: Setting): number[] {
  const system = System.ofTerms(terms, meter);
  const { starts, columns, entries } = system.jacobian;
  const x = system.vectorOf(estimate);
  system.evaluate(x);
  system.differentiate();
  return terms.map((_, row) => {
    let reach = Number.MIN_VALUE;
    for (let k = starts[row]; k < starts[row + 1]; k++)
      reach += Math.abs(entries[k]) * (Math.abs(x[columns[k]]) + 1e-3);
    return Math.max(0, Math.abs(system.values[row]) - system.noise[row]) / reach;
  });
}
