/**
 * What polynomials can say about the functions. Roots and absolute values are defined exactly. A transcendental
 * function gets its range, its tangent at the point where it is rational, and its order relative to other applications
 * of itself: the places at which constraints touch without meeting.
 */
import { Rational } from '@ksmt/linear';
import { constantOf, directionOf, factsOf, interpretClauses, variablesOf } from '@ksmt/terms';
import type { ApplyNode, CallNode, Node } from '@ksmt/terms';
import { definedNodes, NEGATIVE, NON_NEGATIVE, NON_ZERO, POSITIVE, signsOfRelation, ZERO } from '../claim.js';
import type { Claim, Reason } from '../claim.js';
import { roundEnd } from '../ranges/products.js';
import type { Ranges } from '../ranges/propagation.js';
import { reasonOfSigns, signsOfRange } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';
import { has, sameSign, type Clause } from './clauses.js';
import { MAX_ROOT_DEGREE } from './reduction.js';
import { orderOfWaves, valuesOfWave } from './waves.js';

/** Under the premises all the clause's terms are defined, and it holds. */
export interface Axiom {
  readonly clause: Clause;
  readonly why: Reason;
}

type Application = ApplyNode | CallNode;

const RANGE_BITS = 20;
/** With more applications than this, only their ranges and definitions are stated. */
const MAX_RELATED = 16;

const isWave = (node: Application): node is ApplyNode =>
  node.kind === 'apply' && (node.name === 'sin' || node.name === 'cos');

export function* axiomsOf(space: Workspace, claims: readonly Claim[], ranges: Ranges): Generator<Axiom> {
  const { graph } = space;
  const defined = definedNodes(claims);
  const atoms = [...defined.keys()].filter((node) => 'args' in node);
  if (atoms.some((atom) => isWave(atom) || factsOf(atom).turn)) {
    yield* boundsOf(space, graph.apply('pi', []), ranges, 0n);
  }
  for (const [i, atom] of atoms.entries()) {
    const why = defined.get(atom)!;
    const definition = atom.kind === 'apply' && definitionOf(space, atom);
    const clauses = definition || [];
    if (!definition) yield* boundsOf(space, atom, ranges, why);
    clauses.push(...circleOf(space, atom, defined));
    const isRelated = !definition && atoms.length <= MAX_RELATED;
    if (isRelated && variablesOf([atom]).length > 0) {
      clauses.push(...lawsOf(space, atom), ...(isWave(atom) ? valuesOfWave(space, atom, ranges) : []));
    }
    for (const clause of clauses) yield { clause, why };
    for (const other of isRelated ? atoms.slice(0, i) : []) {
      for (const clause of relationsOf(space, atom, other, ranges)) yield { clause, why: why | defined.get(other)! };
    }
  }
}

/** Only what ties the atoms to each other by equations, and the signs of waves. */
export function* definitionsOf(space: Workspace, claims: readonly Claim[], ranges: Ranges): Generator<Axiom> {
  const defined = definedNodes(claims);
  for (const [atom, why] of defined) {
    if (atom.kind !== 'apply') continue;
    for (const clause of definitionOf(space, atom) ?? circleOf(space, atom, defined)) yield { clause, why };
    if (!isWave(atom)) continue;
    const range = ranges.of(atom);
    yield { clause: [has(atom, signsOfRange(range))], why: why | reasonOfSigns(range) };
    const isAlone = !defined.has(space.graph.apply(atom.name === 'sin' ? 'cos' : 'sin', atom.args));
    if (isAlone) yield { clause: [has(space.onePlusSquare(atom, -1), NON_NEGATIVE)], why };
  }
}

/** sin² + cos² = 1, for a sine whose cosine is among the nodes. */
function circleOf(space: Workspace, atom: Node, nodes: ReadonlyMap<Node, Reason>): Clause[] {
  const { graph } = space;
  const cosine = atom.kind === 'apply' && atom.name === 'sin' && graph.apply('cos', atom.args);
  if (!cosine || !nodes.has(cosine)) return [];
  return [[has(graph.sub(graph.power(atom, 2), space.onePlusSquare(cosine, -1)), ZERO)]];
}

/** Coarse bounds make for short coefficients, but a constant is known only by its bounds. */
function* boundsOf({ graph }: Workspace, atom: Node, ranges: Ranges, why: Reason): Generator<Axiom> {
  const range = ranges.of(atom);
  const isConstant = variablesOf([atom]).length === 0;
  for (const side of [-1, 1] as const) {
    let end = side < 0 ? range.lower : range.upper;
    if (end && !isConstant && end.value.bitLength() > 3 * RANGE_BITS) end = roundEnd(end, side, RANGE_BITS);
    if (!end) continue;
    const signs = (side < 0 ? POSITIVE : NEGATIVE) | (end.strict ? 0 : ZERO);
    yield { clause: [has(graph.sub(atom, graph.constant(end.value)), signs)], why: why | end.why };
  }
}

function definitionOf({ graph }: Workspace, atom: ApplyNode): Clause[] | undefined {
  const [x, y] = atom.args;
  const natural = [has(atom, NON_NEGATIVE)];
  if (atom.name === 'abs') return [natural, [has(graph.mul(graph.sub(atom, x), graph.add(atom, x)), ZERO)]];
  const { root } = factsOf(atom);
  const degree = root ? Rational.of(root) : atom.name === 'pow' && constantOf(y)?.inverse();
  if (!degree || !degree.isInteger() || degree.sign() < 0 || degree.toNumber() > MAX_ROOT_DEGREE) return undefined;
  // The graph would turn the square of a square root back into its argument, so rⁿ - x is written (rⁿ⁻¹ + 1)·r - r - x.
  const power = graph.mul(graph.scale(Rational.ONE, graph.power(atom, degree.toNumber() - 1), Rational.ONE), atom);
  const equation = [has(graph.sub(power, graph.add(atom, x)), ZERO)];
  return root && root % 2 === 1 ? [equation] : [natural, equation];
}

function lawsOf({ graph }: Workspace, atom: Application): Clause[] {
  const clauses = interpretClauses(factsOf(atom).laws, graph, atom.args, atom);
  return clauses.map((clause) => clause.map(({ term, relation }) => has(term, signsOfRelation(relation))));
}

/** Two values of one function are equal if their arguments are, and compare like them where it is monotone. */
function relationsOf(space: Workspace, a: Application, b: Application, ranges: Ranges): Clause[] {
  const { graph } = space;
  if (factsOf(a) !== factsOf(b)) return [];
  const runs = a.args.map((arg, i) => graph.sub(arg, b.args[i]));
  const direction = directionOf(factsOf(a));
  if (direction !== 0) return sameSign(runs[0], direction > 0 ? graph.sub(a, b) : graph.sub(b, a));
  if (isWave(a) && isWave(b)) return orderOfWaves(space, a, b, ranges);
  return [[...runs.map((run) => has(run, NON_ZERO)), has(graph.sub(a, b), ZERO)]];
}
