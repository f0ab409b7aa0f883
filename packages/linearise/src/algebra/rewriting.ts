/** Rewrites claims from the leaves upwards, and adds to each the premises of the steps that touched it. */
import { childrenOf, constantOf, nodesBelow, type Node } from '@ksmt/terms';
import { signsOfNumber, type Claim, type Reason } from './claim.js';
import type { Workspace } from './workspace.js';

/**
 * Gives a term that, under the premises passed to `rely`, is defined and equal to the node wherever that is defined.
 * `image` gives the results for the nodes below. Undefined means the same operation on them.
 */
export type Rule = (node: Node, image: (child: Node) => Node, rely: (why: Reason) => void) => Node | undefined;

/** Claims that have become plainly true are dropped. */
export function rewrite(space: Workspace, claims: readonly Claim[], rule: Rule): Claim[] {
  const images = new Map<Node, Node>();
  const reasons = new Map<Node, Reason>();
  const image = (node: Node): Node => images.get(node)!;
  for (const node of nodesBelow(claims.map(({ term }) => term))) {
    const children = childrenOf(node);
    let why = children.reduce((total, child) => total | reasons.get(child)!, 0n);
    images.set(node, rule(node, image, (premises) => (why |= premises)) ?? space.graph.rebuild(node, image));
    reasons.set(node, why);
    space.effort.spend(image(node) === node ? 0.5 : 2 + children.length);
  }
  return claims
    .map(({ term, signs, why }) => ({ term: image(term), signs, why: why | reasons.get(term)! }))
    .filter((claim) => !isPlainlyTrue(claim));
}

/** The claims with a term in the variable's place, where `why` is what makes the two equal. */
export function replace(space: Workspace, claims: readonly Claim[], variable: Node, value: Node, why: Reason): Claim[] {
  return rewrite(space, claims, (node, _, rely) => {
    if (node !== variable) return undefined;
    rely(why);
    return value;
  });
}

function isPlainlyTrue({ term, signs }: Claim): boolean {
  const value = constantOf(term);
  return value !== undefined && (signs & signsOfNumber(value.sign())) !== 0;
}
