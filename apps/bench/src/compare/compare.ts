import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { literal, machine } from '../markdown.js';
import { clearProgress, showProgress } from '../progress.js';
import { asUsage, type Settings } from '../settings.js';
import { cactus } from './cactus.js';
import { findProblems, generateProblems } from './problems.js';
import { disagreements, report } from './report.js';
import { runAll } from './runs.js';
import { findSolvers } from './solvers.js';

/** Runs the solvers side by side, writes the results, and gives the exit status. */
export async function compare(settings: Settings): Promise<number> {
  const { paths, limit, jobs, out } = settings;
  const solvers = findSolvers(settings.solvers);
  const problems = paths.length > 0 ? findProblems(paths) : asUsage(() => generateProblems(join(out, 'problems')));
  asUsage(() => mkdirSync(out, { recursive: true }));

  let done = 0;
  const runs = await runAll(problems, solvers, settings, ({ problem, solver, answer, seconds }) => {
    const outcome = `${solver.padEnd(9)} ${answer.padEnd(9)} ${seconds.toFixed(2)} s`;
    showProgress(`[${++done}/${problems.length * solvers.length}] ${outcome}  ${literal(problem.path)}`);
  });
  clearProgress();

  const versions = solvers.map(({ name, version }) => `${name.split('@')[0]} ${version}`).join(', ');
  const method = `${versions}. Wall time, ${limit} s a file, ${jobs} at once. ${machine()}.`;
  const text = `${method}\n\n${report(runs, limit)}\n`;
  writeFileSync(join(out, 'table.md'), text);
  writeFileSync(join(out, 'runs.json'), `[\n${runs.map((run) => JSON.stringify(run)).join(',\n')}\n]\n`);
  writeFileSync(join(out, 'cactus.svg'), cactus(runs, limit));
  console.log(text);
  console.error(`Wrote table.md, runs.json and cactus.svg to ${out}.`);
  return disagreements(runs).length > 0 ? 1 : 0;
}
