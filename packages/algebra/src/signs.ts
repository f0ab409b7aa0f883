/** A relation to zero as a set of signs, and the signs that sums and products can have. */
import type { Relation } from '@ksmt/linear';

/** A set of signs, as a union of the three bits below. */
export type Signs = number;

export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const NON_POSITIVE = 3;
export const NON_ZERO = 5;
export const NON_NEGATIVE = 6;
export const ANY_SIGN = 7;

export function signsOfNumber(value: number | bigint): Signs {
  return value < 0 ? NEGATIVE : value > 0 ? POSITIVE : ZERO;
}

/** By their sets of signs, from 1 to 6. */
const RELATIONS: readonly Relation[] = ['<', '=', '<=', '>', '!=', '>='];

export function signsOfRelation(relation: Relation): Signs {
  return RELATIONS.indexOf(relation) + 1;
}

/** The set is neither empty nor full. */
export function relationOfSigns(signs: Signs): Relation {
  return RELATIONS[signs - 1];
}

export function mirrorSigns(signs: Signs): Signs {
  return (signs & ZERO) | ((signs & NEGATIVE) << 2) | (signs >> 2);
}

export function multiplySigns(a: Signs, b: Signs): Signs {
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? mirrorSigns(b) : 0) | (a & ZERO);
}

export function addSigns(a: Signs, b: Signs): Signs {
  const strict = (a | b) & NON_ZERO;
  return strict === NON_ZERO ? ANY_SIGN : strict | (a & b & ZERO);
}

export function powerSigns(signs: Signs, exponent: number): Signs {
  return exponent % 2 === 0 && signs & NEGATIVE ? (signs & ZERO) | POSITIVE : signs;
}
