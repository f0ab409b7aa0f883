/** The run in the paper's figure, with its choices. The solver checks each rule's precondition on the assertions. */
import { Derivation, or, Rational, real, type Formula, type Result, type Step } from '@ksmt/core';

/** Each value of y that the paper tries at x = 2, and the d of its linearisation x ≤ 1/d ∨ y ≤ d. */
const CONFLICTS = [
  ['8/3', '19/12'],
  ['84/55', '223/220'],
];

export function replay(assertions: readonly Formula[]): { result: Result; steps: Step[] } {
  const [x, y] = [real('x'), real('y')];
  const steps: Step[] = [];
  const run = new Derivation(assertions, { onStep: (step) => steps.push(step) });
  run.assign(x, 2);
  for (const [value, d] of CONFLICTS) {
    run.assign(y, value);
    run.linearise(or(x.le(Rational.parse(d).inverse()), y.le(d)));
    run.backjump();
  }
  run.resolve(y, [x.ge('4/3'), x.le('220/223')]);
  run.backjump();
  run.resolve(x);
  return { result: run.conclude(), steps };
}
