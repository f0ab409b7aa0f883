import { Field, type Equation } from '@ksmt/ode';
import { and, isFormula, num, Predication, subexpressions, truth } from '@ksmt/terms';
import type { Expression, Formula, Operand, Sort, Variable } from '@ksmt/terms';
import { FLOWS } from './method.js';
import { consequencesOf } from './syntax/atoms.js';
import type { Atom, Dynamics, IntegralPredicate, InvariantPredicate } from './syntax/atoms.js';
import { Condition, conjunctsOf } from './syntax/condition.js';
import { closedForms } from './syntax/polynomials.js';

/** The vectors match the flow's equations by position. */
export interface Passage {
  readonly start: readonly Operand[];
  readonly end: readonly Operand[];
  readonly duration: Operand;
}

/** A system of differential equations. Neither of its formulas may stand under a negation. */
export interface Flow {
  readonly name: string;
  readonly variables: readonly Variable[];
  /** The duration is not negative, and the solution from the start exists that long, inside the field's domain, and ends there. */
  integral(passage: Passage): Formula;
  /**
   * Belongs to each integral of this flow whose end variables include all of the invariant's. It is true if the invariant
   * holds all along each of those that is true, with the state in the place of the end variables.
   */
  always(invariant: Formula): Formula;
}

/**
 * A variable of the rates that has no equation is a parameter: the solver chooses one value for it. Throws a `TypeError`
 * if a variable has two equations, or a rate an operation with no derivative.
 */
export function defineFlow(name: string, equations: readonly Equation[]): Flow {
  const list: unknown = equations;
  if (typeof name !== 'string' || !Array.isArray(list) || !list.every(Array.isArray)) {
    throw new TypeError('a flow needs a name, and a list of pairs of a variable and its rate');
  }
  const variables = equations.map(([variable]) => variable);
  const keys = new Set(variables.map((variable) => variable?.key));
  const parameters = variablesIn(equations.map(([, rate]) => num(rate))).filter(({ key }) => !keys.has(key));
  const field = new Field([...equations, ...parameters.map((parameter): Equation => [parameter, 0])]);
  const closed = closedForms(field.variables, field.terms, field.variables);
  const dynamics: Dynamics = { name, field, states: variables.length, closed };
  const signature = signatureOf(name, 1 + field.variables.length + variables.length);
  const callee: IntegralPredicate = { ...signature, kind: 'integral', dynamics };
  return {
    name,
    variables,
    integral: (passage) => integralOf(callee, passage),
    always: (invariant) => invariantOf(dynamics, invariant),
  };
}

/** The atom comes with what it implies in closed form, which the linear search can use before any flow is followed. */
function integralOf(callee: IntegralPredicate, passage: Passage): Formula {
  const { name, field, states } = callee.dynamics;
  for (const side of ['start', 'end'] as const) {
    const length = passage?.[side]?.length ?? 0;
    if (length === states) continue;
    throw new TypeError(`${name} has ${states} equation${states === 1 ? '' : 's'}, but the ${side} has ${length}`);
  }
  const duration = num(passage.duration);
  const start = [...passage.start.map(num), ...field.variables.slice(states)];
  const atom = new Predication(callee, [duration, ...start, ...passage.end.map(num)]) as Atom<IntegralPredicate>;
  return and(atom, ...consequencesOf(atom));
}

function invariantOf(dynamics: Dynamics, invariant: Formula): Formula {
  if (!isFormula(invariant)) throw new TypeError('an invariant is a formula, such as x.le(1)');
  // A Boolean variable is no end variable, so then it belongs to no integral.
  if (subexpressions([invariant]).some(({ op }) => op === 'proposition')) return truth(true);
  const variables = variablesIn([invariant]);
  const conditions = conjunctsOf(invariant).map((conjunct) => new Condition(conjunct, variables));
  const signature = signatureOf(`${dynamics.name}.invariant`, variables.length);
  const callee: InvariantPredicate = {
    ...signature,
    kind: 'invariant',
    dynamics,
    formula: invariant,
    variables,
    conditions,
  };
  return new Predication(callee, variables);
}

function signatureOf(name: string, arity: number): { name: string; parameters: Sort[]; sort: Sort; theory: object } {
  return { name, parameters: Array<Sort>(arity).fill('Real'), sort: 'Bool', theory: FLOWS };
}

function variablesIn(expressions: readonly Expression[]): Variable[] {
  const variables = subexpressions(expressions).filter((part) => part.op === 'variable');
  return [...new Map(variables.map((variable) => [variable.key, variable])).values()];
}
