import type { ScriptEvent } from '@ksmt/smtlib';

/** One way to write what happens to standard output. */
export interface Reporter {
  /** `costs` has the objectives of a `.dr` file, as they were written. */
  report(event: ScriptEvent, path: string, costs?: readonly string[]): void;
  /** An error that has no place in a script. */
  fail(message: string, path: string): void;
  endFile?(path: string, seconds: number): void;
}
