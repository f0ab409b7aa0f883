/** How tight the integrator is, and how the cost of a flow grows with its length. */
import { and, or, real, Solver, type Formula } from '@ksmt/core';
import { defineFlow } from '@ksmt/flows';
import { Field, integrate } from '@ksmt/ode';
import type { Span } from '@ksmt/terms';
import { figure, machine, table } from './markdown.js';
import { processorTime } from './scaling/workload.js';
import type { Settings } from './settings.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => real(name));
const ROTATION = new Field([
  [x, y],
  [y, x.neg()],
]);
const LORENZ = new Field([
  [x, y.sub(x).mul(10)],
  [y, x.mul(z.neg().add(28)).sub(y)],
  [z, x.mul(y).sub(z.mul('8/3'))],
]);
const VAN_DER_POL = new Field([
  [x, y],
  [y, y.mul(x.pow(2).neg().add(1)).sub(x)],
]);

const GROWING = [
  {
    name: 'Van der Pol’s oscillator, by its time',
    size: 100,
    run: (time: number) => widthOf(VAN_DER_POL, [2, 0], time),
  },
  { name: 'a satisfiable thermostat, by its changes of mode', size: 20, run: solveThermostat },
];

export function flowsTable({ limit }: Settings): string {
  const trueWidth = 0.02 * (Math.abs(Math.cos(100)) + Math.abs(Math.sin(100)));
  const rotation =
    widthOf(
      ROTATION,
      [
        [0.99, 1.01],
        [-0.01, 0.01],
      ],
      100,
    ) / trueWidth;
  const widths = [
    ['a rotation, from a box of radius 0.01 to t = 100, over that of the true set', figure(rotation, 3)],
    ['Lorenz’s system, from (15, 15, 36) to t = 10', widthOf(LORENZ, [15, 15, 36], 10).toExponential(1)],
  ];
  const costs = GROWING.map(({ name, size, run }) => {
    millisecondsEach(() => run(size), limit / 4);
    const [small, large] = [size, 10 * size].map((grown) => millisecondsEach(() => run(grown), limit / 2));
    return [name, figure(size), figure(small, 1), figure(large, 1), figure(large / small, 1)];
  });
  return [
    `Processor time, as a mean over ${limit / 2} s. ${machine()}.`,
    table(['the enclosure of', 'width'], widths),
    table(['cost of', 'size', 'ms', 'ms at 10 × size', 'ratio'], costs),
  ].join('\n\n');
}

function widthOf(field: Field, start: readonly (Span | number)[], time: number): number {
  const { end, stopped } = integrate(field, start, time);
  if (!end) throw new Error(`the integration stopped: ${stopped}`);
  return Math.max(...end.map(([lower, upper]) => upper - lower));
}

/** It heats up to 22 and cools down to 18, in turn, for times that the solver must find. */
function solveThermostat(steps: number): void {
  const heating = defineFlow('heating', [[x, x.neg().add(30).div(10)]]);
  const cooling = defineFlow('cooling', [[x, x.pow(2).div(-200)]]);
  const stepOf = (i: number): Formula => {
    const [from, to, duration] = [`x_${i}`, `x_${i + 1}`, `time_${i}`].map((name) => real(name));
    const passage = { start: [from], duration, end: [to] };
    const up = and(from.lt(21), heating.integral(passage), heating.always(to.le(22)), to.ge(22));
    const down = and(from.ge(21), cooling.integral(passage), cooling.always(to.ge(18)), to.le(18));
    return and(duration.le(10), or(up, down));
  };
  const solver = new Solver();
  solver.assert(real('x_0').between(19, 20), ...Array.from({ length: steps }, (_, i) => stepOf(i)));
  const { status } = solver.check();
  if (status !== 'sat') throw new Error(`the thermostat is ${status}`);
}

function millisecondsEach(run: () => unknown, seconds: number): number {
  const start = processorTime();
  let runs = 0;
  for (; runs === 0 || processorTime() < start + 1000 * seconds; runs++) run();
  return (processorTime() - start) / runs;
}
