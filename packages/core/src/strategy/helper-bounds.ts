/**
 * A helper variable, such as v in v = x² for an `ite`, has no bounds of its own, and balls alone would follow it to
 * infinity. Two things keep it near the values that define it, so that a run on bounded variables still ends: its
 * definition is linearised before the constraints that use it, and there the ball is stretched to a half-line in v.
 */
import { signSatisfies } from '@ksmt/linear';
import { encloseAt, isolatedSummands, variablesOf } from '@ksmt/terms';
import type { Constraint, Lemma, Node, Problem, Summand } from '@ksmt/terms';

/** By their newest helper, and among those with the same one, the constraints that are linear in it first. */
export function definitionsFirst(constraints: readonly Constraint[], helpers: ReadonlySet<Node>): Constraint[] {
  const ranked = constraints.map((constraint) => {
    const newest = variablesOf([constraint.term]).findLast((variable) => helpers.has(variable));
    const isLinear = linearHelpers(constraint.term, helpers).some(({ node }) => node === newest);
    return { constraint, rank: newest ? 2 * newest.id + Number(!isLinear) : -1 };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ constraint }) => constraint);
}

/**
 * The lemma says that the constraint is false on a ball, where its term is therefore of one sign. Moving a helper that is
 * a mere summand so that the term grows in size keeps the constraint false, so that side of the ball can go.
 */
export function stretched(
  lemma: Lemma,
  { term, relation }: Constraint,
  helpers: ReadonlySet<Node>,
  problem: Problem,
): Lemma {
  const summands = linearHelpers(term, helpers);
  const [value] = summands.length > 0 ? encloseAt([term], problem.point, 128, problem.meter) : [];
  const sign = value && value.lower.sign() === value.upper.sign() ? value.lower.sign() : 0;
  if (sign === 0 || signSatisfies(sign, relation)) return lemma;
  const isOuterSide = (side: Constraint): boolean => {
    const [variable] = variablesOf([side.term]);
    const outward = sign * (summands.find(({ node }) => node === variable)?.coefficient.sign() ?? 0);
    return outward !== 0 && side.relation === (outward > 0 ? '>=' : '<=');
  };
  return { ...lemma, conclusion: lemma.conclusion.filter((side) => !isOuterSide(side)) };
}

/** The helpers that occur in the term only as summands. */
function linearHelpers(term: Node, helpers: ReadonlySet<Node>): Summand[] {
  return isolatedSummands(term).filter(({ node }) => helpers.has(node));
}
