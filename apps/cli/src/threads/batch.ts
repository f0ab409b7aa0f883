/** Several files at a time, each on a worker thread. Their output is written in the order in which they were given. */
import { once, setMaxListeners } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { write } from '../io/descriptors.js';
import type { Reporter } from '../report/reporter.js';
import type { Summary } from '../report/summary.js';
import { INTERRUPTED } from '../run/watchdog.js';
import type { Request } from '../usage/request.js';
import type { Threads } from './threads.js';
import type { Solved } from './worker.js';

/** A file whose worker gave no reply, with the cause; none if it was Ctrl-C. */
interface Lost {
  readonly error: string | undefined;
  readonly seconds: number;
}

export async function runBatch(
  { files, jobs }: Request,
  threads: Threads,
  reporter: Reporter,
  summary: Summary,
): Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;
  const finished = new Map<number, Solved | Lost>();
  let [taken, written] = [0, 0];

  const flush = (): void => {
    for (let next; (next = finished.get(written)); finished.delete(written++)) {
      const [outcomes, output] = 'seconds' in next ? [reportLost(next, files[written], reporter), []] : next;
      for (const [descriptor, text] of output) write(descriptor, text);
      summary.add(outcomes);
    }
  };

  const takeFiles = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (taken < files.length && !signal.aborted) {
      const [index, start] = [taken++, process.uptime()];
      worker ??= threads.spawn('files');
      try {
        finished.set(index, await ask(worker, files[index], signal));
      } catch (error) {
        const cause = `the worker failed: ${error instanceof Error ? error.message : String(error)}`;
        finished.set(index, { error: signal.aborted ? undefined : cause, seconds: process.uptime() - start });
        void worker.terminate();
        worker = undefined;
      }
      flush();
    }
    void worker?.terminate();
  };

  process.once('SIGINT', () => controller.abort());
  setMaxListeners(0, signal);
  await Promise.all(Array.from({ length: Math.min(jobs, files.length) }, takeFiles));
}

async function ask(worker: Worker, path: string, signal: AbortSignal): Promise<Solved> {
  const ended = (): boolean => worker.emit('error', new Error('it ended'));
  worker.once('exit', ended).postMessage(path);
  try {
    return (await once(worker, 'message', { signal }))[0] as Solved;
  } finally {
    worker.off('exit', ended);
  }
}

function reportLost({ error, seconds }: Lost, path: string, reporter: Reporter): string[] {
  const nothing = { variables: [], functions: [], assertions: [], objectives: [] };
  if (error !== undefined) reporter.fail(error, path);
  else
    reporter.report({ kind: 'check', text: 'unknown', result: INTERRUPTED, statistics: { seconds }, ...nothing }, path);
  reporter.endFile?.(path, seconds);
  return [error === undefined ? 'unknown' : 'error'];
}
