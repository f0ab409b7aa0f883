/** What a worker thread of the command does, until it is ended. */
import type { MessagePort } from 'node:worker_threads';
import { serve } from '@ksmt/parallel';
import { holdOutput, type Writings } from '../io/descriptors.js';
import { reporterFor } from '../report/summary.js';
import { loadFunctions, type Importer } from '../run/functions.js';
import { languageOf, Runner } from '../run/runner.js';
import { readArguments } from '../usage/arguments.js';
import { delegateFor, Threads, workerThreads, type Assignment } from './threads.js';

/** The reply to the path of a file. */
export type Solved = readonly [outcomes: readonly string[], output: Writings];

export async function work(importModule: Importer, program: string): Promise<never> {
  const port = workerThreads().parentPort as MessagePort;
  const { role, args } = workerThreads().workerData as Assignment;
  const request = readArguments(args);
  const functions = await loadFunctions(request.functions, importModule);
  if (role === 'check') {
    serve(port, languageOf(request, functions));
  } else {
    // Threads that are left over when each file has one are shared among the files.
    const jobs = Math.max(Math.floor(request.jobs / request.files.length), 1);
    const delegate = delegateFor(jobs, new Threads(program, args), true);
    const runner = new Runner(request, functions, reporterFor(request), { delegate, isWorker: true });
    port.on('message', async (path: string) => port.postMessage(await holdOutput(() => runner.runFile(path))));
  }
  return new Promise(() => {});
}
