import { listen, type Reply, type Request, type Thread } from './port.js';

/** A worker, seen from the thread that started it. */
export class Remote {
  private readonly thread: Thread;
  private settle: (reply: Reply | undefined) => void = () => {};
  private hasEnded = false;

  constructor(thread: Thread) {
    this.thread = thread;
    listen<Reply>(thread, 'message', (reply) => this.settle(reply));
    listen(thread, 'exit', () => this.end());
    listen<{ readonly code?: string; readonly message?: string }>(thread, 'error', ({ code, message }) => {
      if (code === 'ERR_WORKER_OUT_OF_MEMORY') return this.end();
      this.settle({ seconds: 0, statistics: {}, error: `a worker failed: ${message ?? 'it could not be loaded'}` });
    });
  }

  /** Undefined once the worker has ended, or run out of memory. Rejects with any other failure. */
  async ask(request: Request): Promise<Reply | undefined> {
    if (this.hasEnded) return undefined;
    const reply = await new Promise<Reply | undefined>((resolve) => {
      this.settle = resolve;
      this.thread.postMessage(request);
    });
    if (reply?.error !== undefined) throw new Error(reply.error);
    return reply;
  }

  end(): void {
    if (!this.hasEnded) this.thread.terminate();
    this.hasEnded = true;
    this.settle(undefined);
  }
}
