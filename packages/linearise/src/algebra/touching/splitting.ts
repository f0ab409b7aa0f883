/**
 * Branch and prune in exact arithmetic, for claims that touch. Ranges are split at their simplest rationals, because
 * that is where terms touch zero: such a point soon becomes the end of a range, where the mean value theorem sees it.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { nodesBelow, variablesOf, type Node, type Task } from '@ksmt/terms';
import { NEGATIVE, NON_NEGATIVE, NON_ZERO, type Claim, type Reason } from '../claim.js';
import { MeanValue } from './mean-value.js';
import { reduceFunctions } from '../functions/reduction.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOf, signsOfRange, type Range } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';

/** How many derivatives are taken in a row, by the number of variables. */
const ORDERS = [1, 12, 4, 3, 2];

export const MAX_SPLIT_VARIABLES = ORDERS.length - 1;

export class Splitting {
  private readonly space: Workspace;
  private readonly meanValue: MeanValue;

  constructor(space: Workspace) {
    this.space = space;
    this.meanValue = new MeanValue(space);
  }

  /** Gives up at the first branch that `depth` splits leave open. `unused` is a bit above those of all premises. */
  *refute(given: readonly Claim[], depth: number, unused: Reason): Task<never, Reason | undefined> {
    const ranges = this.space.ranges();
    const conflict = yield* ranges.assume(given);
    if (conflict !== undefined) return conflict;
    const { claims } = reduceFunctions(this.space, given, ranges);
    for (const claim of claims) {
      const why = this.#contradict(claim, ranges);
      if (why !== undefined) return why;
      yield;
    }
    const term = depth > 0 ? this.#choose(claims, ranges, depth) : undefined;
    if (!term) return undefined;
    let why = 0n;
    for (const signs of [NON_NEGATIVE, NEGATIVE]) {
      const branch = yield* this.refute([...given, { term, signs, why: unused }], depth - 1, unused << 1n);
      if (branch === undefined || !(branch & unused)) return branch;
      why |= branch ^ unused;
    }
    return why;
  }

  #contradict({ term, signs, why }: Claim, ranges: Ranges): Reason | undefined {
    const box = new Map(variablesOf([term]).map((variable) => [variable, ranges.of(variable)]));
    if (this.meanValue.signs(term, box, term.linear ? 0 : (ORDERS[box.size] ?? 0)) & signs) return undefined;
    return [...box.values()].reduce((total, range) => total | reasonOf(range), why);
  }

  /** A term, defined everywhere, on whose sign to split. */
  #choose(claims: readonly Claim[], ranges: Ranges, depth: number): Node | undefined {
    const nodes = nodesBelow(claims.map(({ term }) => term).filter((term) => !term.linear));
    const variables = nodes.filter((node) => node.kind === 'variable');
    const kinks = nodes.flatMap((node) =>
      node.kind === 'apply' && node.name === 'abs' && !node.partial ? node.args : [],
    );
    const mixed = [...kinks, ...variables].find((node) => (signsOfRange(ranges.of(node)) & NON_ZERO) === NON_ZERO);
    if (mixed || variables.length === 0) return mixed;
    const variable = variables[depth % variables.length];
    return this.space.graph.sub(variable, this.space.graph.constant(splitPoint(ranges.of(variable))));
  }
}

/** For a range that has numbers of only one sign. */
function splitPoint({ lower, upper }: Range): Rational {
  if (lower && upper) {
    const margin = upper.value.sub(lower.value).div(Rational.of(8));
    return simplestBetween(lower.value.add(margin), upper.value.sub(margin));
  }
  const beyond = (lower ?? upper)!.value.abs().mul(Rational.of(3)).floor().add(Rational.ONE);
  return lower ? beyond : beyond.neg();
}
