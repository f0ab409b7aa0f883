/**
 * A point, and the terms and formulas that have been grown around it. Their values there are known from exact evaluation
 * of the syntax, which shares nothing with the code that refutes.
 */
import { bool, int, num, Rational, real, type Bounds, type Formula, type Term, type Variable } from '@ksmt/core';
import { Interpretation, Meter, type Expression, type Operation } from '@ksmt/terms';
import type { Dialect } from './dialects.js';
import type { Dice } from './dice.js';
import { definitionOf } from './functions.js';
import { beside, drawInteger, drawIrrational, drawReal, orderOf } from './numbers.js';
import { rewrite } from './rewrite.js';

export class Garden {
  readonly dialect: Dialect;
  /** Each variable's value, as a term without variables. */
  readonly point = new Map<Variable, Term>();
  readonly bounds: Formula[] = [];
  readonly terms: Term[] = [];
  readonly formulas: Formula[] = [bool('p'), bool('q')];
  /** What nothing else is built from yet. */
  readonly loose = new Set<Expression>();
  private readonly interpretation: Interpretation;
  private readonly images = new Map<Expression, Expression>();
  private readonly values = new Map<Term, Bounds | undefined>();

  constructor(dialect: Dialect, dice: Dice) {
    this.dialect = dialect;
    const byZero = Rational.of(dice.between(-3, 3));
    const unspecified = ({ op }: Operation): Rational => byZero.add(Rational.of(op.length));
    const number = (): Rational => Rational.ZERO;
    this.interpretation = new Interpretation(
      { number, truth: ({ name }) => name === 'p', unspecified, total: dialect.total },
      new Meter(),
    );
    for (const name of ['x', 'y', 'z', 'w'].slice(0, dice.between(...dialect.variables))) this.plant(name, dice);
  }

  /** The expression with its variables and uninterpreted functions replaced by their values: an exact constant, even where that is irrational. */
  frozen<Frozen extends Expression>(expression: Frozen): Frozen {
    const freeze = (part: Expression): Expression =>
      (part.op === 'variable' && this.point.get(part)) || definitionOf(part);
    return rewrite([expression], freeze, this.images)[0];
  }

  valueOf(term: Term): Bounds | undefined {
    if (!this.values.has(term)) this.values.set(term, this.interpretation.enclose(this.frozen(term)));
    return this.values.get(term);
  }

  truthOf(formula: Formula): boolean | undefined {
    return this.interpretation.truthOf(this.frozen(formula));
  }

  /** Whether the term is defined at the point, with a value of a size that the dialect allows. */
  suits(term: Term): boolean {
    const value = this.valueOf(term);
    const orders = value ? [value.lower, value.upper].map(orderOf) : [Infinity];
    return orders.every((order) => (this.dialect.extreme ? Math.abs(order) < 700 : order < 14 && order > -60));
  }

  takeTerm(dice: Dice): Term {
    return this.take(dice.chance(0.3) ? dice.pick([...this.point.keys()]) : dice.recent(this.terms));
  }

  takeFormula(dice: Dice): Formula {
    return this.take(dice.recent(this.formulas));
  }

  constant(dice: Dice): Term {
    return num(drawReal(dice, this.dialect.extreme));
  }

  private take<Taken extends Expression>(expression: Taken): Taken {
    this.loose.delete(expression);
    return expression;
  }

  private plant(name: string, dice: Dice): void {
    const { integers, irrational, unbounded, extreme } = this.dialect;
    const variable = dice.chance(integers) ? int(name) : real(name);
    const rational = (variable.sort === 'Int' ? drawInteger : drawReal)(dice, extreme);
    this.point.set(
      variable,
      variable.sort === 'Real' && dice.chance(irrational) ? drawIrrational(dice) : num(rational),
    );
    const value = this.valueOf(variable) as Bounds;
    this.terms.push(variable);
    for (const side of [-1, 1] as const) {
      if (dice.chance(unbounded)) continue;
      const near = beside(value, side, dice.pick([Infinity, Infinity, 12, 0, 0, 0, 0, 0]));
      const end = dice.chance(0.6) ? near.add(Rational.of(side * dice.pick([1, 2, 5, 20]))) : near;
      const [small, large] = side < 0 ? [num(end), variable] : [variable, num(end)];
      this.bounds.push(end.equals(value.lower) || dice.chance(0.7) ? small.le(large) : small.lt(large));
    }
  }
}
