/** Writes down the identities that `refuteBySquares` finds. */
import {
  ANY_SIGN,
  isConstant,
  NEGATIVE,
  NON_ZERO,
  POSITIVE,
  refuteBySquares,
  relationOfSigns,
  ZERO,
} from '@ksmt/algebra';
import { scale, type Polynomial, type Premise, type Refutation } from '@ksmt/algebra';
import type { Step } from '../proof/step.js';
import { free, power, type Fact, type Reasoner } from './reasoner.js';

/** `excess` is how far the degree of an identity may exceed that of the facts. */
export function refuteByIdentities(
  reasoner: Reasoner,
  facts: readonly Fact[],
  excess: number,
  speculative: readonly Fact[] = [],
): Step | undefined {
  const turned = [...facts, ...speculative].map((fact) => upright(reasoner, fact));
  const premises = turned.map(({ polynomial, signs }, i) => ({
    polynomial,
    relation: relationOfSigns(signs) as Premise['relation'],
    speculative: i >= facts.length,
  }));
  const search = refuteBySquares(reasoner.ring, premises, excess);
  let next = search.next();
  while (!next.done) next = search.next();
  return next.value && transcribe(reasoner, next.value, new Map(turned.map((fact) => [fact.polynomial, fact])));
}

function upright(reasoner: Reasoner, fact: Fact): Fact {
  if (!(fact.signs & NEGATIVE) || fact.signs & POSITIVE) return fact;
  return reasoner.infer(scale(fact.polynomial, -1n), (unknown) => [
    { multiplier: 1n, factors: [fact] },
    { multiplier: 1n, factors: [unknown] },
  ]);
}

/** A refutation names each polynomial by the very object that it was given. */
function transcribe(reasoner: Reasoner, { products, cases }: Refutation, facts: ReadonlyMap<Polynomial, Fact>): Step {
  const factOf = (p: Polynomial): Fact => (!isConstant(p) && facts.get(p)) || free(p);
  const [first, ...others] = cases;
  if (!first) {
    return reasoner.absurd(
      products.map(({ multiplier, factors, root }) => ({
        multiplier,
        factors: [
          ...factors.map(({ polynomial }) => factOf(polynomial)),
          ...(root === 1n ? [] : power(factOf(root), 2)),
        ],
      })),
    );
  }
  const fact = facts.get(first.polynomial) ?? { polynomial: first.polynomial, signs: ANY_SIGN };
  return reasoner.cases(fact, [NON_ZERO, ZERO], (side) => {
    const refutation = side.signs === ZERO ? first.refutation : { products, cases: others };
    return transcribe(reasoner, refutation, new Map(facts).set(first.polynomial, side));
  })!;
}
