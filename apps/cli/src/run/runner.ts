/** Connects a session to the process: the flags, the watchdog, the progress line, the trace and the plot. */
import type { Options, Result, Step, DefinedFunction } from '@ksmt/core';
import { ScriptError, Session, type Checked, type Delegate, type ScriptEvent, type SessionOptions } from '@ksmt/smtlib';
import { certifier } from '@ksmt/smtlib/certificate';
import { fromDr } from '@ksmt/smtlib/dr';
import { STDERR, STDOUT, write } from '../io/descriptors.js';
import { InputError, readText } from '../io/input.js';
import type { Reporter } from '../report/reporter.js';
import { describeStatistics } from '../report/statistics.js';
import { errorText } from '../report/text.js';
import { Warnings } from '../report/warnings.js';
import { isInfix, STANDARD_INPUT, type Request } from '../usage/request.js';
import { writeCertificate } from './certificate.js';
import { flows } from './flows.js';
import { Picture } from './picture.js';
import { Progress } from './progress.js';
import { checkHeap, HeapError, tuneCompiler } from './v8.js';
import { INTERRUPTED, watch } from './watchdog.js';

/** Both in characters of input. */
const SMALL_SCRIPT = 2500;
const CHECK_HEAP_EVERY = 2 ** 18;

/** Where the checks are made, if not simply on the main thread. */
export interface Host {
  readonly delegate?: Delegate;
  readonly isWorker?: boolean;
}

/** What a session needs to read and solve a script as the command line asks, on whichever thread or machine. */
export function languageOf(request: Request, functions: readonly DefinedFunction[]): SessionOptions {
  return { overrides: request.options, presets: request.presets, dialect: request.dialect, functions, flows };
}

export class Runner {
  /** The answers so far, and `error` for each error. */
  outcomes: string[] = [];
  /** Ctrl-C ends one check of a conversation, but all the checks that are left in files. */
  isCancelled = false;
  private readonly request: Request;
  private readonly functions: readonly DefinedFunction[];
  private readonly reporter: Reporter;
  private readonly host: Host;
  private readonly progress = new Progress();
  private readonly warnings: Warnings;
  private readonly picture: Picture | undefined;
  private costs: readonly string[] = [];

  constructor(request: Request, functions: readonly DefinedFunction[], reporter: Reporter, host: Host = {}) {
    this.host = host;
    this.request = request;
    this.functions = functions;
    this.reporter = reporter;
    this.warnings = new Warnings(request.files.length > 1);
    const plot = request.outputs.get('--plot');
    this.picture = plot && new Picture(plot.path, request.axes);
  }

  /** Returns the file's outcomes. `spent` may know better than the clock how long the file took. */
  async runFile(path: string, texts: Iterable<string> = readText(path), spent?: () => number): Promise<string[]> {
    const start = process.uptime();
    [this.outcomes, this.costs] = [[], []];
    const session = this.openSession(path);
    try {
      let unchecked = 0;
      const script = isInfix(this.request, path) ? this.translate([...texts].join('')) : texts;
      for (const text of script) {
        if (text.length > SMALL_SCRIPT) tuneCompiler();
        await this.feed(session, text);
        if (session.state === 'exited') break;
        unchecked += text.length;
        if (unchecked < CHECK_HEAP_EVERY) continue;
        unchecked = 0;
        checkHeap();
      }
      session.end();
      this.certify(session, path);
    } catch (error) {
      this.reportFailure(error, path);
    }
    if (!this.request.switches.has('translate')) this.reporter.endFile?.(path, spent?.() ?? process.uptime() - start);
    return this.outcomes;
  }

  async feed(session: Session, text: string): Promise<void> {
    if (this.host.delegate) await session.feedAsync(text);
    else session.feed(text);
  }

  certify(session: Session, path = STANDARD_INPUT): void {
    const output = this.request.outputs.get('--certificate');
    if (output && !this.isCancelled) writeCertificate(session, output.path, isInfix(this.request, path));
  }

  openSession(path: string): Session {
    const { request, picture } = this;
    const { delegate } = this.host;
    const isTracing = request.switches.has('trace');
    return new Session({
      ...languageOf(request, this.functions),
      presets: { ...request.presets, ...(request.outputs.has('--certificate') && { ':produce-proofs': 'true' }) },
      certifier,
      version: VERSION,
      supervise: (check, options) => this.supervise(check, options, path),
      delegate:
        delegate &&
        (async (check): Promise<Checked> => {
          if (this.isCancelled) return { result: INTERRUPTED, statistics: { seconds: 0 } };
          picture?.clear();
          const checked = await delegate(check);
          this.noteEnd(checked.result, path);
          return checked;
        }),
      onEvent: (event) => this.report(event, path),
      onReading: checkHeap,
      onProgress: (statistics): void => {
        tuneCompiler();
        checkHeap();
        if (!isTracing) this.progress.update(statistics);
      },
      onImprovement: ({ objectives = [] }): void => void (this.progress.optima = objectives),
      onStep: isTracing || picture ? (step): void => this.observe(step) : undefined,
    });
  }

  /** The script that is to be run for an infix text. */
  private translate(text: string): string[] {
    const { script, costs } = fromDr(text, { functions: this.functions });
    this.costs = costs;
    if (!this.request.switches.has('translate')) return [script];
    write(STDOUT, script);
    return [];
  }

  private supervise(check: () => Result, options: Options, path: string): Result {
    if (this.isCancelled) return INTERRUPTED;
    this.picture?.clear();
    const result = watch(check, options.timeout, !this.host.isWorker);
    this.noteEnd(result, path);
    return result;
  }

  private noteEnd(result: Result, path: string): void {
    this.isCancelled = result.status === 'unknown' && result.reason === 'interrupted' && path !== STANDARD_INPUT;
  }

  private observe(step: Step): void {
    if (this.request.switches.has('trace')) write(STDERR, `${step.rule} ${step.text}\n`);
    this.picture?.add(step);
  }

  private report(event: ScriptEvent, path: string): void {
    this.progress.clear();
    if (event.kind !== 'response') this.outcomes.push(event.kind === 'check' ? event.result.status : 'error');
    this.reporter.report(event, path, this.costs);
    if (event.kind !== 'check') return;
    this.warnings.write(event.result, path);
    if (this.request.switches.has('stats')) write(STDERR, `${describeStatistics(event.statistics)}\n`);
    try {
      this.picture?.draw(event);
    } catch (error) {
      this.reportFailure(error, path);
    }
  }

  private reportFailure(error: unknown, path: string): void {
    if (error instanceof ScriptError)
      return this.report({ kind: 'error', text: errorText(error.message), error }, path);
    if (!(error instanceof InputError || error instanceof HeapError)) throw error;
    this.outcomes.push('error');
    this.reporter.fail(error.message, path);
  }
}
