/** Explains why formulas hold within a slack: it follows one justification down to the atoms that needed the slack. */
import { negate, Rational } from '@ksmt/linear';
import { Connective, isFormula, type Comparison, type Expression, type Formula } from '../syntax/expression.js';
import { operandsOf } from '../syntax/traverse.js';
import { absolute } from './apply.js';
import type { Calculator } from './calculator.js';
import type { ClosedForm } from './closed-form.js';
import type { Valuation } from './valuation.js';
import { holdsWithin } from './weakening.js';

export interface AtomMiss {
  readonly atom: Comparison;
  /** An upper bound, at most the slack, on the distance between the atom's sides. */
  readonly by: Rational;
}

interface Views {
  readonly calculator: Calculator;
  readonly exact: Valuation;
  readonly weakened: Valuation;
  readonly slack: Rational;
}

export type Claim = readonly [formula: Formula, truth: boolean];

export function findMisses(formulas: readonly Formula[], views: Views): AtomMiss[] {
  const misses = new Map<Comparison, Rational>();
  const seen = [new Set<Formula>(), new Set<Formula>()];
  const claims = formulas.map((formula): Claim => [formula, true]);
  for (const [formula, truth] of claims) {
    if (seen[Number(truth)].has(formula)) continue;
    seen[Number(truth)].add(formula);
    if (!views.weakened.mayBe(formula, truth) || views.exact.mayBe(formula, truth)) continue;
    const reasons =
      formula.op === 'compare'
        ? explainAtom(formula, truth, views, misses)
        : formula.op === 'predication'
          ? conditionsIn(formula.args, views.weakened)
          : optionsFor(formula, truth).find((option) => option.every((claim) => views.weakened.mayBe(...claim)));
    for (const reason of reasons ?? []) claims.push(reason);
  }
  return Array.from(misses, ([atom, by]) => ({ atom, by }));
}

/** The ways in which a connective can have the truth value. Any other formula has none. */
export function optionsFor(formula: Formula, truth: boolean): Claim[][] {
  if (!(formula instanceof Connective)) return [];
  const { op, args } = formula;
  const each = args.map((arg): Claim => [arg, op === 'not' ? !truth : truth]);
  if (op === 'not' || op === (truth ? 'and' : 'or')) return [each];
  const byCases = (way: boolean): Claim[] => [
    [args[0], way],
    op === 'iff' ? [args[1], way === truth] : [args[way ? 1 : 2], truth],
  ];
  return op === 'iff' || op === 'if' ? [true, false].map(byCases) : each.map((claim) => [claim]);
}

/** Records the atom if it misses, and returns the conditions inside it that may have had to bend. */
function explainAtom(atom: Comparison, truth: boolean, views: Views, misses: Map<Comparison, Rational>): Claim[] {
  const { calculator, exact, weakened, slack } = views;
  const relation = truth ? atom.relation : negate(atom.relation);
  const within = (room: Rational) => (gap: ClosedForm) => holdsWithin(calculator, gap, relation, room);
  const own = exact.gapsOf(atom).find(within(slack));
  const gaps = own ? [own] : weakened.gapsOf(atom);
  const gap = gaps.some(within(Rational.ZERO)) ? undefined : gaps.find(within(slack));
  if (gap) {
    const by = calculator.bounds(absolute(calculator, gap), 64 + slack.bitLength())?.upper ?? slack;
    misses.set(atom, by.compare(slack) < 0 ? by : slack);
  }
  return own ? [] : conditionsIn(atom.args, weakened);
}

/** The formulas inside the operands, with each truth value that they may have. */
function conditionsIn(operands: readonly Expression[], weakened: Valuation): Claim[] {
  const claims: Claim[] = [];
  const reached = new Set(operands);
  for (const expression of reached) {
    const condition = expression.op === 'ite' ? expression.args[0] : expression;
    if (!isFormula(condition)) {
      for (const operand of operandsOf(expression)) reached.add(operand);
      continue;
    }
    for (const way of [true, false].filter((truth) => weakened.mayBe(condition, truth))) {
      claims.push([condition, way]);
      if (expression.op === 'ite') reached.add(expression.args[way ? 1 : 2]);
    }
  }
  return claims;
}
