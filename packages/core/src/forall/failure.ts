/** The question whether a model breaks a universal quantifier, as formulas in the bound variables. */
import type { Rational } from '@ksmt/linear';
import { Degrees, functionOf, ite, max, min, num, operandsOf, subexpressions, truth } from '@ksmt/terms';
import type { Choosing, Expression, Formula, Term } from '@ksmt/terms';
import { isDivision } from '../form/helpers.js';
import type { Model } from '../model.js';
import { definedness, insideDomain } from './definedness.js';
import type { Matrix } from './matrix.js';
import { all, spelling, substitution, withRoom } from './rewrite.js';

/** A model, with what it takes to read it. */
export interface Reading {
  readonly model: Model;
  /** Every operation for which it may have chosen a value. At other arguments it chooses 0, or false. */
  readonly chosen: readonly Choosing[];
  /** Whether functions have values outside their domains. */
  readonly total: boolean;
}

/**
 * These have a solution if, in the model, the matrix is somewhere not true within the slack: it is false by more than
 * that, or it is undefined. An approximate model stands for a solution in its box, so there they speak of the whole box,
 * and of any chosen values.
 */
export function failureOf(matrix: Matrix, { model, chosen, total }: Reading, slack: Rational): Formula[] {
  const defined = total ? new Map<Expression, Formula>() : definedness(matrix.formula);
  const hasValue = (part: Expression): Formula => defined.get(part) ?? truth(true);
  const degrees = new Degrees();
  const holds = spelling((atom, value) =>
    hasValue(atom).and(withRoom(atom, value, atom.op === 'compare' ? degrees.slackFor(atom, slack) : slack)),
  );
  const values = new Map<Expression, Expression>();
  for (const operation of model.approximate ? [] : chosen) {
    const value =
      isDivision(operation.op) && !isZero(operation.args[1], model) ? undefined : constantOf(operation, model);
    if (value) values.set(operation, value);
  }
  const tables = (model.approximate ? [] : subexpressions([matrix.formula])).flatMap((part) => {
    const isOwn = hasOwnValue(part, total);
    return isOwn
      ? [
          hasValue(part)
            .not()
            .or(isOwn, isTabulated(part as Choosing, values)),
        ]
      : [];
  });
  const sides: Formula[] = [];
  const inModel = substitution((part) => {
    if (part.op === 'proposition') return constantOf(part, model);
    if (part.op !== 'variable' || matrix.varying.has(part)) return values.get(part);
    const { lower, upper } = model.box(part);
    const value = model.value(part);
    if (lower.equals(value) && upper.equals(value)) return num(value);
    sides.push(part.between(min(lower, value), max(upper, value)));
    return part;
  });
  return [...[holds(matrix.formula, true).not(), ...tables].map(inModel), ...sides];
}

/** Whether the matrix means the same in every model. */
export function isClosed({ parts, steered }: Matrix, total: boolean): boolean {
  const isOwn = (part: Expression): boolean => {
    const divisor = isDivision(part.op) ? operandsOf(part)[1] : undefined;
    return divisor ? divisor.op === 'constant' && !divisor.value.isZero() : !hasOwnValue(part, total);
  };
  return steered.size === 0 && parts.every(isOwn);
}

/** Where the model does not choose the operation's value. Undefined if it never does. */
function hasOwnValue(part: Expression, total: boolean): Formula | undefined {
  if (isDivision(part.op)) return (operandsOf(part)[1] as Term).ne(0);
  if (part.op === 'predication' || (part.op === 'application' && !part.callee.outside)) return truth(false);
  const inside = total ? insideDomain(part) : [];
  return inside.length > 0 ? all(inside) : undefined;
}

/** The operation has the value that the model's table gives its arguments. */
function isTabulated(operation: Choosing, values: ReadonlyMap<Expression, Expression>): Formula {
  let formula = equal(operation, operation.sort === 'Bool' ? truth(false) : num(0));
  for (const [row, value] of values as ReadonlyMap<Choosing, Expression>) {
    if (functionOf(row) !== functionOf(operation)) continue;
    formula = ite(all(row.args.map((arg, i) => equal(arg, operation.args[i]))), equal(operation, value), formula);
  }
  return formula;
}

function equal(a: Expression, b: Expression): Formula {
  return a.sort === 'Bool' ? a.iff(b as Formula) : a.eq(b as Term);
}

function isZero(part: Expression, model: Model): boolean {
  const value = constantOf(part, model);
  return value?.op === 'constant' && value.value.isZero();
}

/** Undefined unless the value is known exactly. */
function constantOf(part: Expression, model: Model): Expression | undefined {
  if (part.sort === 'Bool') {
    const value = model.holds(part);
    return value === undefined ? undefined : truth(value);
  }
  const bounds = model.enclose(part);
  return bounds?.lower.equals(bounds.upper) ? num(bounds.lower) : undefined;
}
