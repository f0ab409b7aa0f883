/**
 * Who does what. Each lane, a thread, asks for a turn, works on one run for that long, and reports. A run stays on the
 * lane that began it, and loses nothing by a pause. Lane 0 holds the session's own run, the one that a single thread
 * would make, so whatever that decides is still decided. The plan reads no clock, which lets a simulation drive it.
 *
 * A search through a box is cut into cubes, and lane 0 joins in once they fall fast enough. Any other
 * problem is tried whole, with a seed for each lane; from three lanes on, some of them take cubes.
 *
 * The runs share the best value of a single objective. They share nothing where that would spoil the answer: a linear
 * problem has an exact optimum, and a second objective depends on the interval of the first.
 */
import type { DeltaSat, Result, Sat, Statistics, Unknown } from '@ksmt/core';
import type { Checked, OpenCheck } from '@ksmt/smtlib';
import { stoppedAt, totalOf, type Angle } from './cubes/attempt.js';
import { Part } from './cubes/cover.js';
import { Cutter } from './cubes/cutter.js';
import { Optima } from './cubes/optima.js';
import type { Turn } from './lanes/port.js';

export interface Run {
  readonly id: number;
  readonly lane: number;
  readonly part: Part;
  /** The session's own run has none. */
  readonly angle: Angle | undefined;
  /** The seconds that it has had, and those after which it is given up. */
  spent: number;
  limit: number;
}

export interface Report {
  readonly seconds: number;
  readonly statistics: Statistics;
  readonly result?: Result;
  /** What it would answer now, if a better solution or bound has changed that. */
  readonly improvement?: Result;
}

/** All times are in seconds. */
export const PACE = {
  /** The session's own run is alone for this long, so that easy checks start no thread. */
  alone: 0.25,
  /** A turn is this part of the time so far, within these limits. Shorter ones react sooner, and cost more messages. */
  turn: { share: 0.1, least: 0.1, most: 0.4 },
  /**
   * The cubes of a box at the start: so many for each lane, and so many in any case. Cutting a cube again loses its
   * work, so small ones are better; but each repeats the solver's set-up.
   */
  firstCubes: { each: 8, least: 128 },
  /** The cubes that a lane has begun at once. */
  held: 4,
  /** A cube that is cut keeps running until it has had this many times as long, since it may be nearly done. */
  overtime: 1.5,
  /** Cutting has stalled when no cube has fallen for this part of the time so far, and for this long. */
  stall: { share: 0.35, least: 1.5 },
  /** Or when cubes have been halved this many times more than at the start: they are closing in on one point. */
  deepest: 12,
  /** The session's own run keeps its lane until it has had this part of the work that the open cubes seem to need. */
  ownShare: 0.25,
  /** After a δ-point, an exact answer is awaited for as long again, and this much more. */
  patience: 5,
} as const;

const OPEN: Unknown = { status: 'unknown', reason: 'incomplete', detail: 'no solution is known yet' };

export class Plan {
  readonly own: Run;
  /** The answer, once it is final. */
  verdict: Omit<Checked, 'statistics'> | undefined;
  /** A δ-point, which is the answer if nothing better turns up. */
  kept: { readonly result: DeltaSat; readonly until: number } | undefined;
  private readonly cutter: Cutter;
  private readonly whole = new Part();
  private readonly optima: Optima | undefined;
  /** The best of the session's own run, where the runs share no value. */
  private ownBest: Sat | DeltaSat | Unknown | undefined;
  private readonly runs = new Set<Run>();
  private readonly statistics: Statistics[] = [];
  /** The lanes below this one take no cubes. */
  private readonly firstCutting: number;
  private readonly firstDepth: number;
  private waiting: Part[];
  private lastFall = 0;
  /** The seconds that all cubes have had. */
  private onCubes = 0;
  private hasLostLane = false;
  private depth = 0;
  private cubes = 0;
  /** Set once a cube has an answer other than `unsat`: the cubes can then refute nothing. */
  private isSpoilt = false;

