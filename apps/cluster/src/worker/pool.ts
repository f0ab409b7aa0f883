/**
 * Solving is done in child processes. So the worker's event loop stays free to renew its locks, and a crash costs one
 * job. BullMQ's own sandbox cannot stop a child that is busy.
 */
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Work } from '../queue/work.js';
import type { Reply } from './solver.js';

export class Pool {
  private readonly modules: readonly string[];
  private readonly idle = new Set<ChildProcess>();

  constructor(modules: readonly string[]) {
    this.modules = modules;
  }

  /** Rejects if the process dies, which the signal makes it do. */
  ask(work: Work, signal: AbortSignal): Promise<Reply> {
    const [child = this.start()] = this.idle;
    this.idle.delete(child);
    const kill = (): void => void child.kill('SIGKILL');
    return new Promise<Reply>((resolve, reject) => {
      const onExit = (status: number | null, cause: string | null): void =>
        reject(new Error(cause ?? `exit status ${status}`));
      child.once('exit', onExit).once('error', reject);
      child.once('message', (reply: Reply) => {
        child.off('exit', onExit).off('error', reject);
        if (!child.killed) this.idle.add(child);
        resolve(reply);
      });
      signal.addEventListener('abort', kill);
      if (signal.aborted) kill();
      child.send(work, (error) => error && kill());
    }).finally(() => signal.removeEventListener('abort', kill));
  }

  private start(): ChildProcess {
    const env = { ...process.env, KSMT_REDIS_URL: undefined, KSMT_REDIS_PASSWORD: undefined };
    const child = fork(join(__dirname, 'solver.js'), [`${process.pid}`, ...this.modules], {
      env,
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    return child.once('exit', () => this.idle.delete(child));
  }
}
