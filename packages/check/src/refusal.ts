/** Every way in which a check can fail, and the limits that keep untrusted input from taking the machine. */

export class Refusal extends Error {
  override readonly name = 'Refusal';
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Refusal(reason);
}

export const LIMITS = {
  /** Characters in a line of a certificate, or in a model. */
  line: 8_000_000,
  /** Brackets open at once in a line of a certificate. */
  nesting: 100,
  /** Bits in a numerator or a denominator. */
  bits: 400_000,
  /** The exponent of a factor. */
  exponent: 2 ** 28,
  /** Work on one line, in units of about a tenth of a microsecond. */
  work: 100_000_000,
  /** What is remembered of terms, names and clauses, in bytes, by an estimate. */
  memory: 600_000_000,
} as const;

/** Whatever takes time or memory that its text does not show pays here. Either method may throw. */
export interface Budget {
  spend(work: number): void;
  store(bytes: number): void;
}
