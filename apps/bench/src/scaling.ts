/** What a unit of work costs when the problem is ten times as large. */
import { differenceClauses } from './families/linear.js';
import { lyapunov } from './families/lyapunov.js';
import { solve } from './ksmt.js';
import { figure, machine, table } from './markdown.js';
import { clearProgress, showProgress } from './progress.js';
import type { Settings } from './settings.js';

const EXPERIMENTS = [
  { name: 'Lyapunov network, by width', unit: 'boxes', size: 40, make: (width: number) => lyapunov(width, 6, 0.05) },
  { name: 'linear clauses, by number', unit: 'propagations', size: 2000, make: differenceClauses },
];

export async function scalingTable({ limit }: Settings): Promise<string> {
  const rows: string[][] = [];
  for (const { name, unit, size, make } of EXPERIMENTS) {
    let base: number | undefined;
    for (const grown of [size, 10 * size]) {
      showProgress(`${name}: ${grown}`);
      const { seconds = NaN, [unit]: count = 0 } = (await solve(make(grown), limit)).statistics;
      const cost = seconds / count;
      base ??= cost;
      rows.push([
        name,
        figure(grown),
        `${figure(count)} ${unit}`,
        figure(seconds, 2),
        figure(1e6 * cost, 1),
        figure(cost / base, 1),
      ]);
    }
  }
  clearProgress();
  const method = `The whole check's time over its count of work; at most ${limit} s a run. ${machine()}.`;
  return `${method}\n\n${table(['problem', 'size', 'work', 'seconds', 'µs each', 'ratio'], rows)}`;
}
