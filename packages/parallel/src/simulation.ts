/**
 * What more threads than the machine has would do. The real plan hands out the turns, and each is really worked, one
 * after another; but each lane has a clock of its own, which only its own turns advance.
 */
import type { Checked, OpenCheck } from '@ksmt/smtlib';
import { Lane } from './lanes/lane.js';
import { PACE, Plan, type Report, type Run } from './plan.js';

export interface Simulation extends Checked {
  /** The seconds until the answer. */
  readonly seconds: number;
  /** The seconds of all lanes: on cubes that fell, on cubes that were cut again or overtaken, and on the whole problem. */
  readonly spent: { readonly fallen: number; readonly lost: number; readonly whole: number };
}

/** What a worker takes to start and to read the script, in seconds. */
const START_UP = 0.15;

/** `clock` gives seconds of work. Undefined if there is no answer within the limit, in simulated seconds. */
export function simulate(check: OpenCheck, jobs: number, clock: () => number, limit: number): Simulation | undefined {
  const plan = new Plan(check, jobs);
  const lanes = Array.from({ length: jobs }, () => new Lane(check, clock));
  const fallen = new Set<Run>();
  const runs = new Set<Run>();
  const work = (run: Run, seconds: number, start: number): { run: Run; report: Report; end: number } => {
    const report = lanes[run.lane].take(plan.turnOf(run, seconds));
    runs.add(run);
    return { run, report, end: start + report.seconds };
  };
  const turns: { run?: Run; report?: Report; end: number }[] = [work(plan.own, PACE.alone, 0)];
  while (turns.length < jobs) turns.push({ end: PACE.alone + START_UP });
  for (;;) {
    const lane = turns.reduce((first, { end }, index) => (end < turns[first].end ? index : first), 0);
    const { run, report, end: now } = turns[lane];
    if (now > limit) return undefined;
    if (run && report) plan.record(run, report, now);
    if (run && report?.result) fallen.add(run);
    if (plan.verdict) {
      const spent = { fallen: 0, lost: 0, whole: 0 };
      for (const each of runs)
        spent[each.part.cube.length === 0 ? 'whole' : fallen.has(each) ? 'fallen' : 'lost'] += each.spent;
      return { ...plan.verdict, statistics: plan.counters, seconds: now, spent };
    }
    const next = plan.next(lane, now);
    turns[lane] = work(next.run, next.seconds, now);
  }
}
