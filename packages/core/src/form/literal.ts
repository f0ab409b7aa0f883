/** Boolean variables and literals are small integers that index arrays: variable v has the literals 2v and 2v + 1. */

export type BooleanVariable = number & { readonly brand: 'BooleanVariable' };
export type Literal = number & { readonly brand: 'Literal' };

export const TRUE = 0 as Literal;
export const FALSE = 1 as Literal;

export const positive = (variable: BooleanVariable): Literal => (variable << 1) as Literal;
export const opposite = (literal: Literal): Literal => (literal ^ 1) as Literal;
export const variableOf = (literal: Literal): BooleanVariable => (literal >> 1) as BooleanVariable;
export const isPositive = (literal: Literal): boolean => (literal & 1) === 0;
