// The parts that any host needs to share out a check. The cluster and the benchmark are built on them.
export { Attempt, stoppedAt, totalOf, type Angle } from './attempt.js';
export { Part } from './cover.js';
export type { Cube, Split } from './cube.js';
export { Cutter } from './cutter.js';
export { orderOf, readOptions, reopen, writeOptions, type Order } from './order.js';
export { simulate, type Simulation } from '../simulation.js';
