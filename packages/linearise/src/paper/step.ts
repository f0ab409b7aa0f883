/**
 * What Algorithms 1 and 2 share. Neither "P is false at α" nor "P_δ is true at α" can be decided alone, but one
 * approximation within δ/4 always shows one of them: if it misses the constraint by more than δ/2, P is false, and
 * otherwise P_δ is true.
 */
import { ExactRealError, type Dyadic } from '@ksmt/exact-real';
import { negate, Rational, signSatisfies, type Relation } from '@ksmt/linear';
import { meets, variablesOf, type Constraint, type Evidence, type Lemma, type Problem } from '@ksmt/terms';
import { outsideBall, powerOfTwo } from './ball.js';

/** A linearisation; or the constraint holds within δ; or its term is not shown to be defined at the point. */
export type Outcome = Lemma | 'delta-true' | 'undefined';

/** One of the two algorithms, for a positive δ: a linearisation, or the paper's None. */
export type Algorithm = (delta: Rational) => Lemma | undefined;

/** The plain calculus tries an ever smaller δ, down to 2^-MAX_PLAIN_BITS. */
const MAX_PLAIN_BITS = 4096;

/** The least p ≥ 0 with 2^-p ≤ δ/4. */
export function precisionFor(delta: Rational): number {
  let precision = Math.max(0, delta.denominator.toString(2).length - delta.numerator.toString(2).length);
  while (powerOfTwo(2 - precision).compare(delta) > 0) precision++;
  return precision;
}

/** Whether y ⋄ 0 is false for every y within `margin` of the approximation. */
export function failsBy(approximation: Dyadic, relation: Relation, margin: Rational): boolean {
  const { numerator, denominator } = approximation.toFraction();
  const value = Rational.of(numerator, denominator);
  const [lowest, highest] = [value.sub(margin).sign(), value.add(margin).sign()];
  return [-1, 0, 1].every((sign) => sign < lowest || sign > highest || !signSatisfies(sign, relation));
}

/** Runs an algorithm at a point where the term is defined, for any δ ≥ 0. */
export function step(constraint: Constraint, problem: Problem, algorithm: Algorithm, evidence: Evidence): Outcome {
  try {
    if (!problem.delta.isZero()) return algorithm(problem.delta) ?? 'delta-true';
    const lemma = isClearlyFalse(constraint, problem) ? refineUntilFalse(algorithm) : undefined;
    if (lemma) return lemma;
  } catch (error) {
    if (!(error instanceof ExactRealError)) throw error;
  }
  return settleExactly(constraint, problem, evidence);
}

export function isDefined({ term }: Constraint, { point, meter }: Problem): boolean {
  return !term.partial || meets([{ term, relation: '!=' }], point, Rational.ONE, meter);
}

function isFalse({ term, relation }: Constraint, { point, meter }: Problem): boolean {
  return meets([{ term, relation: negate(relation) }], point, Rational.ZERO, meter);
}

/** False, and not merely for being zero, so that it is false on some ball. */
function isClearlyFalse(constraint: Constraint, problem: Problem): boolean {
  return isFalse(constraint, problem) && isFalse({ term: constraint.term, relation: '=' }, problem);
}

function refineUntilFalse(algorithm: Algorithm): Lemma | undefined {
  for (let bits = 1; bits <= MAX_PLAIN_BITS; bits += 1 + (bits >> 2)) {
    const lemma = algorithm(powerOfTwo(-bits));
    if (lemma) return lemma;
  }
  return undefined;
}

/** Where no ball can be found (δ = 0 and the term is zero, or atan2 jumps), the point alone is excluded. */
function settleExactly(constraint: Constraint, problem: Problem, evidence: Evidence): Outcome {
  const { point, delta, meter } = problem;
  if (meets([constraint], point, delta, meter)) return 'delta-true';
  if (!isFalse(constraint, problem)) return delta.isZero() ? 'delta-true' : 'undefined';
  const conclusion = outsideBall(variablesOf([constraint.term]), Rational.ZERO, problem);
  return { premises: [constraint], conclusion, evidence };
}
