/** Disjunctions of sign conditions on terms, in which the facts about functions are written. */
import type { Node } from '@ksmt/terms';
import { ANY_SIGN, NEGATIVE, NON_NEGATIVE, POSITIVE, ZERO, type Signs } from '../claim.js';

export interface Literal {
  readonly term: Node;
  readonly signs: Signs;
}

export type Clause = readonly Literal[];

export function has(term: Node, signs: Signs): Literal {
  return { term, signs };
}

export function sameSign(a: Node, b: Node): Clause[] {
  return [NEGATIVE, ZERO, POSITIVE].map((signs) => [has(a, ANY_SIGN - signs), has(b, signs)]);
}

/** The gap is never negative, and is zero only where x is. */
export function touches(gap: Node, x: Node): Clause[] {
  return [[has(gap, NON_NEGATIVE)], [has(x, ZERO), has(gap, POSITIVE)]];
}
