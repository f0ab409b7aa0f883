/**
 * An equation in which a variable is a summand, and occurs nowhere else, gives that variable's value. Computing it
 * instead of searching for it removes one unknown and one equation, and spares the search from guessing its scale.
 */
import { isolatedSummands, variablesOf } from '@ksmt/terms';
import type { Constraint, Node, SumNode, VariableNode } from '@ksmt/terms';
import type { Definitions } from './tape.js';

/** The sum that equals one summand's node where the whole is zero. */
function solveFor(node: Node, { constant, summands }: SumNode): Pick<SumNode, 'constant' | 'summands'> {
  const factor = summands
    .filter((summand) => summand.node === node)[0]
    .coefficient.inverse()
    .neg();
  return {
    constant: constant.mul(factor),
    summands: summands
      .filter((summand) => summand.node !== node)
      .map((summand) => ({ coefficient: summand.coefficient.mul(factor), node: summand.node })),
  };
}

/** Picks definitions greedily, the variable of least `reluctance` in each equation, and returns the other constraints. */
export function findDefinitions(
  constraints: readonly Constraint[],
  reluctance: (variable: VariableNode) => number,
): { definitions: Definitions; rest: Constraint[] } {
  const definitions = new Map<VariableNode, ReturnType<typeof solveFor>>();
  const uses = new Map<VariableNode, VariableNode[]>();
  const rest = constraints.filter(({ term, relation }) => {
    if (relation !== '=' || term.kind !== 'sum') return true;
    const candidates = isolatedSummands(term).flatMap(({ node }) =>
      node.integer || definitions.has(node) ? [] : node,
    );
    if (candidates.length === 0) return true;
    const variables = variablesOf([term]);
    const reached = new Set(variables.flatMap((variable) => uses.get(variable) ?? []));
    for (const variable of reached) for (const used of uses.get(variable) ?? []) reached.add(used);
    const acyclic = candidates.filter((variable) => !reached.has(variable));
    if (acyclic.length === 0) return true;
    const chosen = acyclic.reduce((best, variable) => (reluctance(variable) <= reluctance(best) ? variable : best));
    definitions.set(chosen, solveFor(chosen, term));
    uses.set(
      chosen,
      variables.filter((variable) => variable !== chosen),
    );
    return false;
  });
  return { definitions, rest };
}
