/** Reads claims as polynomials in their atoms, and looks for a sum of products and squares that refutes them. */
import { NEGATIVE, premisesOf, refuteBySquares, scale, type Premise } from '@ksmt/algebra';
import { asSum, constantOf, factorsOf, type Node, type Task } from '@ksmt/terms';
import { mirrorSigns, multiplySigns, NON_ZERO, POSITIVE, relationOfSigns, type Claim, type Reason } from '../claim.js';
import { definitionsOf } from '../functions/axioms.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOfSigns, signsOfRange } from '../ranges/range.js';
import { Decision } from '../systems/decide.js';
import type { Workspace } from '../workspace.js';

/** How far the degree of an identity may exceed that of the claims. */
const EXCESS = 2;

/** A claim whose reason has a free bit is speculative: one of many, few of which will help. */
export function* refuteByIdentities(
  space: Workspace,
  claims: readonly Claim[],
  ranges: Ranges,
): Task<never, Reason | undefined> {
  const decision = new Decision(space, ranges);
  const cleared = claims.map((claim) => withoutDenominators(space, claim, ranges));
  const squared = cleared.map((claim) => withoutSurd(space, claim, ranges));
  const conflict = yield* decision.eliminate(squared, definitionsOf(space, claims, ranges));
  if (conflict !== undefined) return conflict;
  const premises = decision.system.facts().map(({ polynomial, signs, why }) => {
    const isTurned = (signs & NON_ZERO) === NEGATIVE;
    return {
      polynomial: isTurned ? scale(polynomial, -1n) : polynomial,
      relation: relationOfSigns(isTurned ? mirrorSigns(signs) : signs) as Premise['relation'],
      speculative: why >= space.firstFreeReason,
      why,
    };
  });
  const refutation = yield* refuteBySquares(space.ring, premises, EXCESS);
  return refutation && premisesOf(refutation, premises).reduce((all, { why }) => all | why, 0n);
}

/** Multiplies by the denominators whose signs are known. They are easier to see before they are multiplied out. */
function withoutDenominators({ graph }: Workspace, claim: Claim, ranges: Ranges): Claim {
  const { constant, summands } = asSum(claim.term);
  const exponents = new Map<Node, number>();
  let { signs, why } = claim;
  for (const { node, exponent } of summands.flatMap((summand) => factorsOf(summand.node))) {
    if (-exponent > (exponents.get(node) ?? 0) && [POSITIVE, NEGATIVE].includes(signsOfRange(ranges.of(node))))
      exponents.set(node, -exponent);
  }
  for (const [node, exponent] of exponents) {
    why |= reasonOfSigns(ranges.of(node));
    if (exponent % 2 === 1 && signsOfRange(ranges.of(node)) === NEGATIVE) signs = mirrorSigns(signs);
  }
  const multiplier = graph.product(Array.from(exponents, ([node, exponent]) => ({ node, exponent })));
  const parts = summands.map(({ coefficient, node }) => ({ coefficient, node: graph.mul(node, multiplier) }));
  return { term: graph.sum([...parts, { coefficient: constant, node: multiplier }]), signs, why };
}

/**
 * An identity with rational coefficients holds for both signs of a root such as √3, and the claim need not. So a + b, where b
 * has the root, is multiplied by a - b, if that has a known sign.
 */
function withoutSurd({ graph }: Workspace, claim: Claim, ranges: Ranges): Claim {
  const { term, signs, why } = claim;
  const isSurd = ({ node }: { node: Node }): boolean =>
    node.kind === 'apply' && node.name === 'sqrt' && constantOf(node.args[0]) !== undefined;
  const irrational = asSum(term).summands.filter(({ node }) => factorsOf(node).some(isSurd));
  const side = signs & NON_ZERO;
  if (irrational.length !== 1 || (side !== POSITIVE && side !== NEGATIVE)) return claim;
  const parts = [graph.sum(irrational), graph.sub(term, graph.sum(irrational))];
  const small = parts.find((part) => !(signsOfRange(ranges.of(part)) & side));
  if (!small) return claim;
  const squares = [graph.sub(term, small), small].map((part) => graph.power(part, 2));
  return {
    term: graph.sub(squares[0], squares[1]),
    signs: multiplySigns(signs, side),
    why: why | reasonOfSigns(ranges.of(small)),
  };
}
