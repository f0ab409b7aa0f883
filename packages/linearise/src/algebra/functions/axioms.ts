/**
 * What polynomials can say about the functions. Roots and absolute values are defined exactly. A transcendental
 * function gets its range, its tangent at the point where it is rational, and its order relative to other applications
 * of itself: the places at which constraints touch without meeting.
 */
import { Rational } from '@ksmt/linear';
import { constantOf, variablesOf, type ApplyNode, type CallNode, type Node } from '@ksmt/terms';
import { definedNodes, NEGATIVE, NON_NEGATIVE, NON_ZERO, POSITIVE, ZERO, type Claim, type Reason } from '../claim.js';
import { roundEnd } from '../ranges/products.js';
import type { Ranges } from '../ranges/propagation.js';
import type { Workspace } from '../workspace.js';
import { has, sameSign, touches, type Clause } from './clauses.js';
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
const RISING: readonly unknown[] = ['exp', 'log', 'asin', 'atan'];
const WAVES: readonly unknown[] = ['sin', 'cos'];
const ANGLES: readonly unknown[] = ['asin', 'atan', 'atan2'];

const functionOf = (node: Application): unknown => (node.kind === 'apply' ? node.name : node.callee);

export function* axiomsOf(space: Workspace, claims: readonly Claim[], ranges: Ranges): Generator<Axiom> {
  const { graph } = space;
  const defined = definedNodes(claims);
  const atoms = [...defined.keys()].filter((node) => 'args' in node);
  if (atoms.some((atom) => [...WAVES, ...ANGLES].includes(functionOf(atom)))) {
    yield* boundsOf(space, graph.apply('pi', []), ranges, 0n);
  }
  for (const [i, atom] of atoms.entries()) {
    const why = defined.get(atom)!;
    const definition = atom.kind === 'apply' && definitionOf(space, atom);
    const clauses = definition || [];
    if (!definition) yield* boundsOf(space, atom, ranges, why);
    const cosine = functionOf(atom) === 'sin' && graph.apply('cos', atom.args);
    if (cosine && defined.has(cosine)) {
      clauses.push([has(graph.sub(graph.power(atom, 2), space.onePlusSquare(cosine, -1)), ZERO)]);
    }
    const isRelated = !definition && atoms.length <= MAX_RELATED;
    if (isRelated && atom.kind === 'apply' && variablesOf([atom]).length > 0) {
      clauses.push(...tangentsOf(space, atom), ...(WAVES.includes(atom.name) ? valuesOfWave(space, atom, ranges) : []));
    }
    for (const clause of clauses) yield { clause, why };
    for (const other of isRelated ? atoms.slice(0, i) : []) {
      for (const clause of relationsOf(space, atom, other, ranges)) yield { clause, why: why | defined.get(other)! };
    }
  }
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
  const rootOf = (equation: Node): Clause[] => [[has(atom, NON_NEGATIVE)], [has(equation, ZERO)]];
  if (atom.name === 'abs') return rootOf(graph.mul(graph.sub(atom, x), graph.add(atom, x)));
  const degree = atom.name === 'sqrt' ? Rational.of(2) : atom.name === 'pow' && constantOf(y)?.inverse();
  if (!degree || !degree.isInteger() || degree.sign() < 0 || degree.toNumber() > MAX_ROOT_DEGREE) return undefined;
  // The graph would turn the square of a square root back into its argument, so rⁿ - x is written (rⁿ⁻¹ + 1)·r - r - x.
  const power = graph.mul(graph.scale(Rational.ONE, graph.power(atom, degree.toNumber() - 1), Rational.ONE), atom);
  return rootOf(graph.sub(power, graph.add(atom, x)));
}

function tangentsOf(space: Workspace, atom: ApplyNode): Clause[] {
  const { graph } = space;
  const [x] = atom.args;
  const [one, pi] = [space.number(1), graph.apply('pi', [])];
  const offset = graph.sub(x, one);
  switch (atom.name) {
    case 'exp':
      return [graph.sub(atom, graph.add(x, one)), graph.add(graph.mul(atom, offset), one)].flatMap((gap) =>
        touches(gap, x),
      );
    case 'log':
      return [graph.sub(offset, atom), graph.sub(graph.mul(x, atom), offset)].flatMap((gap) => touches(gap, offset));
    case 'sin':
      return touches(graph.mul(graph.sub(x, atom), graph.add(x, atom)), x);
    case 'cos':
      return touches(graph.add(graph.power(x, 2), graph.scale(Rational.of(2), graph.sub(atom, one))), x);
    case 'atan':
    case 'asin': {
      const room = graph.sub(graph.power(pi, 2), graph.scale(Rational.of(4), graph.power(atom, 2)));
      const [gap, inside] =
        atom.name === 'atan' ? [graph.sub(x, atom), one] : [graph.sub(atom, x), space.onePlusSquare(x, -1)];
      return [...sameSign(x, atom), ...sameSign(x, gap), ...sameSign(inside, room)];
    }
    case 'atan2':
      return [[has(graph.sub(pi, atom), NON_NEGATIVE)], [has(graph.add(pi, atom), POSITIVE)]];
    default:
      return [];
  }
}

/** Two values of one function are equal if their arguments are, and compare like them where it is monotone. */
function relationsOf(space: Workspace, a: Application, b: Application, ranges: Ranges): Clause[] {
  const { graph } = space;
  if (functionOf(a) !== functionOf(b)) return [];
  const runs = a.args.map((arg, i) => graph.sub(arg, b.args[i]));
  if (RISING.includes(functionOf(a))) return sameSign(runs[0], graph.sub(a, b));
  if (WAVES.includes(functionOf(a))) return orderOfWaves(space, a as ApplyNode, b as ApplyNode, ranges);
  return [[...runs.map((run) => has(run, NON_ZERO)), has(graph.sub(a, b), ZERO)]];
}
