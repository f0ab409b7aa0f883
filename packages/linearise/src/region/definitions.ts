/**
 * Variables that an equation defines. If c·y + rest = 0 and y does not occur in the rest, then y is -rest/c at every
 * solution. Reading it so takes a dimension from the box and an equation, which no box ever satisfies, from the system.
 */
import {
  childrenOf,
  type Constraint,
  type Graph,
  type Meter,
  type Node,
  type Summand,
  type SumNode,
  type VariableNode,
} from '@ksmt/terms';

/** How many nodes one equation's search for cycles may visit, which keeps long chains linear. */
const MAX_VISITS = 2000;

export interface Inlining {
  readonly definitions: Map<VariableNode, Node>;
  /** The constraints that did not become definitions. */
  readonly rest: Constraint[];
}

/** The variable that a constraint is a bound or an excluded value of, if it is no more than that. */
export function boundedVariable({ term }: Constraint): VariableNode | undefined {
  const node = term.kind === 'sum' && term.summands.length === 1 ? term.summands[0].node : term;
  return node.kind === 'variable' ? node : undefined;
}

export function inlineDefinitions(graph: Graph, constraints: readonly Constraint[], meter: Meter): Inlining {
  const boundCounts = new Map<Node | undefined, number>();
  for (const variable of constraints.map(boundedVariable))
    boundCounts.set(variable, (boundCounts.get(variable) ?? 0) + 1);
  // A variable with bounds makes the better side of a box.
  const byBounds = (a: Summand, b: Summand): number =>
    (boundCounts.get(a.node) ?? 0) - (boundCounts.get(b.node) ?? 0) || b.node.id - a.node.id;

  const definitions = new Map<VariableNode, Node>();
  const rest = constraints.filter((constraint) => {
    const { term, relation } = constraint;
    if (relation !== '=' || term.kind !== 'sum' || boundedVariable(constraint)) return true;
    const [chosen] = definable(term, definitions, meter).sort(byBounds);
    if (chosen?.node.kind !== 'variable') return true;
    const others = graph.sum(
      term.summands.filter((summand) => summand !== chosen),
      term.constant,
    );
    definitions.set(chosen.node, graph.scale(chosen.coefficient.inverse().neg(), others));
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
