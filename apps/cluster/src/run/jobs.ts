/**
 * A run's jobs. A job is named by the digest of its work, so handing the same work in again finds the job that is there:
 * that is all there is to taking up a run. For the same reason, finished jobs stay until the run has ended.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, QueueEvents } from 'bullmq';
import { messageOf } from '../log.js';
import { complainer, connectionTo, type Address } from '../queue/redis.js';
import { digestOf, LIVES, QUEUE, WITHDRAWN, type Outcome, type Work } from '../queue/work.js';

interface Pending {
  readonly work: Work;
  readonly priority: number;
  readonly waiters: Set<(outcome: Outcome | Error) => void>;
}

/** In seconds: how long the results of a run that nobody takes up are kept. */
const KEPT = { age: 7 * 86_400 };
const REVIEW_MILLISECONDS = 2000;
const REMOVAL = { tries: 20, milliseconds: 100 };

export class Jobs {
  private readonly queue: Queue<Work, Outcome>;
  private readonly events: QueueEvents;
  private readonly complain: (error: unknown) => void;
  private readonly pending = new Map<string, Pending>();
  private readonly handedIn = new Set<string>();
  private isClosed = false;

  constructor(address: Address) {
    const connection = connectionTo(address);
    const complain = complainer(address);
    this.complain = (error) => void (this.isClosed || complain(error));
    this.queue = new Queue<Work, Outcome>(QUEUE, {
      connection,
      streams: { events: { maxLen: 1000 } },
      defaultJobOptions: { attempts: LIVES, removeOnComplete: KEPT, removeOnFail: KEPT, stackTraceLimit: 0 },
    });
    // An event may be old, or be missed, so it is only a reason to look.
    this.events = new QueueEvents(QUEUE, { connection, lastEventId: '0' });
    for (const name of ['completed', 'failed', 'duplicated'] as const)
      this.events.on(name, ({ jobId }: { jobId: string }) => void this.look(jobId).catch(this.complain));
    this.queue.on('error', this.complain);
    this.events.on('error', this.complain);
    void this.review();
  }

  /** Lower priorities go first. Once the signal aborts, the job is withdrawn, and the promise is never settled. */
  submit(work: Work, priority: number, signal?: AbortSignal): Promise<Outcome> {
    const id = digestOf(JSON.stringify(work));
    const pending = this.pending.get(id) ?? { work, priority, waiters: new Set() };
    return new Promise((resolve, reject) => {
      const waiter = (outcome: Outcome | Error): void =>
        outcome instanceof Error ? reject(outcome) : resolve(outcome);
      pending.waiters.add(waiter);
      signal?.addEventListener('abort', () => {
        pending.waiters.delete(waiter);
        if (pending.waiters.size > 0 || this.pending.get(id) !== pending) return;
        this.pending.delete(id);
        this.remove(id).catch(this.complain);
      });
      if (this.pending.has(id)) return;
      this.pending.set(id, pending);
      void this.add(id, pending);
    });
  }

  /** The jobs of all runs that are being worked on. */
  countActive(): Promise<number> {
    return this.queue.getActiveCount();
  }

  /** From now on the server may go away unremarked. */
  close(): void {
    this.isClosed = true;
  }

  /** Removes the run's jobs. */
  async clear(): Promise<void> {
    let left = [...this.handedIn];
    for (let tries = 0; left.length > 0 && tries < REMOVAL.tries; tries++) {
      if (tries > 0) await sleep(REMOVAL.milliseconds);
      const removed = await Promise.all(left.map((id) => this.remove(id)));
      left = left.filter((_, index) => !removed[index]);
    }
    // The events hold copies of the results.
    if ((await this.queue.count()) + (await this.countActive()) === 0) await this.queue.trimEvents(0);
  }

  private async add(id: string, { work, priority }: Pending): Promise<void> {
    this.handedIn.add(id);
    try {
      await this.queue.add(work.kind, work, { jobId: id, priority });
    } catch (error) {
      this.settle(id, new Error(`Redis did not take the job: ${messageOf(error)}`));
    }
  }

  /** A job that a worker holds cannot be removed. Its worker is told, and removes it. */
  private async remove(id: string): Promise<boolean> {
    if (await this.queue.remove(id)) return true;
    await this.queue.addJobLog(id, WITHDRAWN, 1).catch(() => {});
    return false;
  }

  /** A job that is gone is handed in again: Redis has lost its last writes, or another run had the same job. */
  private async look(id: string): Promise<void> {
    if (!this.pending.has(id)) return;
    const job = await this.queue.getJob(id);
    const pending = this.pending.get(id);
    if (!pending) return;
    if (!job) return this.add(id, pending);
    if (job.returnvalue) return this.settle(id, job.returnvalue);
    if (!job.finishedOn) return;
    const reason = job.failedReason;
    if (reason === WITHDRAWN) return void (await this.queue.remove(id));
    this.settle(id, new Error(reason.includes('stalled') ? `it has killed its worker ${LIVES} times` : reason));
  }

  private settle(id: string, outcome: Outcome | Error): void {
    for (const waiter of this.pending.get(id)?.waiters ?? []) waiter(outcome);
    this.pending.delete(id);
  }

  private async review(): Promise<void> {
    for (await sleep(REVIEW_MILLISECONDS); !this.isClosed; await sleep(REVIEW_MILLISECONDS)) {
      try {
        const ids = [...this.pending.keys()];
        const live = new Set(await this.queue.getRanges(['waiting', 'prioritized', 'active'], 0, -1));
        await Promise.all(ids.filter((id) => !live.has(id)).map((id) => this.look(id)));
      } catch (error) {
        this.complain(error);
      }
    }
  }
}
