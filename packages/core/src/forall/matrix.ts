/** The body of a universal quantifier, and its instances. */
import { Rational } from '@ksmt/linear';
import { num, optionsFor, subexpressions } from '@ksmt/terms';
import type { Expression, Formula, Term, Variable } from '@ksmt/terms';
import type { Universal } from '../form/quantifiers.js';
import { partsAbove, spelling, substitution, withRoom } from './rewrite.js';

/** Terms without bound variables. Outside them the matrix is true, or the same as inside. */
export interface Limits {
  readonly lower: Term[];
  readonly upper: Term[];
}

export class Matrix {
  readonly universal: Universal;
  readonly formula: Formula;
  readonly variables: readonly Variable[];
  readonly parts: readonly Expression[];
  /** The parts that depend on a bound variable. */
  readonly varying: ReadonlySet<Expression>;
  /** The parts that depend on the model. */
  readonly steered: ReadonlySet<Expression>;
  readonly limits: readonly Limits[];

  constructor(universal: Universal) {
    this.universal = universal;
    this.formula = universal.matrix;
    this.variables = universal.variables.map(([, fresh]) => fresh);
    this.parts = subexpressions([this.formula]);
    const bound = new Set<Expression>(this.variables);
    this.varying = partsAbove(this.formula, (part) => bound.has(part));
    this.steered = partsAbove(this.formula, (part) =>
      'name' in part ? !bound.has(part) : part.op === 'application' || part.op === 'predication',
    );
    this.limits = universal.variables.map(([{ sort }]) =>
      sort === 'Bool' ? { lower: [num(0)], upper: [num(1)] } : { lower: [], upper: [] },
    );
    this.#findLimits();
  }

  /**
   * With no margin, the quantifier implies this. A margin tightens each inequality that depends on the model, so that
   * the model also suits the points nearby.
   */
  at(values: readonly Term[], margin: Rational): Formula {
    const tightened = spelling((atom, value) =>
      withRoom(atom, value, this.steered.has(atom) ? margin.neg() : Rational.ZERO),
    );
    const images = new Map<Expression, Term>(this.variables.map((variable, i) => [variable, values[i]]));
    return this.universal.guard.gt(0).implies(substitution((part) => images.get(part))(tightened(this.formula, true)));
  }

  /** Follows what must hold for the matrix to be false. */
  #findLimits(): void {
    const claims = new Map<Formula, boolean>([[this.formula, false]]);
    for (const [formula, value] of claims) {
      const options = optionsFor(formula, value);
      if (options.length === 1) for (const claim of options[0]) claims.set(...claim);
      if (formula.op !== 'compare' || formula.relation === (value ? '!=' : '=')) continue;
      formula.args.forEach((side, i) => {
        const [limits, other] = [this.limits[this.variables.indexOf(side as Variable)], formula.args[1 - i]];
        if (!limits || this.varying.has(other)) return;
        const isEquation = formula.relation === '=' || formula.relation === '!=';
        const isBelow = (formula.relation[0] === '<') === (value === (i === 0));
        if (isEquation || isBelow) limits.upper.push(other);
        if (isEquation || !isBelow) limits.lower.push(other);
      });
    }
  }
}
