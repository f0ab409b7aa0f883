/**
 * A worker runs a whole file, and sends back the result of each check. The file is then run again here, with those
 * results in the place of a solver: so they are checked against the file itself, and `ksmt`'s own code prints them.
 */
import type { DefinedFunction } from '@ksmt/core';
import { writeOptions } from '@ksmt/parallel/cubes';
import { Session, type Checked, type OpenCheck } from '@ksmt/smtlib';
import { fromDr } from '@ksmt/smtlib/dr';
import { InputError, isInfix, languageOf, readText, reporterFor, Runner, Summary } from 'ksmt/parts';
import { log, messageOf } from '../log.js';
import type { Answer, Outcome, Setting } from '../queue/work.js';
import type { RunCommand } from '../usage.js';
import type { Jobs } from './jobs.js';
import type { Progress } from './progress.js';
import { split, SPLIT } from './split.js';
import { checkedOf, holesIn } from './verify.js';

interface Entry {
  readonly path: string;
  readonly script: string;
  readonly outcome: Promise<Outcome | InputError>;
}

/** So many characters are handed in ahead of the file that is printed next. */
const AHEAD = 2 ** 27;

export class Batch {
  private readonly command: RunCommand;
  private readonly functions: readonly DefinedFunction[];
  private readonly setting: Omit<Setting, 'script'>;
  private readonly jobs: Jobs;
  private readonly progress: Progress;
  private hasHoles = false;

  constructor(command: RunCommand, modules: ReadonlyMap<string, DefinedFunction[]>, jobs: Jobs, progress: Progress) {
    const { options, presets, dialect } = command.request;
    [this.command, this.jobs, this.progress] = [command, jobs, progress];
    this.functions = [...modules.values()].flat();
    this.setting = {
      version: VERSION,
      options: writeOptions(options),
      presets,
      dialect,
      audits: Boolean(options.audit),
      modules: [...modules.keys()],
    };
  }

  /** Whether all went well. */
  async run(): Promise<boolean> {
    const { request } = this.command;
    const summary = new Summary(request);
    const entries: Entry[] = [];
    for (let next = 0, ahead = 0; next < request.files.length || entries.length > 0;) {
      while (next < request.files.length && ahead < AHEAD) {
        entries.push(this.handIn(request.files[next++]));
        ahead += entries[entries.length - 1].script.length;
      }
      const entry = entries.shift() as Entry;
      summary.add(await this.print(entry, await entry.outcome));
      ahead -= entry.script.length;
    }
    this.progress.stop();
    summary.end();
    return !summary.hasFailed && !this.hasHoles;
  }

  private handIn(path: string): Entry {
    let script = '';
    const solve = async (): Promise<Outcome> => {
      script = [...readText(path)].join('');
      const { request, splits, certifies } = this.command;
      const translated = isInfix(request, path) ? this.translate(script) : script;
      const setting = { ...this.setting, script: translated };
      const seconds = splits ? SPLIT.hard : undefined;
      const outcome = await this.jobs.submit({ ...setting, kind: 'file', certifies, seconds }, 0);
      return Object.values(outcome.answers).some(isOpen) ? this.splitOpen(setting, outcome) : outcome;
    };
    const outcome = solve().catch((error: unknown) => new InputError(messageOf(error)));
    return { path, script, outcome: outcome.finally(() => this.progress.finished++) };
  }

  /** An error is reported when the file is printed. */
  private translate(text: string): string {
    try {
      return fromDr(text, { functions: this.functions }).script;
    } catch {
      return '';
    }
  }

  private async splitOpen(setting: Setting, outcome: Outcome): Promise<Outcome> {
    const start = process.uptime();
    const answers = { ...outcome.answers };
    const delegate = async (check: OpenCheck): Promise<Checked> => {
      const place = check.script().length;
      if (isOpen(answers[place])) {
        const failed = (error: unknown): Answer => ({ statistics: {}, error: messageOf(error) });
        answers[place] = await split(check, setting, this.jobs, this.command.certifies).catch(failed);
      }
      return checkedOf(undefined, check);
    };
    await new Session({ ...languageOf(this.command.request, this.functions), delegate }).feedAsync(setting.script);
    return { answers, seconds: outcome.seconds + process.uptime() - start };
  }

  private print({ path, script }: Entry, outcome: Outcome | InputError): Promise<string[]> {
    const { request, certifies } = this.command;
    const { answers, seconds } = outcome instanceof InputError ? { answers: undefined, seconds: 0 } : outcome;
    const delegate = (check: OpenCheck): Promise<Checked> => {
      const answer = answers?.[check.script().length];
      const checked = checkedOf(answer, check);
      const holes = certifies && checked.result.status === 'unsat' ? holesIn(answer?.certificate, check) : [];
      if (holes.length > 0)
        log(`${path}: the unsat is not proved, since its certificate has holes: ${holes.join(', ')}`);
      this.hasHoles ||= holes.length > 0;
      return Promise.resolve(checked);
    };
    function* texts(): Generator<string> {
      if (outcome instanceof InputError) throw outcome;
      yield script;
    }
    this.progress.clear();
    return new Runner(request, this.functions, reporterFor(request), { delegate }).runFile(
      path,
      texts(),
      () => seconds,
    );
  }
}

function isOpen(answer: Answer | undefined): boolean {
  return answer !== undefined && !answer.result && answer.error === undefined;
}
