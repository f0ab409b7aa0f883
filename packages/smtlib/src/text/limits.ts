/** What a script may ask for. Below these limits, reading it takes time and memory linear in its length. */
export const LIMITS = {
  /** Characters in a script. */
  characters: 200_000_000,
  /** Parentheses open at once. */
  nesting: 1_000_000,
  /** Digits in a literal, and the size of its exponent. */
  digits: 100_000,
  /** Function applications that the `define-fun`s of one term may unfold into, plus one for each character so far. */
  unfolding: 500_000,
  /** Terms in force at once that definitions, `distinct` and exponents have made, plus one for each character so far. */
  terms: 2_000_000,
  /** Arguments of `distinct`, which stands for an atom for each pair of them. */
  distinct: 2_000,
} as const;

/** A count with its thousands set apart, the same in every locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
