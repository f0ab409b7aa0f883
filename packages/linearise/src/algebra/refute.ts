/** Exact refutation of a conjunction, for what enclosures cannot separate: constraints that touch, and variables without bounds. */
import { Effort, type Lemma, type Point, type Problem, type Task } from '@ksmt/terms';
import { pausing } from './problem.js';
import { Strategy } from './strategy.js';

/** Refutes the conjunction by exact reasoning, or returns undefined when it cannot. Yields solutions that it meets. */
export function* refuteExactly(problem: Problem): Task<Point, Lemma | undefined> {
  const effort = new Effort(problem.meter);
  const strategy = new Strategy(problem, effort);
  const why = yield* pausing(effort, strategy.run());
  return why === undefined ? undefined : strategy.copy.lemma(why, { method: 'algebra', rule: strategy.rule });
}
