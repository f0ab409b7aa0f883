/** What a solver made of a file. A file is judged by its first check. */
import { resolve } from 'node:path';
import { measure, type Measurement } from '../measure.js';
import type { Problem } from './problems.js';
import type { Solver } from './solvers.js';

export type Answer = 'sat' | 'delta-sat' | 'unsat' | 'unknown' | 'timeout' | 'error';

export interface Run {
  readonly problem: Problem;
  readonly solver: string;
  readonly answer: Answer;
  readonly seconds: number;
  readonly megabytes: number | undefined;
}

export function isDecided({ answer }: Run): boolean {
  return answer.endsWith('sat');
}

/** An answer after an error doesn't count, since the solver may have dropped an assertion. */
export function answerOf({ output, timedOut }: Pick<Measurement, 'output' | 'timedOut'>): Answer {
  if (timedOut) return 'timeout';
  const first = /^(?:(sat|delta-sat|unsat|unknown)(?!\S)|\(error)/m.exec(output);
  return (first?.[1] as Answer | undefined) ?? 'error';
}

/** Runs every solver on every problem, so many at once. */
export async function runAll(
  problems: readonly Problem[],
  solvers: readonly Solver[],
  { limit, jobs }: { limit: number; jobs: number },
  onRun: (run: Run) => void,
): Promise<Run[]> {
  const tasks = problems.flatMap((problem) => solvers.map((solver) => ({ problem, solver })));
  const queue = tasks.entries();
  const runs: Run[] = [];
  const work = async (): Promise<void> => {
    for (const [index, { problem, solver }] of queue) {
      const measured = await measure([...solver.command, resolve(problem.path)], limit);
      const { seconds, megabytes } = measured;
      runs[index] = { problem, solver: solver.name, answer: answerOf(measured), seconds, megabytes };
      onRun(runs[index]);
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
  return runs;
}
