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
  /** Brackets open at once in a script, or in a model. */
  scriptNesting: 1_000_000,
  /** Bits in a numerator or a denominator. */
  bits: 400_000,
  /** The exponent of a factor. */
  exponent: 2 ** 28,
  /** Work on one line, or on the script, in units of about a tenth of a microsecond. */
  work: 100_000_000,
  /** Work that each character adds to what is left of that. So the time grows no faster than the length. */
  workForCharacter: 3000,
  /** What is remembered of terms, names and clauses, in bytes, by an estimate. */
  memory: 600_000_000,
} as const;

/** Whatever takes time or memory that its text does not show pays here. Either method may throw. */
export interface Budget {
  spend(work: number): void;
  store(bytes: number): void;
}

export class Limits implements Budget {
  private work: number = LIMITS.work;
  private memory: number = LIMITS.memory;

  /** To be called before each line, and before the script, which may take longer than any line if it is long. */
  allow(characters: number): void {
    this.work = Math.min(Math.max(LIMITS.work, 100 * characters), this.work + LIMITS.workForCharacter * characters);
  }

  spend(work: number): void {
    demand((this.work -= work) >= 0, 'it takes more work than the limit for its length');
    demand(this.memory >= 0, 'it takes more memory than the limit');
  }

  store(bytes: number): void {
    this.memory -= bytes;
    this.spend(0);
  }
}
