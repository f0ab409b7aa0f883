/** What the command line asks for, and the flags that fill it in. */
import type { Options } from '@ksmt/core';
import type { Dialect } from '@ksmt/smtlib';

export const STANDARD_INPUT = '-';

export interface Request {
  files: string[];
  options: Options;
  /** Values of `set-option`, by keyword, that each script starts with. */
  presets: Record<string, string>;
  dialect?: Dialect;
  /** Without one, a file's name says which. */
  format?: 'smt2' | 'dr';
  functions: string[];
  /** The threads that work at once. */
  jobs: number;
  switches: Set<Switch>;
  /** Every file that is to be written, by its flag. */
  outputs: Map<OutputFlag, Output>;
  axes?: [string, string];
}

export type Switch = 'in' | 'model' | 'produce-models' | 'stats' | 'json' | 'trace' | 'translate' | 'help' | 'version';

export type OutputFlag = '--certificate' | '--plot';

export interface Output {
  readonly path: string;
  /** How a file that this flag wrote is known: by its usual extension, or by how its text starts. */
  readonly extension: string;
  readonly start: RegExp;
}

export interface Flag {
  /** The first is its own, and the others are what other solvers call it. */
  readonly names: readonly string[];
  /** What its value is called in the help; a switch has none. */
  readonly value?: string;
  /** A flag without help is not listed. */
  readonly help?: string;
  /** Throws a `RangeError` on a value that it cannot take. */
  readonly apply?: (request: Request, value: string) => void;
}

export function isInfix({ format, switches }: Request, path: string): boolean {
  return switches.has('translate') || (format ? format === 'dr' : /\.dr$/i.test(path));
}

export class UsageError extends Error {}
