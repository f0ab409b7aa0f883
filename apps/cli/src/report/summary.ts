import { STDOUT, write } from '../io/descriptors.js';
import type { Request } from '../usage/request.js';
import { JsonReporter } from './json.js';
import type { Reporter } from './reporter.js';
import { TableReporter } from './table.js';
import { TextReporter } from './text.js';

const OUTCOMES = ['sat', 'unsat', 'delta-sat', 'unknown', 'error'] as const;

export function reporterFor(request: Request): Reporter {
  if (request.switches.has('json')) return new JsonReporter();
  return request.files.length > 1 ? new TableReporter(request) : new TextReporter(request);
}

/** Counts the outcomes of the files, for the exit status and for the line that ends a table. */
export class Summary {
  private readonly request: Request;
  private readonly counts = new Map<string, number>();
  private readonly start = process.uptime();
  private files = 0;

  constructor(request: Request) {
    this.request = request;
  }

  get hasFailed(): boolean {
    return this.counts.has('error');
  }

  /** The errors of one file count as one. */
  add(outcomes: readonly string[]): void {
    const answers = outcomes.filter((outcome) => outcome !== 'error');
    for (const outcome of answers.length < outcomes.length ? [...answers, 'error'] : answers) {
      this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + 1);
    }
    this.files++;
  }

  end(): void {
    const total = this.request.files.length;
    if (total === 1 || this.request.switches.has('json')) return;
    const files = this.files === total ? `${total} files` : `${this.files} of ${total} files`;
    const tally = OUTCOMES.flatMap((outcome) => {
      const count = this.counts.get(outcome) ?? 0;
      return count === 0 ? [] : `${count} ${outcome === 'error' && count > 1 ? 'errors' : outcome}`;
    });
    write(STDOUT, `${files} in ${(process.uptime() - this.start).toFixed(2)} s: ${tally.join(', ') || 'no checks'}\n`);
  }
}
