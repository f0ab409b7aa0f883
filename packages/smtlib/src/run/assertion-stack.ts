/**
 * The assertions in force, and a solver that is kept in step with them. The solver hears of new assertions only at the
 * next check, so all its work falls under that check's time limit, and it is pushed only for levels that hold any.
 * A solver that was stopped by force is simply dropped: the next one is told everything.
 */
import { Solver, type Objective, type Options, type Unknown } from '@ksmt/core';
import type { Formula } from '@ksmt/terms';

export interface Entry {
  readonly formula: Formula;
  readonly level: number;
  /** As it was written. The range of a declaration has none. */
  readonly text?: string;
  readonly name?: string;
  /** The range of a global declaration outlasts its level. */
  readonly isGlobal?: boolean;
}

/** An objective belongs to its level, as an assertion does. */
export interface Goal extends Objective {
  readonly level: number;
  readonly text: string;
}

export class AssertionStack {
  readonly entries: Entry[] = [];
  readonly goals: Goal[] = [];
  /** The lowest level on which an assertion was lost, and the answer that stands in for a model. */
  loss: { readonly level: number; readonly result: Unknown } | undefined;
  private solver: Solver | undefined;
  private isTracking = false;
  /** How many entries the solver has, and the levels that it was pushed for. */
  private given = 0;
  private pushed: number[] = [];

  /** Forgets what is above the level; -1 forgets all but the ranges of global declarations. */
  popTo(level: number): void {
    const { entries, pushed } = this;
    const popped = entries.splice(entries.findLastIndex((entry) => entry.level <= level) + 1);
    this.given = Math.min(this.given, entries.length);
    for (const entry of popped) if (entry.isGlobal) entries.push({ ...entry, level: Math.max(level, 0) });
    this.goals.splice(this.goals.findLastIndex((goal) => goal.level <= level) + 1);
    if (this.loss && this.loss.level > level) this.loss = undefined;
    if (level < 0) return this.dropSolver();
    const count = pushed.splice(pushed.findLastIndex((each) => each <= level) + 1).length;
    if (count > 0) this.solver?.pop(count);
  }

  /** The solver, holding every entry. With `isTracking`, named assertions can appear in its unsat cores. */
  solverFor(options: Options, isTracking: boolean): Solver {
    if (isTracking !== this.isTracking) this.dropSolver();
    this.isTracking = isTracking;
    const solver = (this.solver ??= new Solver());
    solver.configure(options);
    for (; this.given < this.entries.length; this.given++) {
      const { formula, level, name } = this.entries[this.given];
      if (level > (this.pushed.at(-1) ?? 0)) {
        solver.push();
        this.pushed.push(level);
      }
      if (isTracking && name !== undefined) solver.track(formula);
      else solver.assert(formula);
    }
    return solver;
  }

  /** A stack with a solver of its own, and these formulas besides. */
  fork(formulas: readonly Formula[]): AssertionStack {
    const fork = new AssertionStack();
    for (const entry of [...formulas.map((formula) => ({ formula })), ...this.entries])
      fork.entries.push({ ...entry, level: 0 });
    return fork;
  }

  dropSolver(): void {
    this.solver = undefined;
    this.given = 0;
    this.pushed = [];
  }
}
