/**
 * The value of a term at a rational point, kept in closed form: a rational, or a rational combination of atoms such as
 * π, √2 or exp(1/3). No enclosure can show that two reals are equal, but equal closed forms cancel exactly, and that
 * settles most equations and domain edges that can be settled at all.
 */
import type { Enclosure } from '@ksmt/exact-real';
import { Rational } from '@ksmt/linear';
import type { Elementary } from '../functions/elementary.js';
import type { UserFunction } from '../functions/user-function.js';

export type ClosedForm = Rational | Combination;

/** constant + Σ coefficient·atom, with at least one part, in order of id. */
export interface Combination {
  readonly constant: Rational;
  readonly parts: readonly Part[];
}

export interface Part {
  readonly coefficient: Rational;
  readonly atom: Atom;
}

/** `pow` has a positive base. `sum` stands for its one argument, so that a combination can be a factor. */
export type AtomName = Elementary | 'sum';

export type Shape =
  | { readonly name: AtomName; readonly args: readonly ClosedForm[] }
  | { readonly name: 'product'; readonly args: readonly Combination[]; readonly exponents: readonly number[] }
  /** An unknown between two rationals, so that what is shown of it holds on a whole box. */
  | { readonly name: 'between'; readonly args: readonly [Rational, Rational]; readonly variable: number }
  | { readonly name: 'call'; readonly args: readonly ClosedForm[]; readonly callee: UserFunction };

/** A real number that has been shown to be defined. Equal shapes are one atom, whose id exceeds those below it. */
export type Atom = Shape & {
  readonly id: number;
  /** The working precision of the last attempt to enclose it, and the result. */
  bits: number;
  enclosure: Enclosure | undefined;
};

export function combinationOf(value: ClosedForm): Combination {
  return value instanceof Rational ? { constant: value, parts: [] } : value;
}

export function ofAtom(atom: Atom): Combination {
  return { constant: Rational.ZERO, parts: [{ coefficient: Rational.ONE, atom }] };
}

/** The value as a multiple of one atom, if it is that. */
export function onlyPart(value: ClosedForm): Part | undefined {
  return value instanceof Rational || value.parts.length > 1 || !value.constant.isZero() ? undefined : value.parts[0];
}

/** The u of a value that is exactly name(u). */
export function argumentOf(value: ClosedForm, name: AtomName): ClosedForm | undefined {
  const part = onlyPart(value);
  return part?.atom.name === name && part.coefficient.equals(Rational.ONE) ? part.atom.args[0] : undefined;
}

export function isZero(value: ClosedForm): boolean {
  return value instanceof Rational && value.isZero();
}

/** Equal keys mean equal values. */
export function keyOf(value: ClosedForm): string {
  const { constant, parts } = combinationOf(value);
  return parts.reduce((key, { coefficient, atom }) => `${key}+${hex(coefficient)}*${atom.id}`, hex(constant));
}

function hex(value: Rational): string {
  return `${value.numerator.toString(16)}/${value.denominator.toString(16)}`;
}

/** The binary digits of the rationals at the top of the value. */
export function sizeOf(value: ClosedForm): number {
  if (value instanceof Rational) return value.bitLength();
  return value.parts.reduce((size, { coefficient }) => size + coefficient.bitLength(), value.constant.bitLength());
}

export function scale(value: ClosedForm, factor: Rational): ClosedForm {
  if (value instanceof Rational) return value.mul(factor);
  if (factor.isZero()) return factor;
  const parts = value.parts.map(({ coefficient, atom }) => ({ coefficient: coefficient.mul(factor), atom }));
  return { constant: value.constant.mul(factor), parts };
}

export function negative(value: ClosedForm): ClosedForm {
  return scale(value, Rational.ONE.neg());
}

export function plus(a: ClosedForm, b: ClosedForm): ClosedForm {
  if (a instanceof Rational && b instanceof Rational) return a.add(b);
  const [left, right] = [combinationOf(a), combinationOf(b)];
  const parts: Part[] = [];
  for (const part of [...left.parts, ...right.parts].sort((p, q) => p.atom.id - q.atom.id)) {
    const twin = parts.at(-1)?.atom === part.atom ? parts.pop() : undefined;
    const coefficient = twin ? twin.coefficient.add(part.coefficient) : part.coefficient;
    if (!coefficient.isZero()) parts.push({ coefficient, atom: part.atom });
  }
  const constant = left.constant.add(right.constant);
  return parts.length === 0 ? constant : { constant, parts };
}
