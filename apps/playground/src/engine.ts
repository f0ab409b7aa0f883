/** The page's side of the worker. A worker that does not heed Stop is replaced. */
import type { Outcome, Problem, Progress, Reply, Request, Services } from './protocol.js';

/** In milliseconds. */
const PATIENCE = 1000;

export class Engine {
  readonly #onProgress: (progress: Progress) => void;
  readonly #waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  #worker: Worker | undefined;
  #running: Promise<Outcome> | undefined;
  #requests = 0;

  constructor(onProgress: (progress: Progress) => void) {
    this.#onProgress = onProgress;
  }

  call<Name extends keyof Services>(
    service: Name,
    argument: Parameters<Services[Name]>[0],
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    const request: Request = { id: ++this.#requests, service, argument };
    (this.#worker ??= this.#start()).postMessage(request);
    return new Promise((resolve, reject) => this.#waiting.set(request.id, { resolve, reject }));
  }

  /** Never rejects: a failure is an outcome too. */
  run(problem: Problem): Promise<Outcome> {
    const failed = (error: Error): Outcome => ({
      status: error instanceof Stopped ? 'unknown' : 'error',
      meaning: error.message,
    });
    this.#running = this.call('run', problem)
      .catch(failed)
      .finally(() => (this.#running = undefined));
    return this.#running;
  }

  /** Resolves once nothing is running. */
  async stop(): Promise<void> {
    if (!this.#running) return;
    const timer = setTimeout(() => this.#discard(new Stopped('The run was stopped.')), PATIENCE);
    await Promise.allSettled([this.call('stop', undefined), this.#running]);
    clearTimeout(timer);
  }

  #start(): Worker {
    const worker = new Worker(new URL('./worker/worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.#receive(data);
    worker.onerror = ({ message }): void => this.#discard(new Error(message ?? 'The solver could not be loaded.'));
    return worker;
  }

  #receive(reply: Reply): void {
    if ('progress' in reply) return this.#onProgress(reply.progress);
    const waiter = this.#waiting.get(reply.id);
    this.#waiting.delete(reply.id);
    if ('failure' in reply) waiter?.reject(new Error(reply.failure));
    else waiter?.resolve(reply.value as never);
  }

  #discard(reason: Error): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }
}

class Stopped extends Error {}