  constructor(check: OpenCheck, lanes: number) {
    const cutter = (this.cutter = new Cutter(check));
    const { length: objectives } = check.objectives;
    this.optima = objectives === 1 && cutter.isCurved ? new Optima(check, this.whole) : undefined;
    this.own = this.begin(0, this.whole, undefined);
    this.firstCutting = objectives > 0 && !this.optima ? lanes : cutter.isBox ? 0 : Math.max(2, Math.ceil(lanes / 2));
    const cutting = lanes - this.firstCutting;
    const { each, least } = PACE.firstCubes;
    this.firstDepth = Math.ceil(Math.log2(cutter.isBox ? Math.max(each * cutting, least) : 2 * cutting));
    this.waiting = cutting > 0 ? this.whole.cut(cutter, this.firstDepth) : [];
  }

  get counters(): Statistics {
    return { ...totalOf(this.statistics), cubes: this.cubes };
  }

  /** The answer if a limit ends the check now. */
  answerAt(ending: Unknown = OPEN): Sat | DeltaSat | Unknown {
    return this.optima?.summary(ending) ?? this.kept?.result ?? stoppedAt(this.ownBest, ending);
  }

  /** The runs of a lane that are still wanted. */
  runsOn(lane: number): Run[] {
    return [...this.runs].filter((run) => run.lane === lane);
  }

  /** What the lane is to work on now, and for how long. */
  next(lane: number, now: number): { readonly run: Run; readonly seconds: number } {
    const { share, least, most } = PACE.turn;
    const takesCubes = lane >= this.firstCutting && !this.isSpoilt && !(lane === 0 && this.isOwnDue(now));
    const run = (takesCubes ? this.cubeFor(lane) : undefined) ?? this.wholeFor(lane);
    return { run, seconds: Math.min(Math.max(share * now, least), most) };
  }

  turnOf({ id, angle, lane }: Run, seconds: number): Turn {
    return { id, angle, seconds, wanted: this.runsOn(lane).map((run) => run.id), cutoff: this.optima?.cutoff };
  }

  record(run: Run, report: Report, now: number): void {
    const { seconds, result, improvement } = report;
    run.spent += seconds;
    if (run.part !== this.whole) this.onCubes += seconds;
    this.note(run, report);
    if (result) this.runs.delete(run);
    if (this.optima && (result ?? improvement)) this.narrow(run, result, now);
    else if (result) this.conclude(run, result, now);
    for (const each of this.runs)
      if (each.angle && (each.part.isClosed || each.spent > each.limit)) this.runs.delete(each);
    if (this.kept && now > this.kept.until) this.verdict ??= { result: this.answerAt() };
  }

  drop(run: Run, report: Report): void {
    this.note(run, report);
    this.runs.delete(run);
  }

  /** The lane has died. Others take its cubes. */
  abandon(lane: number): void {
    this.hasLostLane = true;
    for (const run of this.runsOn(lane)) {
      this.runs.delete(run);
      if (run.part !== this.whole && !run.part.isCut) this.waiting.push(run.part);
    }
  }

  private note(run: Run, { statistics, result, improvement }: Report): void {
    this.statistics[run.id] = statistics;
    for (const news of [improvement, result]) {
      if (news) this.optima?.note(run.part, news);
      if (news?.status !== 'unsat' && news?.objectives && run === this.own) this.ownBest = news;
    }
  }

  private close({ part }: Run, result: Result, now: number): void {
    if (part !== this.whole) this.cubes++;
    part.close(result);
    this.lastFall = now;
    if (this.whole.isClosed) this.verdict ??= this.whole.refutation();
  }

