import { isFormula, Proposition, Quantified, Variable, type Formula } from './expression.js';

/** The body holds for all values of the variables. Under a negation, as in a goal, it asks for a counterexample. */
export function forall(variables: Quantified['variables'], body: Formula): Formula {
  return quantified('forall', variables, body);
}

/** The body holds for some values of the variables. */
export function exists(variables: Quantified['variables'], body: Formula): Formula {
  return quantified('exists', variables, body);
}

function quantified(op: Quantified['op'], variables: Quantified['variables'], body: Formula): Formula {
  const isVariable = (value: unknown): boolean => value instanceof Variable || value instanceof Proposition;
  if (Array.isArray(variables) && variables.every(isVariable) && isFormula(body))
    return new Quantified(op, variables, body);
  throw new TypeError(`${op} takes a list of variables and a formula`);
}
