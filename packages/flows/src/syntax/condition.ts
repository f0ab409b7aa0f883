/** The conjuncts of an invariant, each as functions on boxes of states. */
import { negate, mirror, type Rational } from '@ksmt/linear';
import { Mapping, type Box } from '@ksmt/ode';
import { abs, Comparison, isFormula, ite, max, min, num, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Term, Variable } from '@ksmt/terms';
import { constantOf, polynomialOf } from './polynomials.js';

/** The variable at that place is at least the value, or at most. */
export interface Limit {
  readonly place: number;
  readonly value: Rational;
  readonly isLower: boolean;
}

export class Condition {
  readonly formula: Formula;
  /** For an inequality: the difference of its sides, which is positive inside. */
  readonly gap: Term | undefined;
  /** For a bound on one variable. */
  readonly limit: Limit | undefined;
  private readonly truth: Mapping;
  private readonly margin: Mapping;

  /** Boxes have the variables in that order. Throws a `TypeError` at an operation that has no derivative. */
  constructor(formula: Formula, variables: readonly Variable[]) {
    const margin = marginOf(formula);
    this.formula = formula;
    this.truth = new Mapping(variables, [ite(formula, 1, 0)]);
    this.margin = new Mapping(variables, [margin]);
    if (formula.op !== 'compare' || formula.relation === '!=') return;
    this.gap = margin;
    formula.args.forEach((side, i) => {
      const value = side.op === 'variable' && constantOf(polynomialOf(formula.args[1 - i], new Map()));
      const isLower = (i === 0 ? formula.relation : mirror(formula.relation)).startsWith('>');
      if (value)
        Object.assign(this, { limit: { place: variables.findIndex(({ key }) => key === side.key), value, isLower } });
    });
  }

  /** Whether it is true on all of the box, or false on all of it. */
  truthOn(box: Box): boolean | undefined {
    const value = this.truth.values(box);
    return value[0] === value[1] ? value[0] > 0 : undefined;
  }

  /** Where this exceeds -δ, the δ-weakening holds. */
  leastMargin(box: Box): number {
    return this.margin.values(box)[0];
  }

  /** The gradient of the gap, if that is defined on the box. */
  gradient(box: Box): Box | undefined {
    return this.gap && this.leastMargin(box) > -Infinity ? this.margin.jacobian(box) : undefined;
  }
}

/** Negations move inward as far as the conjunctions reach, and an equation is two inequalities. */
export function conjunctsOf(formula: Formula): Formula[] {
  const conjuncts: Formula[] = [];
  const [asserted, denied] = [new Set<Formula>(), new Set<Formula>()];
  const pending: [Formula, boolean][] = [[formula, true]];
  for (const [part, sign] of pending) {
    const seen = sign ? asserted : denied;
    if (seen.size === seen.add(part).size) continue;
    if (part.op === 'not') pending.push([part.args[0], !sign]);
    else if (part.op === (sign ? 'and' : 'or')) for (const arg of part.args as Formula[]) pending.push([arg, sign]);
    else if (part.op !== 'compare') conjuncts.push(sign ? part : part.not());
    else {
      const [[left, right], relation] = [part.args, sign ? part.relation : negate(part.relation)];
      conjuncts.push(
        ...(relation === '=' ? [left.le(right), left.ge(right)] : [new Comparison(left, relation, right)]),
      );
    }
  }
  return conjuncts;
}

/** A term that is positive where the formula is true with room to spare, and negative where it is false so. */
function marginOf(formula: Formula): Term {
  const margins = new Map<Expression, Term>();
  for (const part of subexpressions([formula], (expression) => !isFormula(expression))) {
    const args = 'args' in part ? part.args.map((arg) => margins.get(arg) as Term) : [];
    const choice = (test: Term, then: Term, otherwise: Term): Term => max(min(test, then), min(test.neg(), otherwise));
    let margin: Term;
    if (part.op === 'compare') {
      const difference = part.args[0].sub(part.args[1]);
      const inward = part.relation.startsWith('>') ? difference : difference.neg();
      margin = part.relation === '!=' ? abs(difference) : part.relation === '=' ? abs(difference).neg() : inward;
    } else if (part.op === 'not') margin = args[0].neg();
    else if (part.op === 'and') margin = args.reduce((a, b) => min(a, b), num(1e300));
    else if (part.op === 'or') margin = args.reduce((a, b) => max(a, b), num(-1e300));
    else if (part.op === 'iff') margin = choice(args[0], args[1], args[1].neg());
    else if (part.op === 'if') margin = choice(args[0], args[1], args[2]);
    else margin = ite(part as Formula, 1e300, -1e300);
    margins.set(part, margin);
  }
  return margins.get(formula) as Term;
}
