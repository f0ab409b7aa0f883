/**
 * Exact refutation of a conjunction, for what enclosures cannot separate: constraints that touch, and variables without
 * bounds. The methods inside pause very often, which costs little; here their pauses are thinned out for the search.
 */
import { Effort, type Lemma, type Point, type Problem, type Task } from '@ksmt/terms';
import { Strategy } from './strategy.js';

const FIRST_SLICE = 100;
const LONGEST_SLICE = 1500;

/** Refutes the conjunction by exact reasoning, or returns undefined when it cannot. Yields solutions that it meets. */
export function* refuteExactly(problem: Problem): Task<Point, Lemma | undefined> {
  const effort = new Effort(problem.meter);
  const strategy = new Strategy(problem, effort);
  const task = strategy.run();
  for (let pause = FIRST_SLICE; ;) {
    const step = task.next();
    if (step.done) {
      const why = step.value;
      if (why === undefined) return undefined;
      const premises = problem.constraints.filter((_, i) => (why >> BigInt(i)) & 1n);
      return { premises, conclusion: [], evidence: { method: 'algebra', rule: strategy.rule } };
    }
    if (!step.value && effort.spent < pause) continue;
    yield step.value;
    pause = effort.spent + Math.min(effort.spent, LONGEST_SLICE);
  }
}
