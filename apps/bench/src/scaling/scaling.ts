/** What a unit of work costs when the problem is ten times as large. Setting up and warming up are left out. */
import { broyden } from '../families/banded.js';
import { invariants } from '../families/bilinear.js';
import { figure, machine, table } from '../markdown.js';
import { clearProgress, showProgress } from '../progress.js';
import type { Settings } from '../settings.js';
import { passesThroughChain } from './chain.js';
import { boxesOfNetwork } from './network.js';
import { runsOf } from './scripts.js';
import { processorTime, type Workload } from './workload.js';

const EXPERIMENTS: readonly { name: string; size: number; prepare(size: number, limit: number): Workload }[] = [
  { name: 'a box, by the width of a Lyapunov network', size: 40, prepare: boxesOfNetwork },
  {
    name: 'a propagation pass, by the number of linear clauses',
    size: 2000,
    prepare: (size) => passesThroughChain(size, 'propagation'),
  },
  {
    name: 'the whole check around that pass, with its model',
    size: 2000,
    prepare: (size) => passesThroughChain(size, 'check'),
  },
  {
    name: 'solving a bilinear template, by its loops',
    size: 4,
    prepare: (size, limit) => runsOf(invariants(size, 0), limit),
  },
  { name: 'refuting one', size: 4, prepare: (size, limit) => runsOf(invariants(size, 1), limit) },
  {
    name: 'solving banded equations, by their number',
    size: 100,
    prepare: (size, limit) => runsOf(broyden(size, 1), limit),
  },
];

export function scalingTable({ limit }: Settings): string {
  const rows = EXPERIMENTS.map(({ name, size, prepare }) => {
    showProgress(name);
    const [small, large] = [size, 10 * size].map((grown) => {
      const workload = prepare(grown, limit);
      millisecondsEach(workload, limit / 4);
      return millisecondsEach(workload, limit / 2);
    });
    const cell = (value: number, places: number): string => (Number.isNaN(value) ? 'undecided' : figure(value, places));
    return [name, figure(size), cell(small, 2), cell(large, 2), cell(large / small, 1)];
  });
  clearProgress();
  const method = `Processor time, as a mean over ${limit / 2} s. ${machine()}.`;
  return `${method}\n\n${table(['cost of', 'size', 'ms', 'ms at 10 × size', 'ratio'], rows)}`;
}

function millisecondsEach(workload: Workload, seconds: number): number {
  const end = processorTime() + 1000 * seconds;
  let [units, milliseconds] = [0, 0];
  while (units === 0 || processorTime() < end) {
    const done = workload();
    units += done.units;
    milliseconds += done.milliseconds;
  }
  return milliseconds / units;
}
