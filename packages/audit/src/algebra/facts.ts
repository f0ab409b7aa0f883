/** Statements about the signs of polynomials. A set of signs is a bit mask, so all six relations are handled alike. */
import { signSatisfies, type Relation } from '@ksmt/linear';
import { keyOf, leadingTerm, scaled, type Polynomial } from './polynomial.js';

export type Signs = number;

export const NEGATIVE: Signs = 1;
export const ZERO: Signs = 2;
export const POSITIVE: Signs = 4;
export const ANY: Signs = 7;

export interface Fact {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
}

/** At least one of the facts holds. */
export type Alternatives = readonly Fact[];

export function fact(polynomial: Polynomial, relation: Relation): Fact {
  const signs = [-1, 0, 1].reduce((all, sign) => (signSatisfies(sign, relation) ? all | only(sign) : all), 0);
  return { polynomial, signs };
}

export function only(sign: number): Signs {
  return 1 << (sign + 1);
}

export function denial({ polynomial, signs }: Fact): Fact {
  return { polynomial, signs: ANY ^ signs };
}

/** The signs that a product can have. */
export function multiplySigns(left: Signs, right: Signs): Signs {
  let signs = 0;
  for (let a = -1; a <= 1; a++) {
    for (let b = -1; b <= 1; b++) if (left & only(a) && right & only(b)) signs |= only(a * b);
  }
  return signs;
}

/** The same fact about the multiple whose leading coefficient is 1, with a key for that multiple. */
export function normalise({ polynomial, signs }: Fact): Fact & { key: string } {
  const [, leading] = leadingTerm(polynomial);
  if (leading.isZero()) return { polynomial, signs, key: '' };
  const monic = scaled(polynomial, leading.inverse());
  return { polynomial: monic, signs: multiplySigns(signs, only(leading.sign())), key: keyOf(monic) };
}

/** One fact for each polynomial up to a factor: x ≥ 0 and -2x ≥ 0 become x = 0. */
export function merge(facts: readonly Fact[]): Map<string, Fact> {
  const merged = new Map<string, Fact>();
  for (const { polynomial, signs, key } of facts.map(normalise)) {
    merged.set(key, { polynomial, signs: signs & (merged.get(key)?.signs ?? ANY) });
  }
  return merged;
}
