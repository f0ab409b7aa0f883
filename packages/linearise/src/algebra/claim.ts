/**
 * What the exact methods pass around. A relation to zero is a set of signs, so that two statements on one term merge
 * by intersection, and each statement carries the premises that it was derived from.
 */
import type { Signs } from '@ksmt/algebra';
import { nodesBelow, childrenOf, type Node } from '@ksmt/terms';

export { ANY_SIGN, NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, ZERO, type Signs } from '@ksmt/algebra';
export { addSigns, mirrorSigns, multiplySigns, powerSigns } from '@ksmt/algebra';
export { relationOfSigns, signsOfNumber, signsOfRelation } from '@ksmt/algebra';

/** A set of premises: bit i stands for the problem's i-th constraint. */
export type Reason = bigint;

/** Wherever the premises hold, the term is defined and has one of the signs. */
export interface Claim {
  readonly term: Node;
  readonly signs: Signs;
  readonly why: Reason;
}

/** Every node of the claims, children first, with premises under which it is defined. */
export function definedNodes(claims: readonly Claim[]): Map<Node, Reason> {
  const nodes = nodesBelow(claims.map(({ term }) => term));
  const reasons = new Map(nodes.map((node) => [node, 0n]));
  for (const { term, why } of claims) if (term.partial) reasons.set(term, why);
  for (const node of nodes.reverse()) {
    if (!node.partial) continue;
    for (const child of childrenOf(node)) {
      if (child.partial && !reasons.get(child)) reasons.set(child, reasons.get(node)!);
    }
  }
  return reasons;
}
