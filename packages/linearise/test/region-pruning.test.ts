/** A search can miss a planted solution by chance or stop at another one. Here every box that is pruned holds it. */
import { Meter } from '@ksmt/terms';
import { expect, it } from 'vitest';
import { inlineDefinitions } from '../src/region/definitions.js';
import { Pruner } from '../src/region/pruner.js';
import { compileSystem } from '../src/region/system.js';
import { bowl, planted, type Workbench } from './region-terms.js';

function keepsSolution(bench: Workbench, boxes: number): boolean {
  const meter = new Meter();
  const { definitions, rest } = inlineDefinitions(bench.graph, bench.constraints, meter);
  const system = compileSystem(rest, definitions, meter);
  const pruner = new Pruner(system, meter);
  const solution = system.tape.variables
    .map((variable) => bench.point.get(variable)!)
    .flatMap((x) => [x.roundDown(), x.roundUp()]);
  const holdsSolution = (cells: Float64Array) =>
    solution.every((x, side) => (side % 2 === 0 ? cells[side] <= x : cells[side] >= x));
  if (!pruner.start() || !holdsSolution(pruner.root)) return false;
  for (let count = 0; count < boxes; count++) {
    const size = bench.pick([10, 1, 0.3, 0.1, 0.01, 1e-4, 1e-7, 1e-11, 1e-14]);
    const box = Float64Array.from(solution, (x, side) => {
      const gap = bench.pick([0, size, size, size]) * bench.random.next() * (count % 2 === 0 ? 1 : Math.abs(x));
      return side % 2 === 0 ? Math.max(x - gap, pruner.root[side]) : Math.min(x + gap, pruner.root[side]);
    });
    if (!pruner.prune(box, 0) || !holdsSolution(pruner.cells)) return false;
  }
  return true;
}

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

it.each([
  { variables: 1, steps: 3, count: 120 },
  { variables: 2, steps: 2, count: 120 },
  { variables: 3, steps: 8, count: 80 },
  { variables: 6, steps: 60, count: 8 },
  { variables: 10, steps: 20, count: 15 },
  { variables: 24, steps: 40, count: 8 },
])(
  'pruning keeps a planted solution, with $variables variables and $steps operations',
  ({ variables, steps, count }) => {
    expect(seeds(count).filter((seed) => !keepsSolution(planted(seed, variables, steps), 25))).toEqual([]);
  },
);

it.each([2, 4, 8, 24])('pruning keeps the only point of a bowl in %i variables', (dimension) => {
  expect(seeds(5).filter((seed) => !keepsSolution(bowl(seed, dimension, 0), 40))).toEqual([]);
});
