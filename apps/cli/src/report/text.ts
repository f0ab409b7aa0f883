/** Responses in SMT-LIB. What only a person would want, such as the line of an error, goes to standard error. */
import type { Unknown } from '@ksmt/core';
import type { ScriptError, ScriptEvent } from '@ksmt/smtlib';
import { isTerminal, printable, STDERR, STDOUT, write } from '../io/descriptors.js';
import { STANDARD_INPUT, type Request } from '../usage/request.js';
import { describeCosts } from './costs.js';
import { modelFor } from './model.js';
import { describeOptimum, optimaOf } from './objectives.js';
import type { Reporter } from './reporter.js';

export class TextReporter implements Reporter {
  private readonly request: Request;
  private isSilent = true;

  constructor(request: Request) {
    this.request = request;
  }

  report(event: ScriptEvent, path: string, costs: readonly string[] = []): void {
    this.isSilent = false;
    if (event.kind !== 'check') {
      write(STDOUT, `${event.text}\n`);
      if (event.kind === 'error' && isTerminal(STDERR)) write(STDERR, pointAt(event.error));
      return;
    }
    const { result } = event;
    const isBare = this.request.presets[':smtlib2-compliant'] === 'true';
    const details = [...modelFor(this.request, event), ...describeCosts(this.request, result, costs)];
    write(STDOUT, `${[isBare ? event.text.split(' ')[0] : event.text, ...details].join('\n')}\n`);
    if (result.status === 'unknown' && this.explains(result, path)) write(STDERR, `; ${result.detail}\n`);
    for (const optimum of optimaOf(result)) {
      const isOpen = optimum.status === 'open';
      if (!isTerminal(STDERR) && !(isOpen && path !== STANDARD_INPUT)) continue;
      write(STDERR, `; ${describeOptimum(optimum)}${isOpen ? `, and the gap is open: ${optimum.reason}` : ''}\n`);
    }
  }

  endFile(): void {
    if (this.isSilent && isTerminal(STDERR)) write(STDERR, '; the script asks nothing: it has no (check-sat)\n');
  }

  fail(message: string): void {
    this.isSilent = false;
    write(STDOUT, `${errorText(message)}\n`);
  }

  /** A tool that holds a conversation can ask for the reason, and may never read standard error. */
  private explains({ reason }: Unknown, path: string): boolean {
    const { switches, options, dialect } = this.request;
    if (switches.has('stats') || isTerminal(STDERR)) return true;
    if (dialect === 'standard') return false;
    return reason === 'incomplete' && (path !== STANDARD_INPUT || options.linearisation === 'full-box');
  }
}

export function errorText(message: string): string {
  return `(error "${printable(message).replaceAll('"', '""')}")`;
}

function pointAt({ line, length, excerpt: { text, index }, suggestion }: ScriptError): string {
  const margin = ` ${line} | `;
  const carets = '^'.repeat(Math.max(1, Math.min(length, text.length - index)));
  const hint = suggestion === undefined ? '' : ` did you mean '${suggestion}'?`;
  const lines = [margin + text, `${'| '.padStart(margin.length)}${' '.repeat(index)}${carets}${hint}`];
  return lines.map((each) => `${each.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
