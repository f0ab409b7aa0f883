/** What a second thread gains, and what many more would on the slowest refutations. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reopen, simulate } from '@ksmt/parallel/cubes';
import { flows } from '@ksmt/smtlib/flows';
import { findProblems, generateProblems } from './compare/problems.js';
import { KSMT } from './ksmt.js';
import { figure, literal, machine, table } from './markdown.js';
import { measure } from './measure.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

interface Run {
  readonly answer: string | undefined;
  readonly seconds: number;
}

interface Pair {
  readonly path: string;
  readonly one: Run;
  readonly two: Run;
}

/** In seconds on one thread. */
const [EASY, HARD] = [0.3, 2];
const [SIMULATED_FILES, SIMULATED_THREADS] = [3, 64];

export async function jobsTable({ paths, limit, out }: Settings): Promise<string> {
  const problems = paths.length > 0 ? findProblems(paths) : generateProblems(join(out, 'problems'));
  const pairs: Pair[] = [];
  for (const [index, { path }] of problems.entries()) {
    showProgress(`${problems.length - index} left: ${literal(path)}`);
    const one = await solve(path, 1, limit);
    if (one.answer && (one.seconds < EASY || one.seconds >= HARD))
      pairs.push({ path, one, two: await solve(path, 2, limit) });
  }
  const [easy, hard] = [true, false].map((isEasy) => pairs.filter(({ one }) => one.seconds < EASY === isEasy));
  const refuted = hard.filter(({ one }) => one.answer === 'unsat').sort((a, b) => b.one.seconds - a.one.seconds);
  const simulations = [];
  for (const pair of refuted.slice(0, SIMULATED_FILES)) simulations.push(await simulationRow(pair));
  clearProgress();
  const rows = [
    rowOf(`under ${EASY} s`, easy),
    rowOf(`${HARD} to ${limit} s`, hard),
    rowOf('of those, unsat', refuted),
  ];
  const header = ['file', '1 thread, s', `${SIMULATED_THREADS} threads, s`, 'speed-up', 'work on cubes that fell, %'];
  return [
    `Total wall time on the files that one thread decides. ${machine()}.`,
    table(['files', 'count', 'decided by 2', '1 thread, s', '2 threads, s', 'ratio'], rows),
    'Simulated: each turn is really worked, and each thread has a clock of its own. It gives up below a speed-up of 4.',
    table(header, simulations),
  ].join('\n\n');
}

async function solve(path: string, jobs: number, limit: number): Promise<Run> {
  const { output, seconds } = await measure([...KSMT, `--jobs=${jobs}`, path], limit);
  return { answer: /^(?:un|delta-)?sat/m.exec(output)?.[0], seconds };
}

function rowOf(name: string, pairs: readonly Pair[]): string[] {
  const [one, two] = (['one', 'two'] as const).map((key) => pairs.reduce((sum, pair) => sum + pair[key].seconds, 0));
  const decided = pairs.filter((pair) => pair.two.answer).length;
  return [
    name,
    figure(pairs.length),
    figure(decided),
    figure(one, 1),
    figure(two, 1),
    figure(two / one || undefined, 2),
  ];
}

async function simulationRow({ path, one }: Pair): Promise<string[]> {
  showProgress(`simulating ${literal(path)}`);
  const check = await reopen({ script: readFileSync(path, 'utf8'), presets: {}, options: {} }, { flows });
  const { seconds, spent } = simulate(check, SIMULATED_THREADS, () => performance.now() / 1000, one.seconds / 4) ?? {};
  const useful = spent && (100 * spent.fallen) / (spent.fallen + spent.lost + spent.whole);
  const speedUp = seconds && one.seconds / seconds;
  return [literal(path), figure(one.seconds, 1), figure(seconds, 1), figure(speedUp, 1), figure(useful)];
}
