import type { Rational } from '@ksmt/linear';

/** One end of a range. */
export interface End {
  readonly value: Rational;
  readonly strict: boolean;
}

/** An interval of the real line; a missing end is infinite. */
export interface Range {
  readonly lower?: End;
  readonly upper?: End;
}

/** A computable function that a user supplies. It is defined where each argument lies in its range. */
export interface UserFunction {
  readonly name: string;
  /** One range for each argument. */
  readonly domain: readonly Range[];
}
