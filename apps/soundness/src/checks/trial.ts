/** One generated problem under test: it runs the solver within a limit, and keeps what a report needs. */
import { Rational, Solver, type CheckOptions, type Formula, type Options, type Result } from '@ksmt/core';
import { audit } from '@ksmt/core/audit';
import { Interpretation, Meter, subexpressions, type Choosing } from '@ksmt/terms';
import { Dice } from '../generate/dice.js';
import type { Recipe } from '../generate/recipe.js';

export interface Limits {
  /** Counted work for each check, in units of about a millisecond, so that a run repeats exactly. */
  readonly effort: number;
  /** If not zero, a time limit in seconds that replaces the effort. The options are then the solver's defaults. */
  readonly timeout: number;
  readonly audit: boolean;
}

/** A wrong answer, or a lemma that does not follow. */
export class Wrong extends Error {}

export class Trial {
  readonly recipe: Recipe;
  readonly dice: Dice;
  readonly limits: Limits;
  readonly options: Options;
  /** The problem, and the first answer to it. */
  formulas: readonly Formula[] = [];
  status: Result['status'] | undefined;
  /** How many times the usual effort a check gets. */
  patience = 1;
  /** What else it takes to understand a failure. */
  readonly notes: string[] = [];

  constructor(recipe: Recipe, limits: Limits) {
    this.recipe = recipe;
    this.limits = limits;
    const dice = (this.dice = new Dice(~recipe.seed));
    const drawn: Options = {
      delta: dice.pick(['0.001', '0.001', '1e-9', '0']),
      linearisation: dice.chance(0.9) ? 'auto' : dice.pick(['local', 'full-box']),
      seed: dice.below(100),
    };
    this.options = { ...(limits.timeout > 0 ? { timeout: limits.timeout } : drawn), ...(limits.audit && { audit }) };
  }

  /** The answer of a fresh solver. */
  solve(formulas: readonly Formula[], options: Options = {}): Result {
    const solver = new Solver({ ...this.options, ...options });
    solver.assert(...formulas);
    return this.check(solver, formulas);
  }

  /** Ends the work at a multiple of the effort, unless a time limit takes its place. */
  signal(multiple = 1): CheckOptions['signal'] {
    return this.limits.timeout > 0 ? undefined : fuse(multiple * this.limits.effort);
  }

  /** The solver's answer. A model is checked against the formulas, which are all that the solver holds and assumes. */
  check(solver: Solver, formulas: readonly Formula[], options: CheckOptions = {}): Result {
    const earlier = this.formulas;
    this.formulas = formulas;
    const result = solver.check({ ...options, signal: this.signal(this.patience) });
    if (!hasValidModel(result, formulas, solver.options.partial === 'unspecified'))
      throw new Wrong(`${result.status}, but the model fails`);
    if (this.status) this.formulas = earlier;
    this.status ??= result.status;
    return result;
  }
}

/** The solver looks at its signal about twice for each millisecond of counted work. */
function fuse(effort: number): { readonly aborted: boolean } {
  let looks = 0;
  return {
    get aborted(): boolean {
      return ++looks > 2 * effort;
    },
  };
}

function hasValidModel(result: Result, all: readonly Formula[], total: boolean): boolean {
  if (result.status === 'unsat' || result.status === 'unknown') return true;
  const { model } = result;
  // No evaluation decides a quantifier; the families that make them have a check of their own.
  const formulas = all.filter((formula) => subexpressions([formula]).every((part) => !('variables' in part)));
  const chosen = new Map<Choosing, Rational>();
  for (const part of subexpressions(formulas)) {
    if (!('callee' in part)) continue;
    chosen.set(
      part,
      (part.sort === 'Bool' ? Rational.of(Number(model.holds(part) === true)) : model.value(part)) ?? Rational.ZERO,
    );
  }
  const interpretation = new Interpretation(
    {
      number: (variable) => model.value(variable),
      truth: (proposition) => model.holds(proposition) ?? false,
      unspecified: (division) => model.value(division) ?? Rational.ZERO,
      chosen,
      total,
    },
    new Meter(),
  );
  return interpretation.satisfies(formulas, result.status === 'sat' ? Rational.parse('1e-20') : result.delta);
}
