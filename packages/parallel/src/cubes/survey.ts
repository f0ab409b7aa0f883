/** What the assertions show of their variables at a glance. It only steers the cutting, so doubles will do. */
import { Solver, type Model, type Sat } from '@ksmt/core';
import type { OpenCheck } from '@ksmt/smtlib';
import { isFormula, operandsOf, subexpressions, type Expression, type Formula, type Term } from '@ksmt/terms';

export interface Axis {
  readonly name: string;
  readonly sort: 'Real' | 'Int' | 'Bool';
  lower: number;
  upper: number;
  /** How often it is an operand. */
  uses: number;
  /** Whether it stands in anything but sums and constant multiples. */
  isCurved: boolean;
  /** Whether an equation gives it as a function of others, so that cutting those cuts it too. */
  isDefined: boolean;
}

export type Problem = Pick<OpenCheck, 'variables' | 'assertions' | 'objectives'>;

export function survey({ variables, assertions, objectives }: Problem): Axis[] {
  const axes = new Map<string, Axis>();
  for (const { name, sort } of variables) {
    // A certificate cannot speak of the variable of a quantifier.
    if (name.startsWith('@')) continue;
    axes.set(name, { name, sort, lower: -Infinity, upper: Infinity, uses: 0, isCurved: false, isDefined: false });
  }
  const axisOf = (part: Expression): Axis | undefined => ('name' in part ? axes.get(part.name) : undefined);
  const order = subexpressions([...assertions, ...objectives.map(({ term }) => term)]);
  const varying = new Set<Expression>();
  for (const part of order) {
    if ('name' in part || operandsOf(part).some((operand) => varying.has(operand))) varying.add(part);
  }
  const curved = new Set<Expression>();
  for (const part of order.reverse()) {
    const bends = !isFormula(part) && (curved.has(part) || !isLinear(part, varying));
    for (const operand of operandsOf(part)) {
      if (bends) curved.add(operand);
      const axis = axisOf(operand);
      if (!axis) continue;
      axis.uses++;
      axis.isCurved ||= bends;
    }
  }
  const { model } = new Solver().check() as Sat;
  for (const [atom, holds] of conjunctsOf(assertions)) {
    if (atom.op !== 'compare') continue;
    atom.args.forEach((side, index) => {
      const [axis, other] = [axisOf(side), atom.args[1 - index]];
      if (!axis) return;
      const isEquation = atom.relation === (holds ? '=' : '!=');
      if (varying.has(other)) axis.isDefined ||= isEquation && !(index === 1 && axisOf(other));
      else if (isEquation) narrow(axis, model, other, 'lower', 'upper');
      else if (/[<>]/.test(atom.relation)) {
        narrow(axis, model, other, (atom.relation.startsWith('<') === holds) === (index === 0) ? 'upper' : 'lower');
      }
    });
  }
  return [...axes.values()].filter(({ uses }) => uses > 0);
}

function isLinear(term: Term, varying: ReadonlySet<Expression>): boolean {
  if (term.op === '*') return term.args.filter((factor) => varying.has(factor)).length <= 1;
  return term.op === '/' ? !varying.has(term.args[1]) : term.op === '+' || term.op === '-' || term.op === 'ite';
}

function narrow(axis: Axis, model: Model, bound: Term, ...ends: ('lower' | 'upper')[]): void {
  const value = (bound.op === 'constant' ? bound.value : model.value(bound))?.toNumber();
  if (value === undefined) return;
  for (const end of ends) axis[end] = end === 'lower' ? Math.max(axis.lower, value) : Math.min(axis.upper, value);
}

/** The formulas whose truth values the assertions fix outright. */
function conjunctsOf(assertions: readonly Formula[]): Map<Formula, boolean> {
  const conjuncts = new Map(assertions.map((formula) => [formula, true]));
  // A map's iterator also visits what is added on the way.
  for (const [formula, holds] of conjuncts) {
    if (formula.op !== 'not' && formula.op !== (holds ? 'and' : 'or')) continue;
    for (const part of operandsOf(formula)) conjuncts.set(part as Formula, holds !== (formula.op === 'not'));
  }
  return conjuncts;
}
