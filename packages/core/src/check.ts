/** One check, from the assertions to the answer, within its limits. */
import { LimitError, type Formula, type Task } from '@ksmt/terms';
import { Instantiation, searchFor, type Ground } from './forall/instantiation.js';
import type { Assertion, Instance } from './instance.js';
import type { Objective } from './optimise/objective.js';
import { Optimiser, type OptimiseOptions } from './optimise/optimiser.js';
import type { Settings } from './options.js';
import type { Result } from './result.js';
import type { Step } from './step.js';
import { Search } from './strategy/search.js';

/** In milliseconds. */
const PROGRESS_EVERY = 100;

export interface CheckOptions extends OptimiseOptions {
  /** Formulas that hold for this check only. They can appear in the core. */
  readonly assuming?: readonly Formula[];
  /** Objectives for this check only. They come after the solver's own. */
  readonly objectives?: readonly Objective[];
  /** Called for each rule applied. */
  readonly onStep?: (step: Step) => void;
  /** Called about ten times a second. */
  readonly onProgress?: (statistics: Statistics) => void;
  /** Factors on the effort of methods, such as `{ witness: 0.2 }`, by the names of their statistics. Only speed depends on it. */
  readonly shares?: Readonly<Record<string, number>>;
  /** An `AbortSignal`. Once it is aborted, the check ends as it does at the time limit. */
  readonly signal?: { readonly aborted: boolean };
}

/** Counters of a check: `seconds`, `assignments`, `resolutions`, `backjumps`, `linearisations`, and others that may change. */
export type Statistics = Readonly<Record<string, number>>;

export class Check {
  /** False once the work was cut off in the middle of a step, which leaves the instance in no known state. */
  intact = false;
  readonly instance: Instance;
  readonly settings: Settings;
  readonly options: CheckOptions;
  private readonly start = Date.now();
  private readonly before: Statistics;
  private readonly optimiser: Optimiser | undefined;
  private reported = this.start;
  private footprint = Infinity;
  private search: Search | Instantiation | undefined;

  constructor(instance: Instance, settings: Settings, options: CheckOptions, objectives: readonly Objective[] = []) {
    this.optimiser = objectives.length > 0 ? new Optimiser(instance, settings, objectives, options) : undefined;
    instance.aim = undefined;
    this.instance = instance;
    this.settings = settings;
    instance.shares = options.shares ?? {};
    this.options = options;
    this.before = this.#totals();
  }

  get statistics(): Statistics {
    const counts = Object.entries(this.#totals()).map(([name, total]): [string, number] => [
      name,
      total - (this.before[name] ?? 0),
    ]);
    return { seconds: (Date.now() - this.start) / 1000, ...Object.fromEntries(counts) };
  }

  /** The instances of universal quantifiers that an `unsat` rests on. */
  get instances(): readonly Ground[] {
    const { search } = this.optimiser ?? { search: this.search };
    return search instanceof Instantiation ? search.used : [];
  }

  /** `focus` is called once the assertions are loaded, and gives one more assumption. */
  *run(assertions: readonly Assertion[], focus?: () => Formula): Task<never, Result> {
    this.instance.poll = () => this.#enforceLimits();
    this.instance.calculus.onStep = this.options.onStep;
    let result: Result;
    try {
      result = yield* this.#decide(assertions, focus);
      this.intact = true;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { search } = this.optimiser ?? { search: this.search };
      const obstacle = search && 'theory' in search && search.theory?.obstacle;
      const detail = obstacle ? `${error.message}; ${obstacle}` : error.message;
      const failure = { status: 'unknown', reason: error.reason, detail } as const;
      result = this.optimiser?.interrupt(failure) ?? search?.answers.kept ?? failure;
    }
    if (result.status !== 'unknown') this.options.onStep?.({ rule: 'F', text: result.status });
    return result;
  }

  *#decide(assertions: readonly Assertion[], focus?: () => Formula): Task<never, Result> {
    const { instance } = this;
    this.#enforceLimits();
    yield* instance.load(assertions);
    const formulas = assertions.map(({ formula }) => formula);
    const assumed = [...(this.options.assuming ?? []), ...(focus ? [focus()] : [])];
    if (this.optimiser) {
      this.footprint = instance.footprint;
      return yield* this.optimiser.run(formulas, assumed);
    }
    const search = (this.search = searchFor(instance, this.settings, formulas, assumed));
    instance.auditor?.checkTranslation();
    this.footprint = instance.footprint;
    return yield* search.run();
  }

  #enforceLimits(): void {
    const { timeout, memory } = this.settings;
    if (this.options.signal?.aborted) throw new LimitError('interrupted', 'the check was interrupted');
    if (this.search instanceof Search && this.search.isOverdue)
      throw new LimitError('incomplete', 'the effort is spent');
    const now = Date.now();
    if (now - this.reported >= PROGRESS_EVERY) {
      this.reported = now;
      this.optimiser?.report();
      this.options.onProgress?.(this.statistics);
    }
    if (timeout > 0 && now - this.start >= 1000 * timeout) {
      throw new LimitError('timeout', `the time limit of ${timeout} s was reached`);
    }
    const added = Math.max(this.instance.footprint - this.footprint, this.instance.translator.quantifiers.footprint);
    if (added > memory * 2 ** 20) {
      throw new LimitError('memout', `the memory limit of ${memory} MB was reached`);
    }
  }

  #totals(): Statistics {
    const { calculus, engine, meter } = this.instance;
    return { ...calculus.counts, propagations: engine.propagations, work: Math.round(meter.spent), ...meter.counts };
  }
}

export function runToEnd<Value>(task: Task<never, Value>): Value {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
