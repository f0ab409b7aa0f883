/** Facts on the signs of polynomials, and proofs from them. */
import { addSigns, ANY_SIGN, isConstant, multiplySigns, NEGATIVE, POSITIVE, powerSigns } from '@ksmt/algebra';
import { signsOfNumber, ZERO, type Polynomial, type Signs } from '@ksmt/algebra';
import type { Term } from '@ksmt/check/kernel';

/** The polynomial has one of the signs. */
export interface Fact {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
  /** The polynomial as a hypothesis writes it. */
  readonly term?: Term;
  /** A refutation of its negation, made when it is first needed. A supposition has none. */
  readonly proof?: () => Proof;
}

/** multiplier·Π factors, where a fact stands for its polynomial. */
export interface Summand {
  readonly multiplier: Polynomial;
  readonly factors: readonly Fact[];
}

/** A contradiction among the facts. It rests on the suppositions, less those of its own cases. */
export type Proof = { readonly facts: readonly Fact[]; readonly suppositions: ReadonlySet<Fact> } & (
  | { readonly kind: 'identity'; readonly summands: readonly Summand[] }
  | { readonly kind: 'clash' }
  | { readonly kind: 'cases'; readonly cases: readonly (readonly [supposition: Fact, proof: Proof])[] }
);

export const isStrict = (signs: Signs): boolean => signs === POSITIVE || signs === NEGATIVE;

/** What is known of any polynomial. */
export function free(polynomial: Polynomial): Fact {
  return { polynomial, signs: isConstant(polynomial) ? signsOfNumber(polynomial) : ANY_SIGN };
}

export function power(fact: Fact, exponent: number): Fact[] {
  return new Array<Fact>(exponent).fill(fact);
}

export function exponentsOf(factors: readonly Fact[]): Map<Fact, number> {
  const exponents = new Map<Fact, number>();
  for (const fact of factors) exponents.set(fact, (exponents.get(fact) ?? 0) + 1);
  return exponents;
}

export function signsOf({ multiplier, factors }: Summand): Signs {
  let { signs } = free(multiplier);
  for (const [fact, exponent] of exponentsOf(factors)) signs = multiplySigns(signs, powerSigns(fact.signs, exponent));
  return signs;
}

export function signsOfSum(summands: readonly Summand[]): Signs {
  const parts = summands.map(signsOf).filter((signs) => signs !== ZERO);
  return parts.length > 0 ? parts.reduce(addSigns) : ZERO;
}
