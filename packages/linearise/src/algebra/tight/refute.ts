/**
 * Refutes the negation of an inequality that is tight somewhere. It has δ-points, so no enclosure helps, and it often has
 * too many variables for a covering. What is left is an identity: in the variables, roots, sines and cosines as they are,
 * and in logarithms and exponentials with their tangents.
 */
import { Effort, nodesBelow, type Lemma, type Problem, type Task } from '@ksmt/terms';
import type { Claim, Reason } from '../claim.js';
import { removeSummands, substituteInArguments } from '../elimination.js';
import { applyAdditionTheorems } from '../functions/addition.js';
import { reduceFunctions } from '../functions/reduction.js';
import { Copy, pausing } from '../problem.js';
import { Workspace } from '../workspace.js';
import { refuteByIdentities } from './identities.js';
import { isExponential, Tangents, type Monomial } from './tangents.js';

interface Finding {
  readonly why: Reason;
  readonly tangents: readonly Monomial[];
}

const BITS = 64;
const MOST_CONSTRAINTS = 60;
const MOST_NODES = 250;
const MOST_ATOMS = 24;
/** The effort for one set of claims. */
const ALLOWANCE = 5_000_000;
const LEVELS = 3;

/** Refutes the conjunction by sums of squares and tangents, or returns undefined when it cannot. */
export function* refuteTight(problem: Problem): Task<never, Lemma | undefined> {
  const { constraints } = problem;
  if (constraints.length > MOST_CONSTRAINTS) return undefined;
  const nodes = nodesBelow(constraints.map(({ term }) => term));
  const atoms = nodes.filter(({ kind }) => kind !== 'sum' && kind !== 'product');
  if (nodes.length > MOST_NODES || atoms.length > MOST_ATOMS) return undefined;
  const effort = new Effort(problem.meter);
  const space = new Workspace(effort, BITS, constraints.length);
  const copy = new Copy(problem, space);
  const search = function* (): Task<never, Finding | undefined> {
    const claims = yield* removeSummands(space, copy.claims());
    return yield* (atoms.some(isExponential) ? byTangents : byReduction)(space, claims);
  };
  const found = yield* pausing(effort, effort.within(LEVELS * ALLOWANCE, search()));
  const tangents = found?.tangents.map((at) => at.map(({ node, exponent }) => ({ node: copy.back(node), exponent })));
  return found && tangents && copy.lemma(found.why, { method: 'squares', tangents });
}

function* byReduction(space: Workspace, given: readonly Claim[]): Task<never, Finding | undefined> {
  const hasAngles = nodesBelow(given.map(({ term }) => term)).some(
    (node) => node.kind === 'apply' && ['sin', 'cos', 'tan'].includes(node.name),
  );
  const claims = hasAngles ? (yield* substituteInArguments(space, given)).claims : given;
  const ranges = space.ranges();
  let why = yield* ranges.assume(claims);
  why ??= yield* refuteByIdentities(
    space,
    applyAdditionTheorems(space, reduceFunctions(space, claims, ranges).claims),
    ranges,
  );
  return why === undefined ? undefined : { why, tangents: [] };
}

function* byTangents(space: Workspace, claims: readonly Claim[]): Task<never, Finding | undefined> {
  const ranges = space.ranges();
  const conflict = yield* ranges.assume(claims);
  if (conflict !== undefined) return { why: conflict, tangents: [] };
  const source = new Tangents(space, claims, ranges);
  const bitOf = (i: number): Reason => space.firstFreeReason << BigInt(i);
  for (let [level, tried] = [0, 0]; level < LEVELS; level++) {
    const tangents = source.at(level);
    if (tangents.length <= tried) continue;
    tried = tangents.length;
    const marked = tangents.map((tangent, i) => ({ ...tangent, why: tangent.why | bitOf(i) }));
    const search = refuteByIdentities(space, [...claims, ...source.signs(), ...marked], ranges);
    const why = yield* space.effort.within(ALLOWANCE, search);
    if (why !== undefined) return { why, tangents: tangents.filter((_, i) => why & bitOf(i)).map(({ at }) => at) };
  }
  return undefined;
}
