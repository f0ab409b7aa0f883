/**
 * `--split`. The whole check goes out first, as `ksmt` would run it, and keeps the time limit. Its cubes have a lower
 * priority, so only workers that would idle take them. A cube that resists for its time comes back as four, with twice
 * the time each. Nothing here depends on the number of workers, so a run that is taken up finds the same jobs.
 */
import { setMaxListeners } from 'node:events';
import type { Result, Statistics } from '@ksmt/core';
import { pack, unpack } from '@ksmt/core/portable';
import { Cutter, orderOf, Part, totalOf } from '@ksmt/parallel/cubes';
import type { Checked, OpenCheck } from '@ksmt/smtlib';
import type { Answer, Setting } from '../queue/work.js';
import type { Jobs } from './jobs.js';

export const SPLIT = {
  /** The seconds after which a check is hard, and those that each of the first cubes gets. */
  hard: 1,
  seconds: 4,
  /** How often the check is halved at first, and how often a cube that resists. */
  firstCuts: 4,
  cuts: 2,
} as const;

export async function split(check: OpenCheck, base: Setting, jobs: Jobs, certifies: boolean): Promise<Answer> {
  const setting = { ...base, ...orderOf(check) };
  const start = process.uptime();
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const { result, ...rest } = await conquer(check, setting, jobs, controller.signal).finally(() => controller.abort());
  const statistics = { ...rest.statistics, seconds: process.uptime() - start };
  const answer = { ...rest, statistics, result: pack(result, check) };
  if (!certifies || result.status !== 'unsat') return answer;
  const { answers } = await jobs.submit({ ...setting, kind: 'proof', answer: { ...answer, statistics: {} } }, 0);
  return { ...answer, certificate: answers[0]?.certificate };
}

function conquer(check: OpenCheck, setting: Setting, jobs: Jobs, signal: AbortSignal): Promise<Checked> {
  const [cutter, whole] = [new Cutter(check), new Part()];
  const spent: Statistics[] = [];
  let kept: Result | undefined;

  const ask = async (part: Part, round: number, seconds: number | undefined): Promise<Result | undefined> => {
    const { cube } = part;
    // Outside a box, cubes gain as much from a fresh start as from being smaller.
    const seed = cutter.isBox ? 0 : cube.reduce((sum, { isAbove }) => (2 * sum + Number(isAbove)) % 2 ** 30, 1);
    const angle = part === whole ? undefined : { cube, seed };
    const [answer] = Object.values(
      (await jobs.submit({ ...setting, kind: 'part', angle, seconds }, round, signal)).answers,
    );
    spent.push({ ...answer?.statistics, cubes: Number(part !== whole) });
    return answer?.result && unpack(answer.result, check, true);
  };

  return new Promise((resolve, reject) => {
    const conclude = (verdict: Omit<Checked, 'statistics'>): void =>
      resolve({ ...verdict, statistics: totalOf(spent) });
    const cut = (part: Part, times: number, round: number): void => {
      // The whole check is still running, so a cube that fails costs only time.
      for (const leaf of part.cut(cutter, times)) solve(leaf, round).catch(() => {});
    };
    const solve = async (part: Part, round: number): Promise<void> => {
      const result = await ask(part, 2 + round, SPLIT.seconds * 2 ** round);
      if (signal.aborted) return;
      if (result?.status === 'sat') return conclude({ result });
      if (result?.status === 'delta-sat') kept ??= result;
      if (!result) return cut(part, SPLIT.cuts, round + 1);
      if (result.status === 'unsat') part.close(result);
      const refutation = whole.isClosed ? whole.refutation() : undefined;
      if (refutation) conclude(refutation);
    };
    const { timeout } = check.options;
    const late: Result = { status: 'unknown', reason: 'timeout', detail: `the time limit of ${timeout} s was reached` };
    ask(whole, 1, timeout ? Math.max(timeout - SPLIT.hard, SPLIT.hard) : undefined).then(
      (result = late) => conclude({ result: result.status === 'unknown' ? (kept ?? result) : result }),
      reject,
    );
    cut(whole, SPLIT.firstCuts, 0);
  });
}
