/** Of the files whose first answer is `unsat`: how many get a valid certificate, and what making and checking it costs. */
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProblems, generateProblems, type Problem } from './compare/problems.js';
import { KSMT, KSMT_CHECK } from './ksmt.js';
import { figure, literal, machine, table } from './markdown.js';
import { measure } from './measure.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

interface Run extends Problem {
  /** The checker's first line, or why there is none. */
  readonly verdict: string;
  readonly holes: readonly string[];
  /** Seconds without a certificate, with one, and for checking that. */
  readonly solving: number;
  readonly making: number;
  readonly checking: number;
  readonly bytes: number;
  readonly megabytes: number;
}

/** Making and checking may each take this many times the limit for solving. */
const PATIENCE = 12;

export async function certificatesTable({ paths, limit, jobs, out }: Settings): Promise<string> {
  mkdirSync(out, { recursive: true });
  const problems = paths.length > 0 ? findProblems(paths) : generateProblems(join(out, 'problems'));
  const waiting = problems.filter(({ status }) => status !== 'sat').reverse();
  const runs: Run[] = [];
  const work = async (certificate: string): Promise<void> => {
    for (let problem; (problem = waiting.pop());) {
      showProgress(`${waiting.length} left: ${literal(problem.path)}`);
      const run = await certify(problem, certificate, limit);
      if (run) runs.push(run);
      rmSync(certificate, { force: true });
    }
  };
  await Promise.all(Array.from({ length: jobs }, (_, job) => work(join(out, `job-${job}.cert`))));
  clearProgress();
  writeFileSync(join(out, 'certificates.json'), JSON.stringify(runs, undefined, 1));
  const families = [...new Set(runs.map(({ family }) => family))].sort();
  const rows = [
    ...families.map((name) =>
      rowOf(
        name,
        runs.filter(({ family }) => family === name),
      ),
    ),
    rowOf('all', runs),
  ];
  const header = ['family', 'unsat', 'valid', 'making', 'checking', 'kB', 'longest check, s', 'most MB', 'largest, kB'];
  const method = `Making and checking are medians of wall time over that of solving alone, and kB is the median size. ${machine()}.`;
  const failures = runs
    .filter(({ verdict }) => verdict !== 'valid')
    .map(({ path, verdict, holes }) => `- ${literal([path, verdict, ...holes].join('; '))}`);
  if (runs.some(({ verdict }) => verdict === 'invalid')) process.exitCode = 1;
  return [method, table(header, rows), failures.join('\n')].join('\n\n');
}

async function certify(problem: Problem, certificate: string, limit: number): Promise<Run | undefined> {
  const solving = await measure([...KSMT, problem.path], limit);
  if (/^(?:un|delta-)?sat|^unknown/m.exec(solving.output)?.[0] !== 'unsat') return undefined;
  const making = await measure([...KSMT, '--certificate', certificate, problem.path], PATIENCE * limit);
  const checking = await measure([...KSMT_CHECK, problem.path, certificate], PATIENCE * limit);
  const [verdict, ...details] = checking.output.trim().split('\n');
  return {
    ...problem,
    verdict: verdict || (checking.timedOut ? 'not checked in time' : 'not made'),
    holes: verdict === 'valid' ? [] : details.map((line) => line.replace(/: step .*/, '')),
    solving: solving.seconds,
    making: making.seconds,
    checking: checking.seconds,
    bytes: existsSync(certificate) ? statSync(certificate).size : 0,
    megabytes: checking.megabytes ?? 0,
  };
}

function rowOf(name: string, runs: readonly Run[]): string[] {
  const sorted = (value: (run: Run) => number): number[] => runs.map(value).sort((a, b) => a - b);
  const median = (value: (run: Run) => number): number | undefined => sorted(value).at(runs.length >> 1);
  const most = (value: (run: Run) => number): number | undefined => sorted(value).at(-1);
  return [
    name,
    figure(runs.length),
    figure(runs.filter(({ verdict }) => verdict === 'valid').length),
    figure(
      median((run) => run.making / run.solving),
      2,
    ),
    figure(
      median((run) => run.checking / run.solving),
      2,
    ),
    figure(
      median((run) => run.bytes / 1000),
      1,
    ),
    figure(
      most((run) => run.checking),
      1,
    ),
    figure(most((run) => run.megabytes)),
    figure(most((run) => run.bytes / 1000)),
  ];
}
