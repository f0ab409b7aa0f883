export type { Port, Thread } from './lanes/port.js';
export { serve } from './lanes/serve.js';
export { inParallel, type ParallelOptions } from './race.js';
