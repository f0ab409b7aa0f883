/** One check on several lanes: this thread is lane 0, and passes the turns of the others between slices of its own. */
import type { Unknown } from '@ksmt/core';
import { unpack } from '@ksmt/core/portable';
import type { Checked, Delegate, OpenCheck } from '@ksmt/smtlib';
import { orderOf, type Order } from './cubes/order.js';
import { Lane } from './lanes/lane.js';
import type { Thread, Turn } from './lanes/port.js';
import { Remote } from './lanes/remote.js';
import { PACE, Plan, type Report, type Run } from './plan.js';

declare const MessageChannel: new () => Record<
  'port1' | 'port2',
  { onmessage: unknown; postMessage(value: 0): void; close(): void }
>;

export interface ParallelOptions {
  /** The threads that work on a check, this one included. */
  readonly jobs: number;
  /** Starts a worker that calls `serve`. It is ended with its check. */
  readonly spawn: () => Thread;
  /** The seconds for which a check runs on this thread alone: 0.25 unless given. */
  readonly delay?: number;
  /**
   * Runs each slice of this thread's work, for a host that can stop code by force. `seconds` are left of the time limit,
   * if there is one. It returns nothing, or an `unknown` of its own if it cut the work short.
   */
  readonly supervise?: (work: () => undefined, seconds: number | undefined) => Unknown | undefined;
}

/** In seconds: how long a worker may wait for its next turn, and how long it is waited for at the end. */
const SLICE = 0.01;
const GRACE = 0.3;

/** The `delegate` of a session that solves each hard check on several threads. */
export function inParallel(options: ParallelOptions): Delegate {
  if (!Number.isInteger(options.jobs) || options.jobs < 1)
    throw new RangeError('jobs must be a whole number from 1 up');
  return (check) => new Race(check, options).run();
}

class Race {
  private readonly check: OpenCheck;
  private readonly options: ParallelOptions;
  private readonly start = Date.now();
  private readonly deadline: number;
  private readonly local: Lane;
  private readonly remotes: Remote[] = [];
  /** Set when a limit or a failure ends the race. */
  private ending: Unknown | undefined;
  private failure: { readonly error: unknown } | undefined;
  /** A run that was stopped by force cannot be asked for anything. */
  private wasForced = false;

  constructor(check: OpenCheck, options: ParallelOptions) {
    this.check = check;
    this.options = options;
    this.deadline = check.options.timeout || Infinity;
    this.local = new Lane(check);
  }

  private get now(): number {
    return (Date.now() - this.start) / 1000;
  }

  async run(): Promise<Checked> {
    const { check, options } = this;
    const own = { id: 0, angle: undefined, wanted: [0] };
    const { delay = PACE.alone } = options;
    const seconds = check.signal?.aborted ? 0 : Math.max(Math.min(delay, PACE.alone), 1e-9);
    const first = this.work({ ...own, seconds });
    if (first.result) return { result: first.result, statistics: { seconds: this.now, ...first.statistics } };
    const plan = new Plan(check, options.jobs);
    this.record(plan, plan.own, first);
    while (this.now < delay && this.goesOn(plan)) {
      this.record(plan, plan.own, this.work(plan.turnOf(plan.own, SLICE)));
      await breathe();
    }
    try {
      await this.share(plan, orderOf(check));
    } finally {
      for (const remote of this.remotes) remote.end();
    }
    if (this.failure) throw this.failure.error;
    const { result, cubes } = plan.verdict ?? { result: plan.answerAt(this.ending) };
    return { result, ...(cubes && { cubes }), statistics: { seconds: this.now, ...plan.counters } };
  }

  private async share(plan: Plan, order: Order): Promise<void> {
    let busy = 0;
    for (let lane = 1; lane < this.options.jobs && this.goesOn(plan); lane++) {
      const remote = new Remote(this.options.spawn());
      this.remotes.push(remote);
      busy++;
      void this.feed(plan, lane, remote, order)
        .catch((error: unknown) => (this.failure ??= { error }))
        .finally(() => busy--);
    }
    while (this.goesOn(plan)) await this.takeTurn(plan);
    for (const run of plan.runsOn(0))
      if (this.wantsPoints(plan)) this.record(plan, run, this.work(plan.turnOf(run, 0)));
    for (const end = this.now + GRACE; this.wantsPoints(plan) && busy > 0 && this.now < end;) await breathe();
  }

  private async takeTurn(plan: Plan): Promise<void> {
    const { run, seconds } = plan.next(0, this.now);
    for (const end = this.now + seconds; this.now < end;) {
      await breathe();
      if (!this.goesOn(plan) || !plan.runsOn(0).includes(run)) return;
      const report = this.work(plan.turnOf(run, SLICE));
      this.record(plan, run, report);
      if (report.result) return;
    }
  }

  private async feed(plan: Plan, lane: number, remote: Remote, order: Order): Promise<void> {
    const ask = async (turn: Turn): Promise<Report | undefined> => {
      const reply = await remote.ask(turn);
      const [result, improvement] = [reply?.result, reply?.improvement].map((each) => each && unpack(each, this.check));
      return reply && { ...reply, result, improvement };
    };
    if (!(await remote.ask({ order }))) return;
    while (this.goesOn(plan)) {
      const { run, seconds } = plan.next(lane, this.now);
      const report = await ask(plan.turnOf(run, Math.max(Math.min(seconds, this.deadline - this.now), SLICE)));
      if (!report) return plan.abandon(lane);
      this.record(plan, run, report);
    }
    for (const run of plan.runsOn(lane))
      if (this.wantsPoints(plan)) this.record(plan, run, await ask(plan.turnOf(run, 0)));
  }

  private goesOn(plan: Plan): boolean {
    if (this.check.signal?.aborted)
      this.ending ??= { status: 'unknown', reason: 'interrupted', detail: 'the check was interrupted' };
    if (this.now >= this.deadline) {
      this.ending ??= {
        status: 'unknown',
        reason: 'timeout',
        detail: `the time limit of ${this.deadline} s was reached`,
      };
    }
    return !plan.verdict && !this.ending && !this.failure;
  }

  /** At a limit, a run may hold a point that it has not told of, since it hoped for a better one. */
  private wantsPoints(plan: Plan): boolean {
    return !plan.verdict && !plan.kept && !this.failure && !this.wasForced;
  }

  /** A run that a limit has ended says nothing about the others. */
  private record(plan: Plan, run: Run, report: Report | undefined): void {
    if (!report) return;
    const { result, improvement } = report;
    const isCutShort = result?.status === 'unknown' || (result?.status !== 'unsat' && result?.objectives !== undefined);
    if (isCutShort && !this.goesOn(plan)) plan.drop(run, report);
    else plan.record(run, report, this.now);
    const answer = improvement && plan.answerAt();
    if (answer?.objectives) this.check.onImprovement?.(answer);
  }

  private work(turn: Turn): Report {
    let report: Report | undefined;
    const work = (): undefined => void (report = this.local.take(turn));
    const { supervise = work } = this.options;
    const forced = supervise(work, this.deadline < Infinity ? Math.max(this.deadline - this.now, SLICE) : undefined);
    if (forced) [this.ending, this.wasForced] = [forced, true];
    return (!forced && report) || { seconds: 0, statistics: {}, result: forced };
  }
}

/** Lets the event loop run. A timer would do too, but browsers make it wait for 4 ms. */
function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
