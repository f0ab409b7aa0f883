/** `--jobs`. A worker thread is this same program, which reads the same command line. */
import type * as WorkerThreads from 'node:worker_threads';
import { inParallel } from '@ksmt/parallel';
import type { Delegate } from '@ksmt/smtlib';
import { watch } from '../run/watchdog.js';

/** The first argument of a worker. No command line can hold it. */
export const WORKER = '\0worker';

/** A worker has a share in one check, or takes whole files. */
export interface Assignment {
  readonly role: 'check' | 'files';
  readonly args: readonly string[];
}

export class Threads {
  private readonly program: string;
  private readonly args: readonly string[];

  constructor(program: string, args: readonly string[]) {
    this.program = program;
    this.args = args;
  }

  spawn(role: Assignment['role']): WorkerThreads.Worker {
    const workerData: Assignment = { role, args: this.args };
    // A worker that shared the streams would make the descriptors non-blocking for every process that has them.
    return new (workerThreads().Worker)(this.program, { argv: [WORKER], workerData, stdout: true, stderr: true });
  }
}

/** Between the slices that the watchdog guards, Ctrl-C comes as an event. */
export function delegateFor(jobs: number, threads: Threads, isWorker: boolean): Delegate | undefined {
  if (jobs === 1) return undefined;
  return async (check) => {
    const signal = { aborted: false };
    const interrupt = (): void => void (signal.aborted = true);
    const spawn = (): WorkerThreads.Worker => {
      if (!process.listeners('SIGINT').includes(interrupt)) process.on('SIGINT', interrupt);
      return threads.spawn('check');
    };
    try {
      const delegate = inParallel({ jobs, spawn, supervise: (work, seconds) => watch(work, seconds, !isWorker) });
      return await delegate({ ...check, signal });
    } finally {
      process.off('SIGINT', interrupt);
    }
  };
}

export function workerThreads(): typeof WorkerThreads {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded late, so that easy checks don't pay for it
  return require('node:worker_threads') as typeof WorkerThreads;
}
