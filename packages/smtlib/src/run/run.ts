/** Whole scripts. An error in one does not throw: it is a response, and the script goes on, as the standard asks. */
import type { ScriptError } from '../text/error.js';
import type { CheckEvent } from './events.js';
import { Session, type SessionOptions } from './session.js';

export interface Transcript {
  /** The responses, a line end after each. */
  readonly output: string;
  readonly checks: readonly CheckEvent[];
  readonly errors: readonly ScriptError[];
}

export function run(script: string, options: Omit<SessionOptions, 'signal'> = {}): Transcript {
  const { session, transcript } = record(options);
  session.feed(script);
  session.end();
  return transcript;
}

/** As `run`, but checks yield to the event loop and obey the `signal`. */
export async function runAsync(script: string, options: Omit<SessionOptions, 'supervise'> = {}): Promise<Transcript> {
  const { session, transcript } = record(options);
  await session.feedAsync(script);
  session.end();
  return transcript;
}

function record(options: SessionOptions): { session: Session; transcript: Transcript } {
  const transcript = { output: '', checks: [] as CheckEvent[], errors: [] as ScriptError[] };
  const session = new Session({
    ...options,
    onEvent: (event): void => {
      transcript.output += `${event.text}\n`;
      if (event.kind === 'check') transcript.checks.push(event);
      if (event.kind === 'error') transcript.errors.push(event.error);
      options.onEvent?.(event);
    },
  });
  return { session, transcript };
}
