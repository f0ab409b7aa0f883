/**
 * Stops a check by force. The solver watches the clock itself, but it cannot look up from one huge multiplication, and
 * a busy thread never hears of Ctrl-C. `node:vm` watches for both from another thread, and V8 can be stopped anywhere.
 */
import { Script } from 'node:vm';
import type { Unknown } from '@ksmt/core';
import { HeapError } from './v8.js';

/** Time for the solver to stop by itself, which keeps what it has learnt and any point that it has found. */
const GRACE_MILLISECONDS = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

export const INTERRUPTED: Unknown = { status: 'unknown', reason: 'interrupted', detail: 'the check was interrupted' };
const TIMED_OUT: Unknown = { status: 'unknown', reason: 'timeout', detail: 'the time limit was reached' };

const callCheck = new Script('ksmtCheck()');

/** A worker thread leaves Ctrl-C to the main one. */
export function watch<Value>(check: () => Value, timeout = 0, breakOnSigint = true): Value | Unknown {
  const limit = Math.ceil(1000 * timeout) + GRACE_MILLISECONDS;
  Object.assign(globalThis, { ksmtCheck: check });
  try {
    const options = {
      breakOnSigint,
      displayErrors: false,
      timeout: timeout > 0 && limit < LONGEST_TIMER ? limit : undefined,
    };
    return callCheck.runInThisContext(options) as Value;
  } catch (error) {
    if (error instanceof HeapError) return { status: 'unknown', reason: 'memout', detail: error.message };
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return INTERRUPTED;
    throw error;
  }
}
