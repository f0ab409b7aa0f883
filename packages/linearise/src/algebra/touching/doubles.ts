/** Hands claims that no longer touch to region refutation, which is far quicker than exact arithmetic. */
import { Rational } from '@ksmt/linear';
import { Random, type Task } from '@ksmt/terms';
import { refuteRegion } from '../../region/index.js';
import { relationOfSigns, type Claim, type Reason } from '../claim.js';
import type { Workspace } from '../workspace.js';

export function* refuteInDoubles(
  { graph, effort }: Workspace,
  claims: readonly Claim[],
): Task<never, Reason | undefined> {
  const reasons = new Map(claims.map(({ term, signs, why }) => [{ term, relation: relationOfSigns(signs) }, why]));
  const problem = { graph, constraints: [...reasons.keys()], point: new Map(), delta: Rational.ZERO };
  for (const task = refuteRegion({ ...problem, meter: effort, random: new Random(0) }); ; yield) {
    const step = task.next();
    if (step.done) return step.value?.premises.reduce((why, premise) => why | reasons.get(premise)!, 0n);
  }
}
