/** Refutes claims on functions that touch without meeting, after removing the variables that can be removed. */
import { nodesBelow, variablesOf, type Task } from '@ksmt/terms';
import type { Claim, Reason } from '../claim.js';
import { projectOne, substituteOne } from '../elimination.js';
import { applyAdditionTheorems } from '../functions/addition.js';
import { reduceFunctions } from '../functions/reduction.js';
import type { Workspace } from '../workspace.js';
import { changesOfVariable, periodBounds } from './coordinates.js';
import { refuteInDoubles } from './doubles.js';
import { confineToExtremum } from './extremum.js';
import { MAX_SPLIT_VARIABLES, Splitting } from './splitting.js';

/** The size of the claims beyond which the first round leaves them to other methods. */
const MAX_NODES = 120;

/** Later rounds split deeper and try more. */
export function* refuteTouching(
  space: Workspace,
  given: readonly Claim[],
  round: number,
  allowance: number,
): Task<never, Reason | undefined> {
  if (nodesBelow(given.map(({ term }) => term)).length > MAX_NODES * (round + 1)) return undefined;
  let claims = given;
  for (let next; (next = substituteOne(space, claims, () => true)?.claims ?? projectOne(space, claims)); yield) {
    claims = next;
  }
  const periods = periodBounds(space, claims);
  claims = [...claims, ...periods];
  const inOnePeriod =
    periods.length > 0 ? yield* space.effort.within(allowance, refuteInDoubles(space, claims)) : undefined;
  if (inOnePeriod !== undefined) return inOnePeriod;
  const ranges = space.ranges();
  const conflict = yield* ranges.assume(claims);
  if (conflict !== undefined) return conflict;
  const split = (form: readonly Claim[]): Task<never, Reason | undefined> => {
    const count = variablesOf(form.map(({ term }) => term)).length;
    const depth = count > MAX_SPLIT_VARIABLES ? 0 : (count + 2) * (3 + 2 * round);
    return space.effort.within(allowance, new Splitting(space).refute(form, depth, space.firstFreeReason));
  };
  for (const claim of claims) {
    const fixed = yield* space.effort.within(3 * allowance, confineToExtremum(space, claims, claim, ranges));
    if (fixed) return yield* split([...claims, ...fixed]);
  }
  let why = yield* split(claims);
  for (const changed of round > 0 ? changesOfVariable(space, claims, ranges) : []) {
    const free = space.ranges();
    why ??= yield* free.assume(changed);
    why ??= yield* split(applyAdditionTheorems(space, reduceFunctions(space, changed, free).claims));
  }
  return why;
}
