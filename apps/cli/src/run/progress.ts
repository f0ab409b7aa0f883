import type { Optimum, Statistics } from '@ksmt/core';
import { isTerminal, STDERR, write } from '../io/descriptors.js';
import { describeOptimum } from '../report/objectives.js';
import { describeCounts } from '../report/statistics.js';

const FIRST_SECONDS = 1;
const EVERY_SECONDS = 0.2;
const ERASE_LINE = '\r\x1b[K';

/** One line that follows a long check, on a terminal only. */
export class Progress {
  /** What is known of the check's objectives. */
  optima: readonly Optimum[] = [];
  private due = FIRST_SECONDS;
  private isShown = false;

  update(statistics: Statistics): void {
    const { seconds } = statistics;
    if (seconds < this.due) return;
    this.isShown ||= isTerminal(STDERR) && process.env.TERM !== 'dumb';
    this.due = this.isShown ? seconds + EVERY_SECONDS : Infinity;
    if (!this.isShown) return;
    const line = `${seconds.toFixed(1)} s: ${[...this.optima.map(describeOptimum), describeCounts(statistics)].join('; ')}`;
    write(STDERR, ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.isShown) write(STDERR, ERASE_LINE);
    this.isShown = false;
    this.optima = [];
    this.due = FIRST_SECONDS;
  }
}
