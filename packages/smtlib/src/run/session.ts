/** Runs a script as its text arrives, and answers each command the moment that it is complete. */
import {
  Solver,
  type CheckOptions,
  type Options,
  type Result,
  type Statistics,
  type Unknown,
  type DeltaSat,
  type Sat,
} from '@ksmt/core';
import { LimitError, type Formula } from '@ksmt/terms';
import { CommandReader } from '../read/commands.js';
import type { ParseOptions } from '../read/parse.js';
import { ScriptError, type Source } from '../text/error.js';
import { Splitter, type Piece } from '../text/splitter.js';
import type { Checked, Delegate, OpenCheck } from './delegate.js';
import type { Dialect } from './dialects.js';
import type { ScriptEvent } from './events.js';
import { History, type Certificate, type Certifier } from './history.js';
import { Interpreter } from './interpreter.js';
import type { Query } from './last-check.js';
import { ReadingClock } from './reading-clock.js';
import { errorOf } from './responses.js';
import { Settings } from './settings.js';

/** The `signal` stops the checks of an asynchronous run: each then answers `unknown`. */
export interface SessionOptions
  extends ParseOptions, Pick<CheckOptions, 'onStep' | 'onProgress' | 'onImprovement' | 'signal'> {
  /** Solver options that hold whatever the script sets. */
  readonly overrides?: Options;
  /** Values of `set-option`, by keyword, that the script starts with and may change. */
  readonly presets?: Readonly<Record<string, string>>;
  /** Answers as another solver would, for a program that expects it. */
  readonly dialect?: Dialect;
  /** What `(get-info :version)` says. */
  readonly version?: string;
  /** The export of `@ksmt/smtlib/certificate`. Without it, `get-proof` is unsupported. */
  readonly certifier?: Certifier;
  readonly onEvent?: (event: ScriptEvent) => void;
  /** Called now and then while reading takes long. If it throws, the command fails with that error. */
  readonly onReading?: () => void;
  /**
   * Runs each check of a synchronous run, for a host that can stop code by force. It returns what `check` returns, or
   * an `unknown` of its own if it cut `check` short; the session then carries on with a new solver.
   */
  readonly supervise?: (check: () => Result, options: Options) => Result;
  /** Answers each check of an asynchronous run, in the place of the session's solver. */
  readonly delegate?: Delegate;
}

interface PendingCheck extends Query {
  readonly source: Source;
}

/** How a check ended. A solver that did not run to its end cannot be trusted again. */
type Outcome = (Checked & { readonly cutShort?: boolean }) | { readonly error: unknown };

export class Session {
  private readonly options: SessionOptions;
  private readonly splitter = new Splitter();
  private readonly reader: CommandReader;
  private readonly clock: ReadingClock;
  private readonly history: History | undefined;
  /** The commands so far, if there is a delegate to ask for them. */
  private readonly commands: string[] = [];
  private interpreter: Interpreter;
  private hasExited = false;
  private isChecking = false;

  /** Throws a `RangeError` if an override or a preset is out of range. */
  constructor(options: SessionOptions = {}) {
    new Solver(options.overrides);
    this.options = options;
    this.history = options.certifier && new History(options.certifier);
    this.clock = new ReadingClock(options.onReading);
    this.reader = new CommandReader(options.functions, () => this.clock.poll(), options.flows);
    this.interpreter = this.#newInterpreter();
  }

  /** `unfinished` while a command is open, and `exited` once no more input is read. */
  get state(): 'ready' | 'unfinished' | 'exited' {
    return this.hasExited ? 'exited' : this.splitter.isInsideCommand ? 'unfinished' : 'ready';
  }

