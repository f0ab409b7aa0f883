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
import type { Ring } from '@ksmt/algebra';
import { free, power, type Fact, type Proof } from './facts.js';
import { absurd, byCases, infer } from './reasoner.js';

/** `excess` is how far the degree of an identity may exceed that of the facts. */
export function refuteByIdentities(
  ring: Ring,
  facts: readonly Fact[],
  excess: number,
  speculative: readonly Fact[] = [],
): Proof | undefined {
  const turned = [...facts, ...speculative].map((fact) => upright(fact));
  const premises = turned.map(({ polynomial, signs }, i) => ({
    polynomial,
    relation: relationOfSigns(signs) as Premise['relation'],
    speculative: i >= facts.length,
  }));
  const search = refuteBySquares(ring, premises, excess);
  let next = search.next();
  while (!next.done) next = search.next();
  return next.value && transcribe(next.value, new Map(turned.map((fact) => [fact.polynomial, fact])));
}

function upright(fact: Fact): Fact {
  if (!(fact.signs & NEGATIVE) || fact.signs & POSITIVE) return fact;
  return infer(scale(fact.polynomial, -1n), (unknown) => [
    { multiplier: 1n, factors: [fact] },
    { multiplier: 1n, factors: [unknown] },
  ]);
}

/** A refutation names each polynomial by the very object that it was given. */
function transcribe({ products, cases }: Refutation, facts: ReadonlyMap<Polynomial, Fact>): Proof {
  const factOf = (p: Polynomial): Fact => (!isConstant(p) && facts.get(p)) || free(p);
  const [first, ...others] = cases;
  if (!first) {
    return absurd(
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
  return byCases(fact, [NON_ZERO, ZERO], (side) => {
    const refutation = side.signs === ZERO ? first.refutation : { products, cases: others };
    return transcribe(refutation, new Map(facts).set(first.polynomial, side));
  })!;
}
