/**
 * Which terms must vanish at the solution near an estimate, and in what form. Newton's method and the existence tests
 * need simple roots, so an equation is replaced by a regular one that implies it where one is in sight: x·y = 0 by a
 * factor, x² + y² = 0 by both bases, and a polynomial in one variable by its square-free part.
 */
import { Rational } from '@ksmt/linear';
import { differentiate, constantOf, variablesOf, type Constraint, type Node } from '@ksmt/terms';
import { System } from '../numeric/system.js';
import { zeroMakers } from '../proof/consequences.js';
import { factorsOf, Polynomials } from '../proof/polynomials.js';
import { highestDegree, isPolynomial } from './degree.js';
import type { Setting } from './reduction.js';

/** Doubles place a root of order k only within ε^(1/k). */
const NEAR_ROOT = 1e-2;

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
 * For polynomials in one variable: a common divisor that has their root near the estimate as a simple root. A multiple
 * root is shared with the derivative, so taking the common divisor with that lowers its order by one.
 */
export function simpleRootOf(equations: readonly Node[], setting: Setting): Node | undefined {
  const { graph, meter } = setting;
  const variables = variablesOf(equations);
  if (variables.length !== 1 || !isPolynomial(equations) || highestDegree(equations) > 64) return undefined;
  const slopeOf = (term: Node): Node | undefined => differentiate(graph, [term], meter).gradients[0].get(variables[0]);
  const isSimple =
    equations.length === 1 && distancesTo([slopeOf(equations[0]) ?? equations[0]], setting)[0] > NEAR_ROOT;
  if (isSimple) return undefined;
  const polynomials = new Polynomials(graph, meter);
  let divisor: Node | undefined = graph.constant(Rational.ZERO);
  for (const equation of equations) divisor &&= polynomials.commonDivisor(polynomials.expand(equation), divisor);
  let simplest: Node | undefined;
  while (divisor && !constantOf(divisor) && distancesTo([divisor], setting)[0] < NEAR_ROOT) {
    simplest = divisor;
    const derivative: Node | undefined = slopeOf(divisor);
    divisor = derivative && polynomials.commonDivisor(divisor, polynomials.expand(derivative));
    if (divisor === simplest) break;
  }
  return simplest;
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
