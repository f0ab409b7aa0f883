/** The assertions taken apart as the paper does: a linear part ℒ and a non-linear part 𝒩. */
import { operandsOf, subexpressions, type Expression, type Formula } from '@ksmt/terms';

/** A formula that must come out as `truth`. */
export interface Conjunct {
  readonly formula: Formula;
  readonly truth: boolean;
}

export const CONSTANT = 0;
export const LINEAR = 1;
const NON_LINEAR = 2;

/** Pushes negations inwards as far as the formulas are a conjunction. */
export function conjunctsOf(assertions: readonly Formula[]): Conjunct[] {
  const conjuncts: Conjunct[] = [];
  const seen = new Set<Formula>();
  const pending = assertions.map((formula) => ({ formula, truth: true })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { formula, truth } = next;
    if (seen.has(formula)) continue;
    seen.add(formula);
    if (formula.op === 'not') pending.push({ formula: formula.args[0], truth: !truth });
    else if (formula.op !== (truth ? 'and' : 'or') || !('args' in formula)) conjuncts.push(next);
    else for (const part of formula.args as readonly Formula[]) pending.push({ formula: part, truth });
  }
  return conjuncts;
}

/** The relation that a conjunct demands between its two sides, if it is an atom; strictness is too fine to draw. */
export function demandOf({ formula, truth }: Conjunct): 'below' | 'above' | 'equal' | 'apart' | undefined {
  if (formula.op !== 'compare') return undefined;
  const { relation } = formula;
  if (relation === '=' || relation === '!=') return truth === (relation === '=') ? 'equal' : 'apart';
  return truth === relation.startsWith('<') ? 'below' : 'above';
}

/** Whether each subexpression is constant, linear or, with a degree above that, non-linear. */
export function degreesOf(assertions: readonly Formula[]): (expression: Expression) => number {
  const degrees = new Map<Expression, number>();
  const known = (expression: Expression): number => degrees.get(expression)!;
  for (const expression of subexpressions(assertions)) {
    degrees.set(expression, degreeFrom(expression, operandsOf(expression).map(known)));
  }
  return known;
}

function degreeFrom(expression: Expression, operands: readonly number[]): number {
  const highest = operands.reduce((most, degree) => Math.max(most, degree), CONSTANT);
  if (expression.op === 'variable') return LINEAR;
  if (expression.op === '*')
    return Math.min(
      NON_LINEAR,
      operands.reduce((total, degree) => total + degree, CONSTANT),
    );
  const isAffine = ['+', '-'].includes(expression.op) || (expression.op === '/' && operands[1] === CONSTANT);
  return isAffine || expression.sort === 'Bool' || highest === CONSTANT ? highest : NON_LINEAR;
}