  /** Takes the next part of the script, which may end anywhere, and runs the commands that it completes. */
  feed(text: string): void {
    this.#append(text);
    for (let pending; (pending = this.#runToCheck());) this.#conclude(pending, this.#check(pending.assuming));
  }

  /** As `feed`, but checks yield to the event loop. Await one call before the next. */
  async feedAsync(text: string): Promise<void> {
    this.#append(text);
    for (let pending; (pending = this.#runToCheck());) this.#conclude(pending, await this.checkAsync(pending));
  }

  /** Forgets a command that is still open, as a prompt does on Ctrl-C. */
  discard(): void {
    this.splitter.rest();
  }

  /** Ends the script. A command that is still open is an error. */
  end(): void {
    this.#requireIdle();
    const rest = this.splitter.rest();
    if (rest && !this.hasExited) this.#run(rest);
    this.hasExited = true;
  }

  /** For the last `unsat`, or else the last `sat` if its model is rational. It needs the option `certifier`. */
  certificate(): Certificate | undefined {
    return this.history?.certificate();
  }

  #newInterpreter(): Interpreter {
    const { overrides = {}, presets = {}, dialect, version } = this.options;
    const settings = new Settings(overrides, dialect, this.history !== undefined);
    for (const [keyword, value] of Object.entries(presets)) settings.set(keyword, value);
    this.reader.symbols.isGlobal = settings.isOn(':global-declarations');
    return new Interpreter(this.reader.symbols, settings, version);
  }

  #requireIdle(): void {
    if (this.isChecking) throw new Error('the session is in the middle of a check: await feedAsync first');
  }

  #append(text: string): void {
    this.#requireIdle();
    try {
      if (!this.hasExited) this.splitter.append(text);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.hasExited = true;
      this.#emit(errorEvent(error));
    }
  }

  #runToCheck(): PendingCheck | undefined {
    for (let piece; !this.hasExited && (piece = this.splitter.next());) {
      const pending = this.#run(piece);
      if (!pending) continue;
      const { overrun } = this.clock;
      this.clock.restart();
      if (!overrun) return pending;
      this.#conclude(pending, { result: unknownFrom(overrun), statistics: { seconds: 0 } });
    }
    return undefined;
  }

  #run(piece: Piece): PendingCheck | undefined {
    this.history?.add(piece.text, this.interpreter.settings.isOn(':produce-proofs'));
    if (this.options.delegate) this.commands.push(piece.text);
    let outcome;
    try {
      outcome = this.clock.time(this.interpreter.settings.options.timeout ?? 0, () => this.#execute(piece));
    } catch (error) {
      outcome = this.#fail(piece, error);
    }
    if (outcome && 'assuming' in outcome) return outcome;
    if (outcome) this.#emit(outcome);
    return undefined;
  }

  /** An assertion or a definition that there was no time for is no error of the script: its check answers `unknown`. */
  #fail(piece: Piece, error: unknown): ScriptEvent | undefined {
    const { interpreter } = this;
    const isLate = error instanceof LimitError;
    const detail = `an assertion was lost to the error on line ${piece.line}`;
    if (this.reader.fail(piece)) {
      interpreter.lose(isLate ? unknownFrom(error) : { status: 'unknown', reason: 'incomplete', detail });
    }
    const command = isLate ? /^\(\s*(assert|define-[\w-]+)/.exec(piece.text)?.[1] : undefined;
    if (!command) return errorEvent(located(error, piece));
    return interpreter.settings.isOn(':print-success') ? { kind: 'response', command, text: 'success' } : undefined;
  }

