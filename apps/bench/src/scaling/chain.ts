import { bool, or, real, Solver } from '@ksmt/core';
import { upTo } from '../families/script.js';

/** Each check assumes the first link, from which every clause in turn forces the next variable up. */
export function passesThroughChain(clauses: number): () => number {
  const solver = new Solver();
  const [start, links] = [bool('start'), upTo(clauses + 1).map((index) => real(`x${index}`))];
  solver.assert(start.implies(links[0].ge(1)));
  for (const index of upTo(clauses)) solver.assert(or(links[index].le(0), links[index + 1].ge(1)));
  let passes = 0;
  return () => {
    solver.check({ assuming: [start] });
    return ++passes;
  };
}
