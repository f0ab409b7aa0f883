/** The public face of the simplex: variables, sums, bounds with reasons, and levels to take bounds back. */
import type { Rational } from '@ksmt/linear';
import { Bound } from './bounds.js';
import { Engine } from './engine.js';
import type { Explanation } from './explanation.js';
import { type Split, Splitter } from './integer/splitter.js';
import { concreteModel } from './model.js';
import { type Imply, Propagator } from './propagation.js';
import type { Summand } from './row.js';
import { moveToward } from './suggestion.js';

/** An exact, incremental decision procedure for conjunctions of linear constraints. */
export class Simplex {
  private readonly engine: Engine;
  private readonly propagator: Propagator;
  private readonly splitter: Splitter;

  /**
   * @param spend Is told of the work done, in counted steps of roughly a microsecond. It may throw to stop a long
   * check, after which the instance must not be used.
   */
  constructor(spend: (work: number) => void = () => undefined) {
    this.engine = new Engine(spend);
    this.propagator = new Propagator(this.engine);
    this.splitter = new Splitter(this.engine);
  }

  /** A new variable, without bounds. Variables are numbered from 0, together with rows. */
  addVariable(): number {
    return this.engine.register(this.engine.tableau.addStructural());
  }

  /** A new variable that equals the sum. It outlives {@link pop}, and costs little while it has no bounds. */
  addRow(sum: readonly Summand[]): number {
    for (const { variable } of sum) this.#known(variable);
    return this.engine.register(this.engine.tableau.addSlack(sum));
  }

  /** Adds `variable ≥ value` (`>` if strict), unless it contradicts the variable's upper bound. */
  assertLower(variable: number, value: Rational, strict: boolean, reason: number): Explanation | undefined {
    return this.engine.assert(new Bound(this.#known(variable), false, value, strict, reason));
  }

  /** Adds `variable ≤ value` (`<` if strict), unless it contradicts the variable's lower bound. */
  assertUpper(variable: number, value: Rational, strict: boolean, reason: number): Explanation | undefined {
    return this.engine.assert(new Bound(this.#known(variable), true, value, strict, reason));
  }

  /** Moves to a point that meets every bound, or explains why there is none. */
  check(): Explanation | undefined {
    return this.engine.check();
  }

  push(): void {
    this.engine.bounds.push();
  }

  /** Takes back the bounds of the last so many levels. */
  pop(levels: number): void {
    this.engine.bounds.pop(levels);
    this.propagator.backtrack();
  }

  /** Whether the current point has `variable ≤ bound` (`<` if strict), for every small enough infinitesimal. */
  satisfies(variable: number, bound: Rational, strict: boolean): boolean {
    return this.engine.assignment.isBelow(this.#known(variable), bound, strict);
  }

  /** Reports tighter bounds on wanted variables that short rows imply, given the bounds asserted since the last call. */
  propagate(wanted: (variable: number) => boolean, imply: Imply): void {
    this.propagator.propagate(wanted, imply);
  }

  /** After a successful check: moves a variable as near to a value as is cheap, keeping every bound met. */
  suggest(variable: number, value: Rational): void {
    moveToward(this.#feasible('suggest'), this.#known(variable), value);
  }

  /** After a successful check: a value for each variable, such that every bound is met. */
  model(): Rational[] {
    return concreteModel(this.#feasible('model'));
  }

  /** Makes {@link split} require an integer value of this variable. */
  markInteger(variable: number): void {
    this.splitter.integers.add(this.#known(variable));
  }

  /**
   * After a successful check: looks for a point at which the marked variables are integers. Gives nothing if the
   * current point now is one, and otherwise a case split that excludes it.
   */
  split(): Split | undefined {
    this.#feasible('split');
    return this.splitter.split();
  }

  #known(variable: number): number {
    if (this.engine.tableau.isBasic[variable] === undefined) throw new RangeError(`there is no variable ${variable}`);
    return variable;
  }

  #feasible(method: string): Engine {
    if (this.engine.chooseViolated(true)) throw new Error(`${method}() needs a successful check() first`);
    return this.engine;
  }
}
