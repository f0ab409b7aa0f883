import { isTerminal, STDERR, write } from 'ksmt/parts';
import { ERASE_LINE, log } from '../log.js';
import type { Jobs } from './jobs.js';

/** How far a run has come, on standard error: a line that changes on a terminal, and elsewhere a new one now and then. */
export class Progress {
  finished = 0;
  private readonly isLive = isTerminal(STDERR) && process.env.TERM !== 'dumb';
  private readonly timer: NodeJS.Timeout;
  private active: number | undefined;

  constructor(total: number, jobs: Jobs) {
    let isAsking = false;
    const show = (): void => {
      const work = this.active === 0 ? 'waiting for a worker' : `${this.active} running`;
      const line = `${this.finished} of ${total} done, ${this.active === undefined ? 'waiting for Redis' : work}`;
      if (this.isLive) write(STDERR, ERASE_LINE + line);
      else log(line);
    };
    const tick = async (): Promise<void> => {
      this.active = undefined;
      if (isAsking) return show();
      isAsking = true;
      this.active = await jobs.countActive().catch(() => undefined);
      isAsking = false;
      if (this.timer.hasRef()) show();
    };
    this.timer = setInterval(() => void tick(), this.isLive ? 500 : 10_000);
  }

  clear(): void {
    if (this.isLive) write(STDERR, ERASE_LINE);
  }

  stop(): void {
    clearInterval(this.timer.unref());
    this.clear();
  }
}
