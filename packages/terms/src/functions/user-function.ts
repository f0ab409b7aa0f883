/**
 * Functions that users supply. The calculus asks nothing of a function but that it be computable, so an oracle machine
 * and a domain are a whole definition. The rest is optional: it saves time, or makes an answer exact.
 */
import type { Dyadic, Machine, Oracle } from '@ksmt/exact-real';
import type { Numeric } from '../syntax/numeric.js';
import type { Facts } from './facts.js';

/** A closed interval of doubles. Its ends may be infinite. */
export type Span = readonly [lower: number, upper: number];

/** Where one argument may lie. `{}` is the whole line, and `{ above: 0, atMost: 1 }` is (0, 1]. */
export interface ArgumentRange {
  readonly above?: Numeric;
  readonly atLeast?: Numeric;
  readonly below?: Numeric;
  readonly atMost?: Numeric;
}

/** What a user writes. Each claim about a box is about the part of it that lies in the domain. */
export interface FunctionDefinition {
  readonly name: string;
  /** One range for each argument. */
  readonly domain: readonly ArgumentRange[];
  /** Given an oracle for each argument, returns a number within 2^-precision of the value. */
  readonly machine: Machine;
  /** An m such that arguments in the box that are within 2^-m of each other have values within 2^-precision. */
  readonly modulus?: (precision: number, ...box: Span[]) => number;
  /** Holds every value on the box. */
  readonly enclosure?: (...box: Span[]) => Span;
  /** Holds every value of the derivative on the box; for several arguments, one span for each partial derivative. */
  readonly derivative?: (...box: Span[]) => Span | readonly Span[];
  /** Holds every value. */
  readonly range?: ArgumentRange;
  readonly symmetry?: 'odd' | 'even';
  /** Where it is strictly so; `true` for the whole domain. */
  readonly increasing?: ArgumentRange | true;
  readonly decreasing?: ArgumentRange | true;
  readonly convex?: ArgumentRange | true;
  readonly concave?: ArgumentRange | true;
  readonly values?: readonly (readonly [argument: Numeric, value: Numeric])[];
  /** The derivative in each argument inside the domain, as a formula in the arguments x, y, z and the value f. */
  readonly slopes?: readonly string[];
  /** Clauses that hold on the domain, such as `x <= 0 or f < x; f^2 < 1`. */
  readonly laws?: string;
}

/** A definition that has been checked, and whose parts check what they return. */
export interface UserFunction extends Facts {
  readonly name: string;
  readonly machine: (precision: number, ...oracles: Oracle[]) => Dyadic;
  readonly modulus?: (precision: number, box: readonly Span[]) => number;
  readonly enclosure?: (box: readonly Span[]) => Span;
  readonly derivative?: (box: readonly Span[]) => readonly Span[];
}

/** A user's function was defined or applied wrongly, threw (see `cause`), or returned nonsense. */
export class UserFunctionError extends Error {
  override readonly name = 'UserFunctionError';
  readonly functionName: string;

  constructor(functionName: string, fault: string, options?: ErrorOptions) {
    super(`function ${functionName}: ${fault}`, options);
    this.functionName = functionName;
  }
}
