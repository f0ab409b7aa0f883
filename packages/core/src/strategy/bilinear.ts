/** Gives the methods for a whole bilinear system their share of the effort, once a first point has failed. */
import type { Lemma, Task } from '@ksmt/terms';
import { Counterexamples } from '../bilinear/counterexamples.js';
import { minorsOf, solveByMinors } from '../bilinear/minors.js';
import { sidesOf, type Sides } from '../bilinear/sides.js';
import { menusAt, smallMenus, tryValues } from '../bilinear/small-values.js';
import { readSystem, type Clauses, type System } from '../bilinear/system.js';
import type { Instance } from '../instance.js';
import type { Suggestion } from '../simulation/simulation.js';
import { TUNING } from './tuning.js';

/** A solution, or lemmas that refute the input or go far towards settling it. */
export type Finding = Suggestion | Lemma[];

interface Job {
  readonly task: Task<never, Finding | undefined>;
  spent: number;
}

export class Bilinear {
  private readonly instance: Instance;
  private readonly start: number;
  /** The system is overdetermined, or its multipliers have a sign, as those of Farkas' lemma do in a template. */
  private readonly isSuited: boolean = false;
  private jobs: Job[] = [];
  private finding: Finding | undefined;
  private spent = 0;

  constructor(instance: Instance, clauses: Clauses) {
    this.instance = instance;
    this.start = instance.meter.spent;
    const system = readSystem(instance.circuit, clauses);
    const sides = sidesOf(instance, system);
    if (!sides) return;
    const minors = minorsOf(instance, system, sides);
    if (!minors && sides.multipliers.size + sides.parameters.size < TUNING.bilinearDimension) return;
    this.isSuited = minors !== undefined || [...sides.multipliers].every((each) => sides.nonNegative.has(each));
    const tasks = minors
      ? [solveByMinors(instance, system, minors)]
      : [tryValues(instance, system, smallMenus(sides)), byCounterexamples(instance, system, sides)];
    this.jobs = tasks.map((task) => ({ task, spent: 0 }));
  }

  /** Whether a δ-point should wait for an exact answer. A template has δ-points near the origin, solvable or not. */
  get isPromising(): boolean {
    return this.isSuited && this.instance.meter.spent - this.start < TUNING.templateRefinement;
  }

  /** Works until it has had its share. The job that has had least goes first. True if there is a finding to take. */
  *catchUp(): Task<never, boolean> {
    const { meter } = this.instance;
    const others = meter.spent - this.start - this.spent;
    const allowed = this.isSuited
      ? TUNING.templateHeadStart + TUNING.templateShare * others
      : TUNING.bilinearShare * others;
    while (this.jobs.length > 0 && this.spent < allowed) {
      const job = this.jobs.reduce((a, b) => (b.spent < a.spent ? b : a));
      const before = meter.spent;
      let step = job.task.next();
      while (!step.done && meter.spent < before + TUNING.usualStint) step = job.task.next();
      job.spent += meter.spent - before;
      this.spent += meter.spent - before;
      meter.count('bilinear work', Math.round(meter.spent - before));
      if (step.done) this.jobs = step.value ? [] : this.jobs.filter((each) => each !== job);
      this.finding = step.value;
      yield;
    }
    return this.finding !== undefined;
  }

  take(): Finding | undefined {
    const { finding } = this;
    this.finding = undefined;
    return finding;
  }
}

function* byCounterexamples(instance: Instance, system: System, sides: Sides): Task<never, Finding | undefined> {
  const outcome = yield* new Counterexamples(instance, system, sides).run();
  return Array.isArray(outcome) ? outcome : yield* tryValues(instance, system, menusAt(outcome, sides.parameters));
}
