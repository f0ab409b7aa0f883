import type { UserFunction } from '@ksmt/terms';
import type { Command } from '../command.js';
import { Splitter } from '../text/splitter.js';
import { CommandReader } from './commands.js';
import type { FlowSyntax } from './flow-syntax.js';

export interface ParseOptions {
  /** Functions from `defineFunction`, which the script may call by their names. */
  readonly functions?: readonly UserFunction[];
  /** `flows` from `@ksmt/smtlib/flows`, if the script may have differential equations. */
  readonly flows?: FlowSyntax;
}

/** The commands of a script, with terms that a `Solver` takes. Throws a `ScriptError` at the first error. */
export function parse(script: string, options: ParseOptions = {}): Command[] {
  const splitter = new Splitter();
  const reader = new CommandReader(options.functions, undefined, options.flows);
  const commands: Command[] = [];
  splitter.append(script);
  for (let piece; (piece = splitter.next() ?? splitter.rest());) {
    const { command } = reader.read(piece);
    if (command) commands.push(command);
  }
  return commands;
}
