import { isTerminal, printable, STDERR, write } from 'ksmt/parts';

export const ERASE_LINE = '\r\x1b[K';

/** A line on standard error. No part of a URL that could be a password gets through. */
export function log(message: string): void {
  const line = printable(message).replace(/\/\/.*@/, '//…@');
  write(STDERR, `${isTerminal(STDERR) ? ERASE_LINE : ''}ksmt-cluster: ${line}\n`);
}

export function messageOf(error: unknown): string {
  // A refusal by each address of a host comes as one error with a code and no message.
  return error instanceof Error ? error.message || String((error as NodeJS.ErrnoException).code) : String(error);
}
