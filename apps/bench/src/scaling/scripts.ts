import { run } from '@ksmt/smtlib';
import { processorTime, type Workload } from './workload.js';

/** Each call reads the script and decides it afresh. Without an exact answer in the time given, its cost is not a number. */
export function runsOf(script: string, seconds: number): Workload {
  return () => {
    const before = processorTime();
    const isExact = /^(un)?sat$/m.test(run(script, { overrides: { timeout: seconds } }).output);
    return { units: 1, milliseconds: isExact ? processorTime() - before : NaN };
  };
}
