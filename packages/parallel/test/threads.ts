import { runAsync } from '@ksmt/smtlib';
import { inParallel, serve } from '../src/index.js';

/** A worker on this very thread, behind a real port. */
export function spawn(options = {}) {
  const { port1, port2 } = new MessageChannel();
  serve(port2, options);
  return Object.assign(port1, { terminate: () => port1.close() });
}

/** Runs a script on lanes of which the session's own run makes no progress, so every answer comes from another run. */
export function runElsewhere(script, { jobs = 2, worker = spawn, ...options } = {}) {
  const delegate = inParallel({ jobs, delay: 0, spawn: () => worker({ functions: options.functions }) });
  return runAsync(script, { ...options, delegate: (check) => delegate({ ...check, start: starved(check) }) });
}

function starved(check) {
  return function* (watch, variation) {
    if (variation) return yield* check.start(watch, variation);
    while (!watch.signal.aborted) yield;
    return { result: { status: 'unknown', reason: 'interrupted', detail: '' }, statistics: {} };
  };
}
