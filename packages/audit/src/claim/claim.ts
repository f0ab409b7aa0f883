/**
 * A lemma holds exactly when its premises and the negations of its conclusion have no common solution. A claim is that
 * conjunction, laid out as steps that each follow their operands. Every step has a value everywhere: outside its domain
 * it is 0, unless a premise needs it, and then the points outside are no solutions.
 */
import { negate, type Relation } from '@ksmt/linear';
import { childrenOf, nodesBelow, type Lemma, type Meter, type Node, type VariableNode } from '@ksmt/terms';
import { findDefinitions } from './definitions.js';

export interface Step {
  readonly node: Node;
  /** The steps of the node's children. */
  readonly operands: readonly number[];
  /** Whether solutions must lie in the node's domain. */
  readonly defined: boolean;
}

export interface Condition {
  readonly step: number;
  readonly relation: Relation;
}

export interface Claim {
  readonly steps: readonly Step[];
  readonly conditions: readonly Condition[];
  /** How many variables are free. They are the first steps. */
  readonly dimension: number;
  /** The step of each variable, also of those that an equation defines. */
  readonly variables: ReadonlyMap<VariableNode, number>;
}

export function claimOf({ premises, conclusion }: Pick<Lemma, 'premises' | 'conclusion'>, meter: Meter): Claim {
  const constraints = [...premises, ...conclusion.map(({ term, relation }) => ({ term, relation: negate(relation) }))];
  const needed = new Set(nodesBelow(premises.map(({ term }) => term)));
  const { definitions, remaining } = findDefinitions(constraints, meter);
  const below = nodesBelow(constraints.map(({ term }) => term));
  const variables = below.filter((node) => node.kind === 'variable');
  const free = variables.filter((variable) => !definitions.has(variable));
  const order = operandsFirst([...free, ...variables, ...remaining.map(({ term }) => term)], definitions);
  const positions = new Map(order.map((node, position) => [node, position]));
  const stepOf = (node: Node): number => positions.get(node) as number;
  meter.spend(2 * order.length);
  return {
    steps: order.map((original) => {
      const node = definitions.get(original) ?? original;
      return { node, operands: childrenOf(node).map(stepOf), defined: needed.has(original) };
    }),
    conditions: remaining.map(({ term, relation }) => ({ step: stepOf(term), relation })),
    dimension: free.length,
    variables: new Map(variables.map((variable) => [variable, stepOf(variable)])),
  };
}

function operandsFirst(roots: readonly Node[], definitions: ReadonlyMap<Node, Node>): Node[] {
  const done = new Set<Node>();
  const pending = roots.toReversed();
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    const missing = childrenOf(definitions.get(node) ?? node).filter((child) => !done.has(child));
    for (const child of missing) pending.push(child);
    if (missing.length > 0) continue;
    done.add(node);
    pending.pop();
  }
  return [...done];
}
