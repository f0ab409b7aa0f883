/** The one guard on files that flags name for writing. A forgotten name must never cost the user an input or a script. */
import { closeSync, fstatSync, openSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { extname, resolve } from 'node:path';
import { STANDARD_INPUT, UsageError, type Output, type Request } from '../usage/request.js';
import { Decoder } from './decoder.js';
import { describeFailure, read, STDIN } from './descriptors.js';

const SCRIPT_NAME = /\.(smt2?|drh?|[cm]?[jt]s)$/i;
/** How a script starts, in SMT-LIB or in dReal's language: with a comment, a command or a section. */
const SCRIPT_START = /^\s*([;(#]|var\s*:)/;
const START_BYTES = 1 << 16;

/** Throws a `UsageError` if writing one of the outputs could destroy anything but an earlier output of its kind. */
export function guardOutputs({ outputs, files, functions }: Request): void {
  if (outputs.size === 0) return;
  const uses = new Map<string | undefined, string>();
  for (const path of files) uses.set(path === STANDARD_INPUT ? identityOfInput() : identityOf(path), 'an input');
  for (const path of functions) uses.set(identityOf(path), 'the module of --functions');
  for (const [flag, output] of outputs) {
    const identity = identityOf(output.path);
    if (identity === undefined) continue;
    const use = uses.get(identity) ?? otherUseOf(output);
    if (use) throw new UsageError(`${flag} will not write to ${output.path}, which is ${use}`);
    uses.set(identity, `the output of ${flag}`);
  }
}

/** The same for all names of one file, through links of either kind. A device or a pipe holds nothing, and has none. */
function identityOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats ? identityIn(stats) : resolve(path);
}

function identityOfInput(): string | undefined {
  return identityIn(fstatSync(STDIN, { bigint: true }));
}

function identityIn(stats: BigIntStats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

function otherUseOf({ path, extension, start }: Output): string | undefined {
  const exists = statsOf(path) !== undefined;
  const target = exists ? realpathSync(path) : path;
  if (SCRIPT_NAME.test(path) || SCRIPT_NAME.test(target)) return 'named like a script';
  if (!exists) return undefined;
  try {
    const text = startOf(path);
    if (text === '' || start.test(text)) return undefined;
    if (SCRIPT_START.test(text)) return 'a script';
    return extname(target).toLowerCase() === extension ? undefined : `there already, and is no ${extension} file`;
  } catch (error) {
    return `there already, and cannot be read: ${describeFailure(error)}`;
  }
}

function startOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(START_BYTES);
    return new Decoder().decode(buffer.subarray(0, read(descriptor, buffer)), true);
  } finally {
    closeSync(descriptor);
  }
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
