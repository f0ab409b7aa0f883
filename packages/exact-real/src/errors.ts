// The ways in which a computation on reals can end without a value. Equality of reals is undecidable, so an operation
// near the edge of its domain may be unable to tell which side it is on: `certain` says whether it could.

/** The base of every error that this package reports about numbers. */
export class ExactRealError extends Error {
  override readonly name: string = 'ExactRealError';
}

/** An argument is not provably inside the domain of an operation. */
export class DomainError extends ExactRealError {
  override readonly name: string = 'DomainError';
  readonly operation: string;
  /** True if the whole argument is outside the domain. If false, a narrower argument may succeed. */
  readonly certain: boolean;

  constructor(operation: string, fault: string, certain: boolean) {
    super(certain ? `${operation}: ${fault}` : `${operation}: cannot rule out that ${fault}`);
    this.operation = operation;
    this.certain = certain;
  }
}

/** A result is too large to represent. */
export class OverflowError extends ExactRealError {
  override readonly name: string = 'OverflowError';
  readonly operation: string;
  /** True if every value of the result is too large. If false, a narrower argument may succeed. */
  readonly certain: boolean;

  constructor(operation: string, certain: boolean) {
    super(`${operation}: the result ${certain ? 'is' : 'may be'} too large to represent`);
    this.operation = operation;
    this.certain = certain;
  }
}

/** The question was still open at the highest precision allowed. `cause` holds the obstacle, if there was one. */
export class PrecisionLimitError extends ExactRealError {
  override readonly name: string = 'PrecisionLimitError';
  readonly maxBits: number;

  constructor(maxBits: number, cause?: Error) {
    super(`no answer within the limit of ${maxBits} bits${cause ? ` (${cause.message})` : ''}`, { cause });
    this.maxBits = maxBits;
  }
}

/** Whether more precision may make this error go away. */
export function isUndecided(error: unknown): error is DomainError | OverflowError {
  return (error instanceof DomainError || error instanceof OverflowError) && !error.certain;
}
