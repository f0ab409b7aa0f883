/** Several files: a line for each, with its answers, its time and its first error. */
import type { ScriptEvent } from '@ksmt/smtlib';
import { printable, STDOUT, write } from '../io/descriptors.js';
import type { Request } from '../usage/request.js';
import { modelFor } from './model.js';
import type { Reporter } from './reporter.js';

interface Row {
  readonly answers: string[];
  readonly models: string[][];
  error?: string;
  /** Why an answer was unknown. */
  cause?: string;
}

export class TableReporter implements Reporter {
  private readonly request: Request;
  private readonly width: number;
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

  endFile(path: string, seconds: number): void {
    const { answers, models, error, cause } = this.row;
    const verdict = answers.join(' ') || (error === undefined ? 'no check' : 'error');
    const cells = [path.padEnd(this.width), verdict.padEnd('delta-sat'.length), `${seconds.toFixed(2)} s`.padStart(7)];
    if (error !== undefined) cells.push(answers.length > 0 ? `error: ${error}` : error);
    else if (cause !== undefined) cells.push(cause);
    write(STDOUT, `${[printable(cells.join('  ')), ...models.flat()].join('\n  ')}\n`);
    this.row = newRow();
  }
}

function newRow(): Row {
  return { answers: [], models: [] };
}
