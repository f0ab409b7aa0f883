/**
 * Blocking reads and writes on file descriptors. Node's streams take milliseconds to set up, and would hold back a
 * response or a trace until the check that follows it has ended.
 */
import { fstatSync, readSync, writeSync } from 'node:fs';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const RETRY_MILLISECONDS = 1;

export function isTerminal(descriptor: typeof STDIN | typeof STDOUT | typeof STDERR): boolean {
  if (held) return false;
  if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  return process[(['stdin', 'stdout', 'stderr'] as const)[descriptor]].isTTY === true;
}

/** What was written, by descriptor, in order. */
export type Writings = (readonly [descriptor: number, text: string])[];

let held: Writings | undefined;

/** Holds back all that is written during the work, so that it can be written in its turn. */
export async function holdOutput<Value>(work: () => Promise<Value>): Promise<[Value, Writings]> {
  const writings: Writings = (held = []);
  try {
    return [await work(), writings];
  } finally {
    held = undefined;
  }
}

/** Ends the process quietly if nobody is reading any more. */
export function write(descriptor: number, text: string): void {
  if (held) return void held.push([descriptor, text]);
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET') process.exit(0);
    throw new Error(`cannot write the output: ${describeFailure(error)}`, { cause: error });
  }
}

/** A message on one line, without the characters that would steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\s*\n\s*|[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

/** The number of bytes read, which is 0 at the end. */
export function read(descriptor: number, buffer: Buffer): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/** The cause of a failed system call, without its code and its arguments. */
export function describeFailure(error: unknown): string {
  if (codeOf(error) === 'EISDIR') return 'it is a folder';
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** The parent may have handed over a descriptor that does not block. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
