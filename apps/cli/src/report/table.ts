/** Several files: a line for each, with its answers, its time and its first error, and then a summary. */
import type { ScriptEvent } from '@ksmt/smtlib';
import { printable, STDOUT, write } from '../io/descriptors.js';
import type { Request } from '../usage/request.js';
import { modelFor } from './model.js';
import type { Reporter } from './reporter.js';

const OUTCOMES = ['sat', 'unsat', 'delta-sat', 'unknown', 'error'] as const;

interface Row {
  readonly answers: string[];
  readonly models: string[][];
  readonly start: number;
  error?: string;
  /** Why an answer was unknown. */
  cause?: string;
}

export class TableReporter implements Reporter {
  private readonly request: Request;
  private readonly width: number;
  private readonly counts = new Map<string, number>();
  private readonly start = process.uptime();
  private files = 0;
  private row = newRow();

  constructor(request: Request) {
    this.request = request;
    this.width = request.files.reduce((width, { length }) => Math.max(width, length), 0);
  }

  report(event: ScriptEvent): void {
    if (event.kind === 'error') this.fail(event.error.message);
    if (event.kind !== 'check') return;
    this.row.answers.push(event.result.status);
    if (event.result.status === 'unknown') this.row.cause ??= event.result.detail;
    this.row.models.push(modelFor(this.request, event));
  }

  fail(message: string): void {
    this.row.error ??= message;
  }

  endFile(path: string): void {
    const { answers, models, error, cause, start } = this.row;
    for (const outcome of error === undefined ? answers : [...answers, 'error']) {
      this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + 1);
    }
    const verdict = answers.join(' ') || (error === undefined ? 'no check' : 'error');
    const cells = [path.padEnd(this.width), verdict.padEnd('delta-sat'.length), secondsSince(start).padStart(7)];
    if (error !== undefined) cells.push(answers.length > 0 ? `error: ${error}` : error);
    else if (cause !== undefined) cells.push(cause);
    write(STDOUT, `${[printable(cells.join('  ')), ...models.flat()].join('\n  ')}\n`);
    this.files++;
    this.row = newRow();
  }

  end(): void {
    const total = this.request.files.length;
    const files = this.files === total ? `${total} files` : `${this.files} of ${total} files`;
    const tally = OUTCOMES.flatMap((outcome) => {
      const count = this.counts.get(outcome) ?? 0;
      return count === 0 ? [] : `${count} ${outcome === 'error' && count > 1 ? 'errors' : outcome}`;
    });
    write(STDOUT, `${files} in ${secondsSince(this.start)}: ${tally.join(', ') || 'no checks'}\n`);
  }
}

function newRow(): Row {
  return { answers: [], models: [], start: process.uptime() };
}

function secondsSince(start: number): string {
  return `${(process.uptime() - start).toFixed(2)} s`;
}
