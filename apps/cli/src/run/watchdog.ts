/**
 * Stops a check by force. The solver watches the clock itself, but it cannot look up from one huge multiplication, and
 * a busy thread never hears of Ctrl-C. `node:vm` watches for both from another thread, and V8 can be stopped anywhere.
 */
import { Script } from 'node:vm';
import type { Options, Result } from '@ksmt/core';
import { HeapError } from './v8.js';

/** Time for the solver to stop by itself, which keeps what it has learnt and any point that it has found. */
const GRACE_MILLISECONDS = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

export const INTERRUPTED: Result = { status: 'unknown', reason: 'interrupted', detail: 'the check was interrupted' };
const TIMED_OUT: Result = { status: 'unknown', reason: 'timeout', detail: 'the time limit was reached' };

const callCheck = new Script('ksmtCheck()');

export function watch(check: () => Result, { timeout = 0 }: Options): Result {
  const limit = Math.ceil(1000 * timeout) + GRACE_MILLISECONDS;
  Object.assign(globalThis, { ksmtCheck: check });
  try {
    const options = {
      breakOnSigint: true,
      displayErrors: false,
      timeout: timeout > 0 && limit < LONGEST_TIMER ? limit : undefined,
    };
    return callCheck.runInThisContext(options) as Result;
  } catch (error) {
    if (error instanceof HeapError) return { status: 'unknown', reason: 'memout', detail: error.message };
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return INTERRUPTED;
    throw error;
  }
}
