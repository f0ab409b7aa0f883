/** What a unit of work costs when the problem is ten times as large. Setting the problem up is left out. */
import { bool, or, real, Solver, type Statistics } from '@ksmt/core';
import { run } from '@ksmt/smtlib';
import { differenceClauses } from './families/linear.js';
import { lyapunov } from './families/lyapunov.js';
import { upTo } from './families/script.js';
import { figure, machine, table } from './markdown.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

interface Work {
  readonly count: number;
  readonly seconds: number;
}

const EXPERIMENTS: readonly { name: string; size: number; measure(size: number, limit: number): Work }[] = [
  {
    name: 'a box, by the width of a Lyapunov network',
    size: 40,
    measure: (width, limit) => whileSearching(lyapunov(width, 8, 0.02), 'boxes', limit),
  },
  { name: 'a pass through a chain of linear clauses', size: 2000, measure: passesThroughChain },
  {
    name: 'one propagation, among random linear clauses',
    size: 1000,
    measure: (clauses, limit) => whileSearching(differenceClauses(clauses), 'propagations', limit),
  },
];

export function scalingTable({ limit }: Settings): string {
  const rows = EXPERIMENTS.flatMap(({ name, size, measure }) => {
    showProgress(name);
    const works = [size, 10 * size].map((grown) => ({ grown, ...measure(grown, limit) }));
    const [base, large] = works.map(({ count, seconds }) => seconds / count);
    return works.map(({ grown, count, seconds }, index) => {
      return [
        name,
        figure(grown),
        figure(count),
        figure((1e6 * seconds) / count, 1),
        index ? figure(large / base, 1) : '',
      ];
    });
  });
  clearProgress();
  const method = `All the time of the search, over its count of work; at most ${limit} s a run. ${machine()}.`;
  return `${method}\n\n${table(['cost of', 'size', 'count', 'µs each', 'ratio'], rows)}`;
}

/** The later half of the work, by which time the code is compiled and the problem is set up. */
function whileSearching(script: string, unit: string, timeout: number): Work {
  const reports: Statistics[] = [];
  const [{ statistics }] = run(script, {
    overrides: { timeout },
    onProgress: (report) => reports.push({ ...report }),
  }).checks;
  const half = reports.find((report) => report[unit] >= statistics[unit] / 2);
  return half
    ? { count: statistics[unit] - half[unit], seconds: statistics.seconds - half.seconds }
    : { count: 0, seconds: 0 };
}

/** Each check assumes the first link, from which every clause in turn forces the next variable up. */
function passesThroughChain(clauses: number, limit: number): Work {
  const solver = new Solver();
  const [start, links] = [bool('start'), upTo(clauses + 1).map((index) => real(`x${index}`))];
  solver.assert(start.implies(links[0].ge(1)));
  for (const index of upTo(clauses)) solver.assert(or(links[index].le(0), links[index + 1].ge(1)));
  solver.check({ assuming: [start] });
  let [count, seconds] = [0, 0];
  for (; seconds < limit / 2; count++) {
    solver.check({ assuming: [start] });
    seconds += solver.statistics.seconds;
  }
  return { count, seconds };
}
