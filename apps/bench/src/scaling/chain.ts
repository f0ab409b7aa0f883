import { bool, or, real, Solver } from '@ksmt/core';
import { upTo } from '../families/script.js';
import { processorTime, type Workload } from './workload.js';

/** Each check assumes the first link, from which every clause in turn forces the next variable up. */
export function passesThroughChain(clauses: number, part: 'propagation' | 'check'): Workload {
  const solver = new Solver();
  const [start, links] = [bool('start'), upTo(clauses + 1).map((index) => real(`x${index}`))];
  solver.assert(start.implies(links[0].ge(1)));
  for (const index of upTo(clauses)) solver.assert(or(links[index].le(0), links[index + 1].ge(1)));
  return () => {
    // The pass lies between the steps that make the two assumptions.
    const steps: number[] = [];
    const before = processorTime();
    solver.check({ assuming: [start, bool('after')], onStep: () => steps.length < 2 && steps.push(processorTime()) });
    return { units: 1, milliseconds: part === 'check' ? processorTime() - before : steps[1] - steps[0] };
  };
}
