import { isFormula, num, type Formula, type Operand, type Task } from '@ksmt/terms';
import { Check, runToEnd, type CheckOptions, type Statistics } from './check.js';
import { DomainWatch } from './domain-watch.js';
import { Instance, type Assertion } from './instance.js';
import type { Objective } from './optimise/objective.js';
import { settle, type Options, type Settings } from './options.js';
import type { Result } from './result.js';

declare function setTimeout(callback: () => void, milliseconds: number): unknown;

/** How long an asynchronous check keeps the event loop waiting, in milliseconds. */
const SLICE = 40;
/** An instance is built anew once withdrawn assertions have doubled it, and added this many bytes. */
const SLACK = 2 ** 20;

/** A stack of assertions, and what was learnt about them. */
export class Solver {
  private settings: Settings;
  private readonly assertions: Assertion[] = [];
  private readonly objectives: Objective[] = [];
  private readonly scopes: { readonly start: number; readonly objectives: number }[] = [];
  private instance: Instance | undefined;
  /** The instance's footprint when it first held something that is withdrawn now. */
  private lean: number | undefined;
  private latest: Statistics = {};
  private busy = false;
  /** Absent once the user has said what functions are outside their domains. */
  private domains: DomainWatch | undefined;

  constructor(options: Options = {}) {
    this.settings = settle(options);
    if (options.partial === undefined) this.domains = new DomainWatch();
  }

  get options(): Settings {
    return this.settings;
  }

  /** The counters of the last check. */
  get statistics(): Statistics {
    return this.latest;
  }

  /** Changes the options that are given, and keeps the others. */
  configure(options: Options): void {
    this.#requireIdle();
    const before = this.settings;
    this.settings = settle(options, before);
    if (options.partial !== undefined) this.domains = undefined;
    if ((['linearisation', 'seed', 'partial', 'audit'] as const).some((name) => before[name] !== this.settings[name]))
      this.#forget();
  }

  assert(...formulas: readonly Formula[]): void {
    for (const formula of formulas) this.#add(formula, false);
  }

  /** Asserts a formula that an unsat core may name. */
  track(formula: Formula): void {
    this.#add(formula, true);
  }

  /** Makes each check look for the least value of the term. Earlier objectives come first. It lasts like an assertion. */
  minimize(term: Operand): void {
    this.#requireIdle();
    this.objectives.push({ sense: 'minimize', term: num(term) });
  }

  maximize(term: Operand): void {
    this.#requireIdle();
    this.objectives.push({ sense: 'maximize', term: num(term) });
  }

  push(): void {
    this.#requireIdle();
    this.scopes.push({ start: this.assertions.length, objectives: this.objectives.length });
  }

  /** Withdraws what was asserted since the last `count` calls of `push`. */
  pop(count = 1): void {
    this.#requireIdle();
    if (!Number.isInteger(count) || count < 0 || count > this.scopes.length) {
      throw new RangeError(`cannot pop ${count} of ${this.scopes.length} scopes`);
    }
    if (count === 0) return;
    const [{ start, objectives }] = this.scopes.splice(-count);
    [this.assertions.length, this.objectives.length] = [start, objectives];
    this.#noteWithdrawal();
  }

  check(options: CheckOptions = {}): Result {
    return runToEnd(this.#run(options));
  }

  /** As `check`, but it lets the event loop run every few hundredths of a second. */
  async checkAsync(options: CheckOptions = {}): Promise<Result> {
    const steps = this.#run(options);
    for (let resumed = Date.now(); ;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (Date.now() - resumed < SLICE) continue;
      await new Promise<void>((resolve) => setTimeout(resolve, 0));
      resumed = Date.now();
    }
  }

  /** As `check`, but each step of the generator does a little of the work. Its `return` abandons the check. */
  checkInSteps(options: CheckOptions = {}): Generator<undefined, Result> {
    return this.#run(options);
  }

  *#run(options: CheckOptions): Task<never, Result> {
    this.#requireIdle();
    options.assuming?.forEach(requireFormula);
    const objectives = [...this.objectives, ...(options.objectives ?? []).map(requireObjective)];
    const check = new Check((this.instance ??= new Instance(this.settings)), this.settings, options, objectives);
    this.busy = true;
    try {
      const result = yield* check.run(this.assertions);
      const warnings =
        result.status === 'unsat' && this.domains ? yield* this.domains.warnings(check, this.assertions) : [];
      return warnings.length > 0 && result.status === 'unsat' ? { ...result, warnings } : result;
    } finally {
      this.busy = false;
      this.latest = check.statistics;
      if (!check.intact) this.#forget();
      else if (options.assuming?.length || objectives.length > 0) this.#noteWithdrawal();
    }
  }

  #add(formula: Formula, tracked: boolean): void {
    this.#requireIdle();
    requireFormula(formula);
    this.assertions.push({ formula, tracked, scope: this.scopes.at(-1) });
  }

  #noteWithdrawal(): void {
    if (!this.instance) return;
    this.lean ??= this.instance.footprint;
    if (this.instance.footprint > 2 * this.lean + SLACK) this.#forget();
  }

  #forget(): void {
    this.instance = this.lean = undefined;
    this.domains &&= new DomainWatch();
  }

  #requireIdle(): void {
    if (this.busy) throw new Error('the solver is in the middle of a check');
  }
}

function requireFormula(value: unknown): void {
  if (!isFormula(value)) throw new TypeError('expected a formula, such as x.lt(1)');
}

function requireObjective({ sense, term }: Objective): Objective {
  if (sense !== 'minimize' && sense !== 'maximize') throw new TypeError("an objective's sense is minimize or maximize");
  return { sense, term: num(term) };
}
