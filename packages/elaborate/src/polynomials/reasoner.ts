/** The ways to prove a fact: from an identity, and by cases. Most facts are never used, so their proofs wait. */
import { ANY_SIGN, isConstant, leadingInteger, mirrorSigns, NEGATIVE, NON_ZERO, normalise } from '@ksmt/algebra';
import { POSITIVE, ZERO, type Polynomial, type Signs } from '@ksmt/algebra';
import { exponentsOf, isStrict, signsOf, signsOfSum, type Fact, type Proof, type Summand } from './facts.js';

/** A fact whose negation leads to a contradiction. */
export function derive(polynomial: Polynomial, signs: Signs, refute: (negation: Fact) => Proof): Fact {
  let proof: Proof | undefined;
  const prove = (): Proof => {
    const negation = { polynomial, signs: ANY_SIGN ^ signs };
    const found = refute(negation);
    return { ...found, suppositions: new Set([...found.suppositions].filter((fact) => fact !== negation)) };
  };
  return { polynomial, signs, proof: () => (proof ??= prove()) };
}

/** What follows for a polynomial from an identity: summands that add up to zero. */
export function infer(polynomial: Polynomial, identity: (unknown: Fact) => Summand[]): Fact {
  const allows = (signs: Signs): boolean => (signsOfSum(identity({ polynomial, signs })) & ZERO) !== 0;
  const signs = [NEGATIVE, ZERO, POSITIVE].filter(allows).reduce((all, sign) => all | sign, 0);
  return derive(polynomial, signs, (negation) => absurd(identity(negation)));
}

/** The same fact on the polynomial in normal form, multiplied out. */
export function normalised(fact: Fact): Fact {
  const polynomial = normalise(fact.polynomial);
  if (isConstant(polynomial) || (polynomial === fact.polynomial && !fact.term)) return fact;
  const ratio = leadingInteger(fact.polynomial) / leadingInteger(polynomial);
  return derive(polynomial, ratio < 0n ? mirrorSigns(fact.signs) : fact.signs, (negation) =>
    absurd([
      { multiplier: -1n, factors: [fact] },
      { multiplier: ratio, factors: [negation] },
    ]),
  );
}

/** Both facts at once, for one polynomial in normal form. */
export function meet(a: Fact, b: Fact): Fact {
  const signs = a.signs & b.signs;
  if (signs === a.signs || signs === b.signs) return signs === a.signs ? a : b;
  return derive(a.polynomial, signs, (negation) => clash([a, b, negation]));
}

/** The facts are on one polynomial, and leave it no sign. */
export function clash(facts: readonly Fact[]): Proof {
  return { kind: 'clash', facts, suppositions: suppositionsOf(facts) };
}

/** The summands add up to zero, but the facts say that they do not. */
export function absurd(summands: readonly Summand[]): Proof {
  if (signsOfSum(summands) === NON_ZERO) {
    const { factors } = summands.find((summand) => signsOf(summand) === NON_ZERO)!;
    const [open] = [...exponentsOf(factors)].find(([{ signs }, n]) => signs === NON_ZERO && n % 2 === 1)!;
    const replaced = (side: Fact): Summand[] =>
      summands.map((each) => ({ ...each, factors: each.factors.map((fact) => (fact === open ? side : fact)) }));
    return byCases(open, [NEGATIVE, POSITIVE], (side) => absurd(replaced(side)))!;
  }
  const positive = summands.find((summand) => isStrict(signsOf(summand)));
  const needed = summands.flatMap((summand) => {
    const zero = summand.factors.find(({ signs }) => signs === ZERO);
    if (zero || summand === positive) return zero ?? summand.factors;
    return [...exponentsOf(summand.factors)].flatMap(([fact, exponent]) => (exponent % 2 === 1 ? fact : []));
  });
  const facts = [...new Set(needed)];
  return { kind: 'identity', summands, facts, suppositions: suppositionsOf(facts) };
}

/** Refutes each case of a fact. A refutation that does not use its case settles them all. */
export function byCases(
  fact: Fact,
  parts: readonly Signs[],
  refute: (supposition: Fact) => Proof | undefined,
): Proof | undefined {
  const cases: [Fact, Proof][] = [];
  for (const signs of parts.filter((part) => part & fact.signs)) {
    const supposition = { polynomial: fact.polynomial, term: fact.term, signs: signs & fact.signs };
    const proof = refute(supposition);
    if (!proof?.suppositions.has(supposition)) return proof;
    cases.push([supposition, proof]);
  }
  const facts = fact.signs === ANY_SIGN ? [] : [fact];
  const suppositions = suppositionsOf(facts);
  for (const [own, proof] of cases) for (const other of proof.suppositions) if (other !== own) suppositions.add(other);
  return { kind: 'cases', cases, facts, suppositions };
}

function suppositionsOf(facts: readonly Fact[]): Set<Fact> {
  return new Set(facts.flatMap((fact) => (fact.proof ? [...fact.proof().suppositions] : fact)));
}
