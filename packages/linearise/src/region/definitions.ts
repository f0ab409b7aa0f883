/**
 * Variables that an equation defines. If c·y + rest = 0 and y does not occur in the rest, then y is -rest/c at every
 * solution. Reading it so takes a dimension from the box and an equation, which no box ever satisfies, from the system.
 */
import { boundOf, childrenOf, rangesOf, solveFor } from '@ksmt/terms';
import type { Constraint, Graph, Meter, Node, Summand, SumNode, VariableNode } from '@ksmt/terms';

/** How many nodes one equation's search for cycles may visit, which keeps long chains linear. */
const MAX_VISITS = 2000;

export interface Inlining {
  readonly definitions: Map<VariableNode, Node>;
  /** The constraints that did not become definitions. */
  readonly rest: Constraint[];
}

export function inlineDefinitions(graph: Graph, constraints: readonly Constraint[], meter: Meter): Inlining {
  const boundCounts = new Map<Node | undefined, number>();
  for (const variable of constraints.map((constraint) => boundOf(constraint)?.variable))
    boundCounts.set(variable, (boundCounts.get(variable) ?? 0) + 1);
  // A variable with bounds makes the better side of a box.
  const byBounds = (a: Summand, b: Summand): number =>
    (boundCounts.get(a.node) ?? 0) - (boundCounts.get(b.node) ?? 0) || b.node.id - a.node.id;

  const definitions = pinnedVariables(graph, constraints);
  const rest = constraints.filter((constraint) => {
    const { term, relation } = constraint;
    if (relation !== '=' || term.kind !== 'sum' || boundOf(constraint)) return true;
    const [chosen] = definable(term, definitions, meter).sort(byBounds);
    if (chosen?.node.kind !== 'variable') return true;
    definitions.set(chosen.node, solveFor(graph, chosen, term));
    return false;
  });
  return { definitions, rest };
}

/** The summands that are free real variables on which no other summand depends. */
function definable(sum: SumNode, definitions: ReadonlyMap<VariableNode, Node>, meter: Meter): Summand[] {
  const free = sum.summands.filter(({ node }) => node.kind === 'variable' && !node.integer && !definitions.has(node));
  if (free.length === 0) return free;
  const below = (node: Node): readonly Node[] => {
    const definition = node.kind === 'variable' ? definitions.get(node) : undefined;
    return definition ? [definition] : childrenOf(node);
  };
  const reached = new Set(sum.summands.flatMap(({ node }) => below(node)));
  for (const node of reached) {
    if (reached.size > MAX_VISITS) break;
    for (const child of below(node)) reached.add(child);
  }
  meter.spend(reached.size / 4);
  return reached.size > MAX_VISITS ? [] : free.filter(({ node }) => !reached.has(node));
}

/** The variables that have one number for both a lower and an upper bound. The bounds stay among the constraints. */
function pinnedVariables(graph: Graph, constraints: readonly Constraint[]): Map<VariableNode, Node> {
  const pinned = new Map<VariableNode, Node>();
  for (const [node, { lower, upper }] of rangesOf(constraints)) {
    if (node.kind === 'variable' && lower && upper?.value.equals(lower.value))
      pinned.set(node, graph.constant(lower.value));
  }
  return pinned;
}
