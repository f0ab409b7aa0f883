/** Hands claims that no longer touch to region refutation, which is far quicker than exact arithmetic. */
import { Rational, type Relation } from '@ksmt/linear';
import { Meter, Random, type Constraint, type Task } from '@ksmt/terms';
import { refuteRegion } from '../../region/index.js';
import type { Claim, Reason } from '../claim.js';
import type { Workspace } from '../workspace.js';

/** By their sets of signs. */
const RELATIONS: readonly (Relation | undefined)[] = [undefined, '<', '=', '<=', '>', '!=', '>='];

export function* refuteInDoubles(
  { graph, effort }: Workspace,
  claims: readonly Claim[],
): Task<never, Reason | undefined> {
  const reasons = new Map<Constraint, Reason>();
  for (const { term, signs, why } of claims) reasons.set({ term, relation: RELATIONS[signs]! }, why);
  const meter = new Meter();
  const constraints = [...reasons.keys()];
  const task = refuteRegion({
    graph,
    constraints,
    point: new Map(),
    delta: Rational.ZERO,
    meter,
    random: new Random(0),
  });
  for (let paid = 0; ; paid = meter.spent, yield) {
    const step = task.next();
    effort.spend(meter.spent - paid);
    if (step.done) return step.value?.premises.reduce((why, premise) => why | reasons.get(premise)!, 0n);
  }
}