  /** With a shared value, a part is done once it has no solution that is much better. */
  private narrow(run: Run, result: Result | undefined, now: number): void {
    const optimum = result?.status === 'unsat' ? undefined : result?.objectives?.[0];
    const isDone = result?.status === 'unsat' || (optimum?.status === 'closed' && result?.status !== 'delta-sat');
    if (result && isDone) this.close(run, result, now);
    else if (result && run.part !== this.whole && !run.part.isCut) this.isSpoilt = true;
    const answer = this.answerAt(
      result?.status === 'unknown' ? result : { ...OPEN, reason: optimum?.reason ?? OPEN.reason },
    );
    const isClosed = answer.objectives?.[0].status === 'closed';
    if (result && optimum?.status === 'unbounded') this.verdict ??= { result };
    else if ((isClosed && answer.status === 'sat') || (result && run === this.own) || this.whole.isClosed)
      this.verdict ??= { result: answer };
    else if (isClosed && answer.status === 'delta-sat')
      this.kept ??= { result: answer, until: 2 * now + PACE.patience };
  }

  private conclude(run: Run, result: Result, now: number): void {
    if (result.status === 'unsat') {
      this.close(run, result, now);
    } else if (run !== this.own && result.objectives?.some(({ status }) => status === 'open')) {
      // The session's own run may yet close it.
    } else if (result.status === 'sat' || run === this.own) {
      this.verdict ??= { result: result.status === 'unknown' ? (this.kept?.result ?? result) : result };
    } else {
      if (result.status === 'delta-sat') this.kept ??= { result, until: 2 * now + PACE.patience };
      // The parts of a cube may yet succeed where it failed.
      if (run.part !== this.whole && !run.part.isCut) this.isSpoilt = true;
    }
  }

  private isOwnDue(now: number): boolean {
    const isStalled = now - this.lastFall > Math.max(PACE.stall.share * now, PACE.stall.least);
    const { closedShare } = this.whole;
    const ahead = closedShare > 0 ? (this.onCubes * (1 - closedShare)) / closedShare : this.hasLostLane ? 0 : Infinity;
    return isStalled || this.depth > this.firstDepth + PACE.deepest || this.own.spent < PACE.ownShare * ahead;
  }

  /** A new cube; or else the lane's own cubes in turn, so that the easy ones fall and the hard ones stand out early. */
  private cubeFor(lane: number): Run | undefined {
    this.waiting = this.waiting.filter((part) => !part.isClosed);
    const held = this.runsOn(lane).filter(({ part }) => part !== this.whole);
    if (this.waiting.length === 0 && held.length === 0) this.cutAgain();
    const part = held.length < PACE.held ? this.waiting.shift() : undefined;
    if (part) return this.begin(lane, part, { cube: part.cube, seed: 0 });
    return held.sort((a, b) => a.spent - b.spent).at(0);
  }

  /** Of the cubes that resist, one on the lane that has most to do. */
  private cutAgain(): void {
    const leaves = [...this.runs].filter(({ part }) => part !== this.whole && !part.isCut);
    const load = new Map<number, number>();
    for (const { lane } of leaves) load.set(lane, (load.get(lane) ?? 0) + 1);
    const loadOf = ({ lane }: Run): number => load.get(lane) ?? 0;
    for (const run of leaves.sort((a, b) => loadOf(b) - loadOf(a) || b.spent - a.spent)) {
      if (run.spent === 0) continue;
      this.waiting = run.part.cut(this.cutter, 2);
      if (this.waiting.length === 0) continue;
      run.limit = PACE.overtime * run.spent;
      this.depth = Math.max(this.depth, this.waiting[0].cube.length);
      return;
    }
  }

  private wholeFor(lane: number): Run {
    const begun = this.runsOn(lane).find(({ part }) => part === this.whole);
    return begun ?? this.begin(lane, this.whole, { cube: [], seed: this.statistics.length });
  }

  private begin(lane: number, part: Part, angle: Angle | undefined): Run {
    const run = { id: this.statistics.push({}) - 1, lane, part, angle, spent: 0, limit: Infinity };
    this.runs.add(run);
    return run;
  }
}