  #execute(source: Piece): PendingCheck | ScriptEvent | undefined {
    const { name, command, written } = this.reader.read(source);
    if (command?.kind === 'check-sat') return { assuming: [], written, source };
    if (command?.kind === 'check-sat-assuming') return { assuming: command.assumptions, written, source };
    const response =
      name === 'get-proof' && this.history ? this.#proof() : command && this.interpreter.execute(command, written);
    // `reset` is still answered by the old settings, since a tool that asked for `success` is waiting for it.
    const text = response ?? (this.interpreter.settings.isOn(':print-success') ? 'success' : undefined);
    if (name === 'reset') this.interpreter = this.#newInterpreter();
    if (name === 'exit') this.hasExited = true;
    return text === undefined ? undefined : { kind: 'response', command: name, text };
  }

  #proof(): string | undefined {
    this.interpreter.lastCheck('proof').requireUnsat('proof');
    return this.certificate()?.text.trimEnd();
  }

  #check(assuming: readonly Formula[]): Outcome {
    const { onStep, supervise = (check): Result => check() } = this.options;
    const start = Date.now();
    let statistics: Statistics = {};
    let finished: Outcome | undefined;
    const onProgress = (latest: Statistics): void => {
      statistics = latest;
      this.options.onProgress?.(latest);
    };
    let best: Sat | DeltaSat | Unknown | undefined;
    const onImprovement = (result: NonNullable<typeof best>): void => {
      best = result;
      this.options.onImprovement?.(result);
    };
    const check = (): Result => {
      const solver = this.interpreter.solver();
      const result = solver.check({
        assuming,
        objectives: this.interpreter.objectives,
        onStep,
        onProgress,
        onImprovement,
      });
      finished = { result, statistics: solver.statistics };
      return result;
    };
    try {
      const given = supervise(check, this.interpreter.settings.options);
      const result = best && given.status === 'unknown' ? stoppedAt(best, given) : given;
      return (
        finished ?? { result, statistics: { ...statistics, seconds: (Date.now() - start) / 1000 }, cutShort: true }
      );
    } catch (error) {
      return { error };
    }
  }

  private async checkAsync(query: Query): Promise<Outcome> {
    const { assuming } = query;
    const { onStep, onProgress, onImprovement, signal, delegate } = this.options;
    this.isChecking = true;
    try {
      if (delegate) return await this.handOver(query, delegate);
      const solver = this.interpreter.solver();
      const result = await solver.checkAsync({
        assuming,
        objectives: this.interpreter.objectives,
        onStep,
        onProgress,
        onImprovement,
        signal,
      });
      return { result, statistics: solver.statistics };
    } catch (error) {
      return { error };
    } finally {
      this.isChecking = false;
    }
  }

  private async handOver(query: Query, delegate: Delegate): Promise<Outcome> {
    const { interpreter, commands } = this;
    const { onStep, onProgress, onImprovement, signal, presets = {} } = this.options;
    let cutShort = false;
    function* start(...[watch, variation]: Parameters<OpenCheck['start']>): ReturnType<OpenCheck['start']> {
      const solver = interpreter.solver(variation);
      const report = (statistics: Statistics): void => {
        watch.onProgress?.(statistics);
        onProgress?.(statistics);
      };
      cutShort ||= !variation;
      const result = yield* solver.checkInSteps({
        assuming: query.assuming,
        objectives: interpreter.objectives,
        ...watch,
        onStep: variation ? undefined : onStep,
        onProgress: report,
      });
      cutShort &&= variation !== undefined;
      return { result, statistics: solver.statistics };
    }
    const { options } = interpreter.settings;
    const script = (): string => commands.join('\n');
    const checked = await delegate({
      ...interpreter.subjectOf(query),
      script,
      presets,
      options,
      signal,
      onImprovement,
      start,
    });
    return { ...checked, cutShort };
  }

  #conclude(pending: PendingCheck, outcome: Outcome): void {
    const { interpreter } = this;
    if ('error' in outcome || outcome.cutShort) interpreter.stack.dropSolver();
    if ('error' in outcome) return this.#emit(errorEvent(located(outcome.error, pending.source)));
    const event = interpreter.conclude(pending, outcome);
    this.history?.conclude(event, interpreter.settings.options, this.options.functions);
    this.#emit(event);
  }

  #emit(event: ScriptEvent): void {
    this.options.onEvent?.(event);
  }
}

/** What an optimisation had found when it was stopped by force. */
function stoppedAt(best: Sat | DeltaSat | Unknown, stop: Unknown): Result {
  const objectives = best.objectives?.map((each) => (each.status === 'open' ? { ...each, reason: stop.reason } : each));
  return { ...('model' in best ? best : stop), objectives };
}

function unknownFrom({ reason, message }: LimitError): Unknown {
  return { status: 'unknown', reason, detail: message };
}

function located(error: unknown, source: Source): ScriptError {
  if (error instanceof ScriptError) return error;
  const reason = error instanceof Error ? error.message : String(error);
  return Object.assign(new ScriptError(reason, source, 0, source.text.length), { cause: error });
}

function errorEvent(error: ScriptError): ScriptEvent {
  return { kind: 'error', text: errorOf(error.message), error };
}
