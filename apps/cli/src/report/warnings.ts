import type { Result } from '@ksmt/core';
import { isTerminal, printable, STDERR, write } from '../io/descriptors.js';
import { STANDARD_INPUT } from '../usage/request.js';

/** A tool that holds a conversation may never read standard error, and a full pipe would stop the command. */
const MOST_IN_CONVERSATION = 40;

/** Writes the warnings of answers to standard error. */
export class Warnings {
  private readonly namesFiles: boolean;
  private count = 0;

  constructor(namesFiles: boolean) {
    this.namesFiles = namesFiles;
  }

  write(result: Result, path: string): void {
    for (const { message } of (result.status === 'unsat' && result.warnings) || []) {
      if (path === STANDARD_INPUT && ++this.count > MOST_IN_CONVERSATION && !isTerminal(STDERR)) return;
      write(STDERR, `; warning: ${printable(this.namesFiles ? `${path}: ${message}` : message)}\n`);
    }
  }
}
