/**
 * An equation a·x + rest = 0, where the rest does not depend on the real variable x, defines x. Reading x as -rest / a
 * leaves a dimension less to search, and an equation less that a counterexample would have to hit exactly.
 */
import { Rational } from '@ksmt/linear';
import { childrenOf, type Constraint, type Meter, type Node, type SumNode } from '@ksmt/terms';

export interface Definitions {
  /** These sums are not in the graph: the audit neither changes it nor relies on its simplifier. */
  readonly definitions: ReadonlyMap<Node, SumNode>;
  readonly remaining: readonly Constraint[];
}

export function findDefinitions(constraints: readonly Constraint[], meter: Meter): Definitions {
  const definitions = new Map<Node, SumNode>();
  const remaining = constraints.filter(({ term, relation }) => {
    const solved = relation === '=' ? solve(term, definitions, meter) : undefined;
    if (solved) definitions.set(...solved);
    return !solved;
  });
  return { definitions, remaining };
}

function solve(term: Node, definitions: ReadonlyMap<Node, Node>, meter: Meter): [Node, SumNode] | undefined {
  const summands = term.kind === 'sum' ? term.summands : [{ coefficient: Rational.ONE, node: term }];
  const isFree = (node: Node): boolean => node.kind === 'variable' && !definitions.has(node);
  const reached = new Set(summands.map(({ node }) => node).filter((node) => !isFree(node)));
  for (const node of reached) for (const child of childrenOf(definitions.get(node) ?? node)) reached.add(child);
  meter.spend(reached.size / 4);
  const pivot = summands.findLast(({ node }) => isFree(node) && !node.integer && !reached.has(node));
  if (!pivot) return undefined;
  const factor = pivot.coefficient.inverse().neg();
  const rest = summands.filter((summand) => summand !== pivot);
  return [
    pivot.node,
    {
      kind: 'sum',
      id: pivot.node.id,
      linear: term.linear,
      partial: term.partial,
      integer: false,
      constant: term.kind === 'sum' ? term.constant.mul(factor) : Rational.ZERO,
      summands: rest.map(({ coefficient, node }) => ({ coefficient: coefficient.mul(factor), node })),
    },
  ];
}
