/**
 * A claim that touches zero at an isolated extremum, as a Lyapunov function does at its equilibrium. If a term and its
 * gradient are exactly zero at a point, and its Hessian is definite on a box around it, then by Taylor's theorem the
 * term has one sign on the rest of the box. Outside the box nothing touches, so doubles can do that part.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import { Fractions, differentiate, variablesOf, type Node, type Task } from '@ksmt/terms';
import { NEGATIVE, NON_POSITIVE, POSITIVE, ZERO, type Claim } from '../claim.js';
import { invert, multiply, power, powerOfTwo } from '../ranges/products.js';
import { add, endAt, negate, signsOfRange, type Range } from '../ranges/range.js';
import type { Ranges } from '../ranges/propagation.js';
import type { Workspace } from '../workspace.js';
import { refuteInDoubles } from './doubles.js';

const MAX_VARIABLES = 8;
const SMALLEST_RADIUS_BITS = 14;

/** Claims that fix the variables of `claim` at its extremum, if the claims together leave them nowhere else. */
export function* confineToExtremum(
  space: Workspace,
  claims: readonly Claim[],
  claim: Claim,
  ranges: Ranges,
): Task<never, Claim[] | undefined> {
  const { graph } = space;
  const variables = variablesOf([claim.term]);
  if (claim.term.linear || variables.length < 2 || variables.length > MAX_VARIABLES) return undefined;
  const centre = variables.map((variable) => simplestIn(ranges.of(variable)));
  const radius = yield* definiteRadius(space, claim, variables, centre);
  if (!radius) return undefined;
  let { why } = claim;
  for (const [i, variable] of variables.entries()) {
    for (const side of [Rational.ONE, Rational.ONE.neg()]) {
      const term = graph.scale(side, variable, centre[i].mul(side).add(radius).neg());
      const outside = yield* refuteInDoubles(space, [...claims, { term, signs: POSITIVE, why: 0n }]);
      if (outside === undefined) return undefined;
      why |= outside;
    }
  }
  return variables.map((variable, i) => ({ term: graph.sub(variable, graph.constant(centre[i])), signs: ZERO, why }));
}

function simplestIn({ lower, upper }: Range): Rational {
  const far = powerOfTwo(64);
  const [from, to] = [lower?.value ?? far.neg(), upper?.value ?? far];
  return from.compare(to) < 0 ? simplestBetween(from, to) : from;
}

/** The radius of a box in which the claim can hold at the centre only. */
function* definiteRadius(
  space: Workspace,
  { term, signs }: Claim,
  variables: readonly Node[],
  centre: readonly Rational[],
): Task<never, Rational | undefined> {
  const { graph } = space;
  const values = new Map(variables.map((variable, i) => [variable, graph.constant(centre[i])]));
  const vanishes = (node: Node): boolean =>
    new Fractions(graph, space.effort).of(graph.substitute([node], values)[0]).top === 0n;
  const entries = (row: ReadonlyMap<Node, Node>): Node[] => variables.map((x) => row.get(x) ?? space.number(0));
  if ((signs & POSITIVE && signs & NEGATIVE) || !vanishes(term)) return undefined;
  const first = differentiate(graph, [term], space.effort);
  const gradient = entries(first.gradients[0]);
  if (first.unknowns.length > 0 || !gradient.every(vanishes)) return undefined;
  const second = differentiate(graph, gradient, space.effort);
  for (let bits = -1; bits <= SMALLEST_RADIUS_BITS; bits++) {
    const radius = powerOfTwo(-bits);
    const box = space.ranges(
      variables.map((x, i) => [x, { lower: endAt(centre[i].sub(radius)), upper: endAt(centre[i].add(radius)) }]),
    );
    const has = (nodes: readonly Node[], bad: number): boolean =>
      nodes.some((node) => signsOfRange(box.of(node)) & bad);
    yield;
    if ([first, second].some(({ poles, corners }) => has(poles, ZERO) || has(corners, NON_POSITIVE))) continue;
    const matrix = second.gradients.map((row) => entries(row).map((entry) => box.of(entry)));
    if (!(signs & POSITIVE) && isPositiveDefinite(matrix)) return radius;
    if (!(signs & NEGATIVE) && isPositiveDefinite(matrix.map((row) => row.map(negate)))) return radius;
  }
  return undefined;
}

/** Gaussian elimination in ranges: if every pivot is positive, so are those of each symmetric matrix in them. */
function isPositiveDefinite(matrix: readonly Range[][]): boolean {
  if (matrix.length === 0) return true;
  const [[pivot, ...top], ...rest] = matrix;
  if (signsOfRange(pivot) !== POSITIVE) return false;
  const weight = negate(invert(pivot));
  const part = (i: number, j: number): Range => multiply(weight, i === j ? power(top[i], 2) : multiply(top[i], top[j]));
  return isPositiveDefinite(rest.map((row, i) => row.slice(1).map((entry, j) => add(entry, part(i, j)))));
}
