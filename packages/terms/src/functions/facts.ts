/**
 * What can be known of a function, as data. A method reads these facts and needs no function's name. Each is optional
 * but the domain, speaks only of points where the function is defined, and is tested for every row of the table.
 *
 * Formulas and clauses are text for `interpret`, in the arguments x, y and z and the function's own value f.
 */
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

/** A range whose ends may count in units of π. */
export interface Stretch extends Range {
  readonly timesPi?: boolean;
}

export interface Facts {
  /** It is defined where each argument lies in its range, */
  readonly domain: readonly Range[];
  /** and this clause holds. */
  readonly provided?: string;
  /** Holds every value. */
  readonly range?: Stretch;
  readonly symmetry?: 'odd' | 'even';
  /** In units of π. The four stretches below repeat with it. */
  readonly period?: number;
  /** Strictly so. */
  readonly increasing?: Stretch;
  readonly decreasing?: Stretch;
  readonly convex?: Stretch;
  readonly concave?: Stretch;
  /** The derivative in each argument. It holds inside the domain, wherever neither of the next two is zero. */
  readonly slopes?: readonly string[];
  /** Zero where the function is continuous but has no derivative. */
  readonly kink?: string;
  /** Zero where it jumps, or where `provided` fails. */
  readonly pole?: string;
  /** Arguments that are no further apart than this, for an x in (0, 1], have values at most x apart. */
  readonly tolerance?: string;
  /** Exact values, by the argument in lowest terms. */
  readonly values?: Readonly<Record<string, string | undefined>>;
  /** At each rational that has no rational value among those, the value is irrational. */
  readonly irrational?: boolean;
  /** Clauses that hold with no room to spare, so that no enclosure shows them: linear ones, for cuts, */
  readonly lines?: string;
  /** and polynomial ones, for the algebra. */
  readonly laws?: string;
  /** The primitive function that takes the value back to the argument. */
  readonly inverse?: string;
  /** The power of the value that is the argument. */
  readonly root?: number;
  /** The same function, in fewer kinds of function. */
  readonly equals?: string;
  /** For a function whose value is an angle. */
  readonly turn?: readonly [cosine: string, sine: string];
  /** Its value is always one of its arguments or the negative of one, and `lines` say which. */
  readonly selects?: boolean;
}

/** 1 if the function increases on all of its domain, -1 if it decreases, and otherwise 0. */
export function directionOf({ increasing, decreasing, period }: Facts): number {
  const isWhole = (stretch?: Stretch): number => Number(!!stretch && !stretch.lower && !stretch.upper && !period);
  return isWhole(increasing) - isWhole(decreasing);
}

/** The formula for the function's value at a rational, if it has one. */
export function exactValue({ values }: Facts, x: Rational): string | undefined {
  return values && x.bitLength() < 512 ? values[x.toString()] : undefined;
}

/** Whether the function is undefined somewhere. */
export function isPartial({ domain, provided }: Facts): boolean {
  return provided !== undefined || domain.some(({ lower, upper }) => lower ?? upper);
}
