/** Responses in SMT-LIB. At a terminal, an error also shows its line, and `unknown` its reason. */
import type { ScriptError, ScriptEvent } from '@ksmt/smtlib';
import { isTerminal, STDERR, STDOUT, write } from '../io/descriptors.js';
import type { Switch } from '../usage/flags.js';
import { describeModel } from './model.js';
import type { Reporter } from './reporter.js';

export class TextReporter implements Reporter {
  private readonly switches: ReadonlySet<Switch>;
  private isSilent = true;

  constructor(switches: ReadonlySet<Switch>) {
    this.switches = switches;
  }

  report(event: ScriptEvent): void {
    this.isSilent = false;
    if (event.kind !== 'check') {
      write(STDOUT, `${event.text}\n`);
      if (event.kind === 'error' && isTerminal(STDERR)) write(STDERR, pointAt(event.error));
      return;
    }
    const { result } = event;
    const answer = this.switches.has('smtlib2-compliant') ? result.status : event.text;
    write(STDOUT, `${[answer, ...(this.switches.has('model') ? describeModel(event) : [])].join('\n')}\n`);
    if (result.status === 'unknown' && (this.switches.has('stats') || isTerminal(STDERR)))
      write(STDERR, `; ${result.detail}\n`);
  }

  endFile(): void {
    if (this.isSilent && isTerminal(STDERR)) write(STDERR, '; the script asks nothing: it has no (check-sat)\n');
  }

  fail(message: string): void {
    this.isSilent = false;
    write(STDOUT, `(error "${message.replaceAll('"', '""').replace(/\s*\n\s*/g, ' ')}")\n`);
  }
}

function pointAt({ line, length, excerpt: { text, index }, suggestion }: ScriptError): string {
  const margin = ` ${line} | `;
  const carets = '^'.repeat(Math.max(1, Math.min(length, text.length - index)));
  const hint = suggestion === undefined ? '' : ` did you mean '${suggestion}'?`;
  const lines = [margin + text, `${'| '.padStart(margin.length)}${' '.repeat(index)}${carets}${hint}`];
  return lines.map((each) => `${each.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
