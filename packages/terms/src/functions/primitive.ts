/** A row of the table of functions, and the notation that rows are written in. */
import type { Arithmetic, Enclosure } from '@ksmt/exact-real';
import type { BinaryOperation, Curve, Form, Forms } from '@ksmt/interval';
import { Rational } from '@ksmt/linear';
import type { End, Facts, Stretch } from './facts.js';
import type { BinaryInverse, UnaryInverse } from './intervals/inverses.js';

export interface UnaryFunction {
  readonly curve: Curve;
  readonly narrow: UnaryInverse;
}

export interface BinaryFunction {
  readonly enclose: BinaryOperation;
  readonly narrow: BinaryInverse;
  readonly form: (forms: Forms, x: Form, y: Form) => Form;
}

/** The facts of a built-in function, and the kernels that evaluate it. */
export interface Primitive extends Facts {
  /** Its name in SMT-LIB, if that is another. */
  readonly spelling?: string;
  /** With no bound on the error, and not finite outside the domain. */
  readonly double: (x: number, y: number) => number;
  /** On intervals of doubles, forwards and backwards, and on forms. */
  readonly intervals: UnaryFunction | BinaryFunction | Pick<BinaryFunction, 'enclose'>;
  /** To any precision. */
  readonly precise: (arithmetic: Arithmetic, x: Enclosure, y: Enclosure) => Enclosure;
}

/** Of each row's own type, only the number of arguments is kept. */
export function rows<const Rows extends Record<string, Primitive>>(
  written: Rows,
): { [Name in keyof Rows]: Primitive & { domain: { length: Rows[Name]['domain']['length'] } } } {
  return written;
}

/** Reads an interval such as `[0, ∞)` or `(-1/2, 1/2)π`. */
export function on(text: string): Stretch {
  const [, opening, from, to, closing, unit] = /^(.)(.+), (.+)([)\]])(π?)$/.exec(text) as string[];
  const end = (value: string, strict: boolean): End | undefined =>
    value.endsWith('∞') ? undefined : { value: Rational.parse(value), strict };
  return { lower: end(from, opening === '('), upper: end(to, closing === ')'), timesPi: unit !== '' };
}

export const ALL: Stretch = {};
export const FROM_ZERO = on('[0, ∞)');
export const UP_TO_ZERO = on('(-∞, 0]');

/** For an odd function that lies between the axis and the diagonal, and for one that lies beyond the diagonal. */
export const FLATTER = 'x <= 0 or f < x; x >= 0 or f > x';
export const STEEPER = 'x <= 0 or f > x; x >= 0 or f < x';
export const KEEPS_SIGN = 'x <= 0 or f > 0; x >= 0 or f < 0';

export function sameSign(a: string, b: string): string {
  return `${a} >= 0 or ${b} < 0; ${a} != 0 or ${b} = 0; ${a} <= 0 or ${b} > 0`;
}

/** The gap is never negative, and is zero only where `place` is. */
export function touches(gap: string, place: string): string {
  return `${gap} >= 0; ${place} = 0 or ${gap} > 0`;
}
