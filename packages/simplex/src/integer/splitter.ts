/**
 * From a rational point to an integer one, or to a case split that excludes it. Every split is on a sum with integer
 * coefficients over integer variables, so it loses no integer point whichever way it was found. Splits on single
 * variables are cheap and mostly enough; the other methods take turns for the problems on which they never end.
 */
import { Rational } from '@ksmt/linear';
import type { Engine } from '../engine.js';
import type { Summand } from '../row.js';
import { moveToward } from '../suggestion.js';
import { roundInsideCube, tryPoint } from './cube.js';
import { Lattice } from './lattice.js';

/** Every integer point has `sum ≤ floor` or `sum ≥ floor + 1`, and the current point has neither. */
export interface Split {
  readonly sum: readonly Summand[];
  readonly floor: Rational;
}

/** Every so many splits come from a proof. */
const PROOF_PERIOD = 4;
/** Sums with longer coefficients slow the simplex down more than they help, unless equations force them. */
const LONGEST_COEFFICIENT = 24;

export class Splitter {
  readonly integers = new Set<number>();
  private readonly engine: Engine;
  private readonly timesSplit = new Map<number, number>();
  private calls = 0;
  private nextRounding = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  split(): Split | undefined {
    if (this.#fractional().length === 0) return undefined;
    this.calls++;
    this.#patch();
    const isPowerOfTwo = (this.calls & (this.calls - 1)) === 0;
    if (isPowerOfTwo && this.#fractional().length > 0) roundInsideCube(this.engine, this.integers);
    const proved =
      this.calls % PROOF_PERIOD === 1 && this.#fractional().length > 0 ? this.#splitFromProof() : undefined;
    return proved ?? this.#splitVariable(this.#fractional());
  }

  #fractional(): number[] {
    this.engine.report(0.2 * this.integers.size);
    return [...this.integers].filter((variable) => this.#splitOn(alone(variable)));
  }

  /** Rounds the non-basic variables that have room for it. */
  #patch(): void {
    for (const variable of this.integers) {
      const split = this.engine.tableau.isBasic[variable] ? undefined : this.#splitOn(alone(variable));
      if (split) moveToward(this.engine, variable, split.floor);
      if (split && this.#splitOn(split.sum)) moveToward(this.engine, variable, split.floor.add(Rational.ONE));
    }
  }

  /** Takes the variable that was split least often, so that none is neglected. */
  #splitVariable(fractional: readonly number[]): Split | undefined {
    if (fractional.length === 0) return undefined;
    const count = (variable: number): number => this.timesSplit.get(variable) ?? 0;
    const chosen = fractional.reduce((a, b) => (count(b) < count(a) ? b : a));
    this.timesSplit.set(chosen, count(chosen) + 1);
    return this.#splitOn(alone(chosen));
  }

  /**
   * Pins the equations first, whose splits close both cases at once, then the other bounds that the point is on. If
   * the equations allow integer points, one of them is tried.
   */
  #splitFromProof(): Split | undefined {
    const { bounds, assignment } = this.engine;
    const tight = new Set(bounds.trail.filter((bound) => assignment.compare(bound) === 0).map((b) => b.variable));
    const equations = [...tight].filter((variable) => bounds.isFixed(variable));
    const solutions = this.#latticeOf(equations);
    const forced = this.#firstSplit(solutions);
    if (forced) return forced;
    const split = this.#firstSplit(
      this.#latticeOf([...equations, ...[...tight].filter((each) => !bounds.isFixed(each))]),
    );
    if (equations.length > 0 && this.calls >= this.nextRounding) this.#roundIn(solutions);
    const isShort = split?.sum.every(({ coefficient }) => coefficient.bitLength() <= LONGEST_COEFFICIENT);
    return split && isShort ? this.#splitOn(split.sum) : undefined;
  }

  /** A failure moves the point, which upsets splitting, so the attempts become rarer. */
  #roundIn(lattice: Lattice): void {
    const valueOf = (variable: number): Rational => this.engine.assignment.real.value(variable);
    tryPoint(
      this.engine,
      [...this.integers].map((variable) => [variable, lattice.round(variable, valueOf)]),
    );
    this.nextRounding = 1.2 * this.calls;
  }

  #latticeOf(variables: readonly number[]): Lattice {
    const forms = variables.map((variable) => this.engine.tableau.overStructurals(alone(variable)));
    return new Lattice(forms, this.integers, (work) => this.engine.report(work));
  }

  #firstSplit({ pinned }: Lattice): Split | undefined {
    const sum = pinned.find((each) => this.#splitOn(each));
    return sum && this.#splitOn(sum);
  }

  /** The split on a sum, unless its value is an integer. */
  #splitOn(sum: readonly Summand[]): Split | undefined {
    let [real, drift] = [Rational.ZERO, Rational.ZERO];
    for (const { variable, coefficient } of sum) {
      real = real.add(coefficient.mul(this.engine.assignment.real.value(variable)));
      drift = drift.add(coefficient.mul(this.engine.assignment.infinitesimal.value(variable)));
    }
    if (!real.isInteger()) return { sum, floor: real.floor() };
    return drift.isZero() ? undefined : { sum, floor: drift.sign() > 0 ? real : real.sub(Rational.ONE) };
  }
}

function alone(variable: number): Summand[] {
  return [{ variable, coefficient: Rational.ONE }];
}
