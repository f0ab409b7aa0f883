/** The two kinds of atom. Each is a predicate of the theory, whose arguments are all the terms that it speaks of. */
import type { Theory } from '@ksmt/core';
import type { Field } from '@ksmt/ode';
import { and, operandsOf, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Predication, Term, UninterpretedFunction, Variable } from '@ksmt/terms';
import type { Condition } from './condition.js';
import { closedForms, valueAt, type Polynomial } from './polynomials.js';

/** A flow as the solver sees it. The parameters follow the states in the field, as variables that do not move. */
export interface Dynamics {
  readonly name: string;
  readonly field: Field;
  readonly states: number;
  /** The solution of each variable of the field from itself, where that is a polynomial in time. */
  readonly closed: readonly (Polynomial | undefined)[];
}

/** Its arguments are the duration, the start with the parameters, and the end. */
export interface IntegralPredicate extends UninterpretedFunction {
  readonly kind: 'integral';
  readonly dynamics: Dynamics;
}

/** Its arguments stand for the variables of the conditions. */
export interface InvariantPredicate extends UninterpretedFunction {
  readonly kind: 'invariant';
  readonly dynamics: Dynamics;
  readonly formula: Formula;
  readonly variables: readonly Variable[];
  readonly conditions: readonly Condition[];
}

export type Atom<Callee = IntegralPredicate | InvariantPredicate> = Predication & { readonly callee: Callee };

export interface Parts<Value> {
  readonly duration: Value;
  /** Both have the parameters after the states. */
  readonly start: readonly Value[];
  readonly end: readonly Value[];
}

export function isAtom(expression: Expression): expression is Atom {
  return expression.op === 'predication' && expression.callee.theory !== undefined && 'dynamics' in expression.callee;
}

export function integralsIn(formulas: readonly Formula[]): Atom<IntegralPredicate>[] {
  return subexpressions(formulas).filter(
    (part): part is Atom<IntegralPredicate> => isAtom(part) && part.callee.kind === 'integral',
  );
}

export function invariantsIn(formulas: readonly Formula[]): Atom<InvariantPredicate>[] {
  return subexpressions(formulas).filter(
    (part): part is Atom<InvariantPredicate> => isAtom(part) && part.callee.kind === 'invariant',
  );
}

/** Cuts the arguments of an integral, or what stands for them, into their parts. */
export function partsOf<Value>({ field, states }: Dynamics, args: readonly Value[]): Parts<Value> {
  const start = args.slice(1, 1 + field.variables.length);
  return { duration: args[0], start, end: [...args.slice(1 + start.length), ...start.slice(states)] };
}

export function termsOf({ callee, args }: Atom<IntegralPredicate>): Parts<Term> {
  return partsOf(callee.dynamics, args as readonly Term[]);
}

/** What an integral implies in closed form. */
export function consequencesOf(atom: Atom<IntegralPredicate>): Formula[] {
  const { field, states, closed } = atom.callee.dynamics;
  const { duration, start, end } = termsOf(atom);
  const forms = closedForms(field.variables, field.terms, start);
  const equations = end.slice(0, states).flatMap((value, i) => {
    const form = closed[i] && forms[i];
    return form ? value.eq(valueAt(form, duration)) : [];
  });
  return [duration.ge(0), ...equations];
}

export function describe(atom: Predication): ReturnType<Theory['describe']> {
  const { callee } = atom as Atom;
  const {
    kind,
    dynamics: { name, states },
  } = callee;
  if (callee.kind === 'invariant') return { kind, name, operands: [callee.formula], implied: and() };
  const integral = atom as Atom<IntegralPredicate>;
  const { duration, start, end } = termsOf(integral);
  const operands = [duration, ...start.slice(0, states), ...end.slice(0, states)];
  return { kind, name, operands, implied: and(...consequencesOf(integral)) };
}

/**
 * An atom that the formula may need to be false, or to hold for all values of a variable, if it has one. The theory can
 * only prove that an atom is true, and at one point.
 */
export function findMisplaced(formula: Formula): { atom: Formula; reason: string } | undefined {
  const [helping, hindering] = [new Set<Expression>([formula]), new Set<Expression>()];
  for (const part of subexpressions([formula]).reverse()) {
    const [helps, hinders] = [helping.has(part), hindering.has(part)];
    if (hinders && isAtom(part)) return { atom: part, reason: describeMisplacement(part) };
    operandsOf(part).forEach((operand, i) => {
      const isPlain = part.op === 'and' || part.op === 'or' || (part.op === 'if' && i > 0);
      const keeps = isPlain || (part.op === 'exists' && !hinders);
      if (part.op === 'not' ? hinders : !keeps || helps) helping.add(operand);
      if (part.op === 'not' ? helps : !keeps || hinders) hindering.add(operand);
    });
  }
  return undefined;
}

function describeMisplacement({ callee }: Atom): string {
  const what = callee.kind === 'integral' ? 'an integral' : 'an invariant';
  return `${what} of ${callee.dynamics.name} cannot stand under a negation, in a condition, in an equivalence or under 'forall'`;
}
