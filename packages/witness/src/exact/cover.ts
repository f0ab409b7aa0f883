/**
 * A cover is a set of variables whose values, once fixed, make every constraint linear (Berthold and Gleixner,
 * "Undercover", 2014). The rest is then a linear program, which the simplex solves exactly however degenerate it is.
 */
import { nodesBelow, variablesOf, type Node, type VariableNode } from '@ksmt/terms';
import { curvedVariables } from './pivots.js';

/** In each product it spares one factor at most, and prefers to fix the variables for which `isEasy` holds. */
export function findCover(terms: readonly Node[], isEasy: (variable: VariableNode) => boolean): VariableNode[] {
  const curved = curvedVariables(terms);
  const cover = new Set(variablesOf(terms).filter((variable) => variable.integer || curved.has(variable)));
  const products = nodesBelow(terms).flatMap((node) =>
    node.kind === 'product' ? [node.factors.map((factor) => variablesOf([factor.node]))] : [],
  );
  const uses = new Map<VariableNode, number>();
  for (const variable of products.flat(2)) uses.set(variable, (uses.get(variable) ?? 0) + 1);
  const costOf = (factor: VariableNode[]): number =>
    factor.reduce((total, x) => total + (cover.has(x) ? 0 : (isEasy(x) ? 0.01 : 1) / (uses.get(x) ?? 1)), 0);
  for (const factors of products) {
    const spared = factors.reduce((dearest, factor) => (costOf(factor) > costOf(dearest) ? factor : dearest));
    for (const factor of factors) if (factor !== spared) for (const variable of factor) cover.add(variable);
  }
  return [...cover];
}
