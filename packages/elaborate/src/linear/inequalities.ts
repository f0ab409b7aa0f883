/** Bounds on the checker's terms, held in a simplex. Whatever is no sum counts as a variable. */
import { boundOf, constantIn, Fraction, summandsOf, type Term } from '@ksmt/check/kernel';
import { Rational } from '@ksmt/linear';
import { Simplex, type Explanation } from '@ksmt/simplex';
import type { Step } from '../proof/step.js';
import type { Bench } from '../prover.js';

/** The value of a term, where each summand has one of its own. */
export type Valuation = (term: Term) => Fraction;

const rationalOf = ({ numerator, denominator }: Fraction): Rational => Rational.of(numerator, denominator);
const fractionOf = ({ numerator, denominator }: Rational): Fraction => Fraction.of(numerator, denominator);

export class Inequalities {
  private readonly bench: Bench;
  private readonly simplex: Simplex;
  private readonly columns = new Map<Term, number>();
  private readonly forms: Term[] = [];
  /** The literals by their ids, which are the simplex's reasons. */
  private readonly literals = new Map<number, Term>();

  constructor(bench: Bench) {
    this.bench = bench;
    this.simplex = new Simplex((work) => bench.meter.spend(work));
  }

  push(): void {
    this.simplex.push();
  }

  pop(): void {
    this.simplex.pop(1);
  }

  /** Takes in a literal if it is a bound, and refutes it if it crosses another on its form. */
  assume(literal: Term): Step | undefined {
    const bound = boundOf(literal);
    if (!bound) return undefined;
    const [column, limit] = [this.columnOf(bound.form), rationalOf(bound.limit)];
    this.literals.set(literal.id, literal);
    this.bench.meter.spend(1);
    return this.explain(
      this.simplex[bound.upper ? 'assertUpper' : 'assertLower'](column, limit, bound.strict, literal.id),
    );
  }

  check(): Step | undefined {
    return this.explain(this.simplex.check());
  }

  /** After a check without a conflict: a solution of the bounds. */
  point(): Valuation {
    const model = this.simplex.model();
    const values = new Map<Term, Fraction>();
    const valueOf: Valuation = (term) => {
      let value = values.get(term);
      if (value) return value;
      this.bench.meter.spend(0.5 + term.args.length);
      if (term.kind !== 'sum') value = fractionOf(model[this.columns.get(term) ?? -1] ?? Rational.ZERO);
      else
        value = summandsOf(term).reduce((sum, [factor, part]) => sum.add(factor.mul(valueOf(part))), constantIn(term));
      values.set(term, value);
      return value;
    };
    return valueOf;
  }

  /** After a check without a conflict: moves to an integer point, or gives an atom that excludes this one either way. */
  split(): Term | undefined {
    const { terms } = this.bench;
    const split = this.simplex.split();
    if (!split) return undefined;
    const sum = terms.sum(
      split.sum.map(({ coefficient, variable }) => [fractionOf(coefficient), this.forms[variable]]),
    );
    return terms.compare(sum, '<=', terms.number(fractionOf(split.floor)));
  }

  private explain(conflict: Explanation | undefined): Step | undefined {
    if (!conflict) return undefined;
    const { terms } = this.bench;
    const clause = conflict.reasons.map((reason) => terms.not(this.literals.get(reason)!));
    return { clause, rule: 'linear', hints: conflict.multipliers().map((each) => terms.number(fractionOf(each))) };
  }

  private columnOf(form: Term): number {
    let column = this.columns.get(form);
    if (column !== undefined) return column;
    if (form.kind === 'sum') {
      column = this.simplex.addRow(
        summandsOf(form).map(([factor, part]) => ({ variable: this.columnOf(part), coefficient: rationalOf(factor) })),
      );
    } else {
      column = this.simplex.addVariable();
      if (form.sort === 'Int') this.simplex.markInteger(column);
    }
    this.columns.set(form, column);
    this.forms[column] = form;
    return column;
  }
}
