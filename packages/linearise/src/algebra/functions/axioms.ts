/**
 * What polynomials can say about the functions. Roots and absolute values are defined exactly. A transcendental
 * function gets its range, its tangent at the point where it is rational, its signs between multiples of π, and its
 * order relative to other applications of itself: the places at which constraints touch without meeting.
 */
import { Rational } from '@ksmt/linear';
import { constantOf, variablesOf, type ApplyNode, type Node } from '@ksmt/terms';
import { definedNodes, NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, ZERO } from '../claim.js';
import { mirrorSigns, type Claim, type Reason, type Signs } from '../claim.js';
import { roundEnd } from '../ranges/products.js';
import type { Ranges } from '../ranges/propagation.js';
import { hull, reasonOf, signsOfRange } from '../ranges/range.js';
import type { Workspace } from '../workspace.js';
import { MAX_ROOT_DEGREE } from './reduction.js';

/** Under the premises all the terms are defined, and one of them has one of its signs. */
export interface Axiom {
  readonly alternatives: readonly { readonly term: Node; readonly signs: Signs }[];
  readonly why: Reason;
}

type Clause = (readonly [Node, Signs])[];

const RANGE_BITS = 20;
const MAX_PAIRED_ATOMS = 16;
const MAX_QUARTER_TURNS = 12;
const RISING: readonly string[] = ['exp', 'log', 'asin', 'atan'];

const sameSign = (a: Node, b: Node): Clause[] =>
  [NEGATIVE, ZERO, POSITIVE].map((signs) => [
    [a, 7 - signs],
    [b, signs],
  ]);

/** The gap is zero where x is, and positive elsewhere. */
const touches = (gap: Node, x: Node): Clause[] => [
  [[gap, NON_NEGATIVE]],
  [
    [x, ZERO],
    [gap, POSITIVE],
  ],
];

export function axiomsOf(space: Workspace, claims: readonly Claim[], ranges: Ranges): Axiom[] {
  const axioms: Axiom[] = [];
  const state = (clauses: readonly Clause[], why: Reason): void => {
    space.effort.spend(10 * clauses.length);
    for (const clause of clauses) axioms.push({ alternatives: clause.map(([term, signs]) => ({ term, signs })), why });
  };
  const defined = definedNodes(claims);
  const atoms = [...defined.keys()].filter((node) => node.kind === 'apply' || node.kind === 'call');
  const pi = space.graph.apply('pi', []);
  const hasWave = atoms.some((atom) => atom.kind === 'apply' && /sin|cos|tan/.test(atom.name));
  if (hasWave && !defined.has(pi)) stateRange(space, pi, ranges, 0n, state);
  for (const [i, atom] of atoms.entries()) {
    const why = defined.get(atom)!;
    const definition = atom.kind === 'apply' && definitionOf(space, atom);
    if (definition) state(definition, why);
    else stateRange(space, atom, ranges, why, state);
    if (definition || atoms.length > MAX_PAIRED_ATOMS) continue;
    if (atom.kind === 'apply' && variablesOf([atom]).length > 0) {
      state(tangentsOf(space, atom), why);
      if (atom.name === 'sin' || atom.name === 'cos') state(zerosOf(space, atom, ranges), why);
    }
    for (const other of atoms.slice(0, i)) {
      const both = why | defined.get(other)!;
      if (atom.kind === 'call' ? other.kind !== 'call' || other.callee !== atom.callee : other.kind === 'call')
        continue;
      if (atom.kind === 'apply' && other.kind === 'apply') {
        if (atom.name !== other.name) continue;
        const { clauses, premises } = orderOf(space, atom, other, ranges);
        state(clauses, both | premises);
      }
      const gaps = atom.args.map((arg, k) => [space.graph.sub(arg, other.args[k]), NON_ZERO] as const);
      state([[...gaps, [space.graph.sub(atom, other), ZERO]]], both);
    }
  }
  for (const atom of atoms) {
    const cosine = atom.kind === 'apply' && atom.name === 'sin' && space.graph.apply('cos', atom.args);
    if (!cosine || !defined.has(cosine)) continue;
    state([[[space.graph.sub(space.graph.power(atom, 2), space.onePlusSquare(cosine, -1)), ZERO]]], defined.get(atom)!);
  }
  return axioms;
}

/** Coarse bounds make for short coefficients, but a constant is known only by its bounds. */
function stateRange(
  space: Workspace,
  atom: Node,
  ranges: Ranges,
  why: Reason,
  state: (clauses: Clause[], why: Reason) => void,
): void {
  const range = ranges.of(atom);
  const isConstant = variablesOf([atom]).length === 0;
  for (const side of [-1, 1] as const) {
    let end = side < 0 ? range.lower : range.upper;
    if (end && !isConstant && end.value.bitLength() > 3 * RANGE_BITS) end = roundEnd(end, side, RANGE_BITS);
    if (!end) continue;
    const signs = (side < 0 ? POSITIVE : NEGATIVE) | (end.strict ? 0 : ZERO);
    state([[[space.graph.sub(atom, space.graph.constant(end.value)), signs]]], why | end.why);
  }
}

function definitionOf({ graph }: Workspace, atom: ApplyNode): Clause[] | undefined {
  const [x, y] = atom.args;
  if (atom.name === 'abs') {
    return [[[atom, NON_NEGATIVE]], [[graph.mul(graph.sub(atom, x), graph.add(atom, x)), ZERO]]];
  }
  const degree = atom.name === 'sqrt' ? Rational.of(2) : atom.name === 'pow' && constantOf(y)?.inverse();
  if (!degree || !degree.isInteger() || degree.sign() < 0 || degree.toNumber() > MAX_ROOT_DEGREE) return undefined;
  // The graph would turn the square of a square root back into its argument, so this is (rⁿ⁻¹ + 1)·r - r - x.
  const power = graph.mul(graph.scale(Rational.ONE, graph.power(atom, degree.toNumber() - 1), Rational.ONE), atom);
  return [[[atom, NON_NEGATIVE]], [[graph.sub(power, graph.add(atom, x)), ZERO]]];
}

function tangentsOf(space: Workspace, atom: ApplyNode): Clause[] {
  const { graph } = space;
  const [x] = atom.args;
  const one = space.number(1);
  switch (atom.name) {
    case 'exp':
      return [
        ...touches(graph.sub(atom, graph.add(x, one)), x),
        ...touches(graph.add(graph.mul(atom, graph.sub(x, one)), one), x),
      ];
    case 'log': {
      const offset = graph.sub(x, one);
      return [...touches(graph.sub(offset, atom), offset), ...touches(graph.sub(graph.mul(x, atom), offset), offset)];
    }
    case 'sin':
      return touches(graph.mul(graph.sub(x, atom), graph.add(x, atom)), x);
    case 'cos':
      return touches(graph.add(graph.power(x, 2), graph.scale(Rational.of(2), graph.sub(atom, one))), x);
    case 'atan':
    case 'asin': {
      const room = graph.sub(graph.power(graph.apply('pi', []), 2), graph.scale(Rational.of(4), graph.power(atom, 2)));
      const gap = atom.name === 'atan' ? graph.sub(x, atom) : graph.sub(atom, x);
      const inside = atom.name === 'atan' ? one : space.onePlusSquare(x, -1);
      return [...sameSign(x, atom), ...sameSign(x, gap), ...sameSign(inside, room)];
    }
    case 'atan2': {
      const pi = graph.apply('pi', []);
      return [[[graph.sub(pi, atom), NON_NEGATIVE]], [[graph.add(pi, atom), POSITIVE]]];
    }
    default:
      return [];
  }
}

/** The wave's value at each multiple of π/2 in its argument's range, and its sign between its zeros. */
function zerosOf(space: Workspace, atom: ApplyNode, ranges: Ranges): Clause[] {
  const { graph } = space;
  const [x] = atom.args;
  const pi = graph.apply('pi', []);
  const halfTurns = space.divide(x, pi);
  if (halfTurns.integer) {
    const isEven = graph.scale(Rational.of(1, 2), halfTurns).integer;
    return [
      [[atom.name === 'sin' ? atom : isEven ? graph.sub(atom, space.number(1)) : space.onePlusSquare(atom, -1), ZERO]],
    ];
  }
  const { lower, upper } = space.elementary.quarterTurns(ranges.of(x));
  const [first, last] = [
    Math.floor(lower?.value.toNumber() ?? -Infinity),
    Math.ceil(upper?.value.toNumber() ?? Infinity),
  ];
  if (!(last - first <= MAX_QUARTER_TURNS && Math.abs(first) < 1e9)) return [];
  const beyond = (turn: number): Node => graph.sub(x, graph.scale(Rational.of(turn, 2), pi));
  const clauses: Clause[] = [];
  for (let turn = first; turn <= last; turn++) {
    const phase = (turn + (atom.name === 'cos' ? 1 : 0)) & 3;
    const value = graph.sub(atom, space.number([0, 1, 0, -1][phase]));
    clauses.push([
      [beyond(turn), NON_ZERO],
      [value, ZERO],
    ]);
    const between = graph.mul(atom, graph.sub(space.number(phase < 2 ? 1 : -1), atom));
    if (turn < last)
      clauses.push([
        [beyond(turn), NON_POSITIVE],
        [beyond(turn + 1), NON_NEGATIVE],
        [between, POSITIVE],
      ]);
  }
  return clauses;
}

/** Two values of a function compare as their arguments do, if it is monotone from one to the other. */
function orderOf(
  space: Workspace,
  a: ApplyNode,
  b: ApplyNode,
  ranges: Ranges,
): { clauses: Clause[]; premises: Reason } {
  const { graph } = space;
  const [run, rise] = [graph.sub(a.args[0], b.args[0]), graph.sub(a, b)];
  if (a.name !== 'sin' && a.name !== 'cos')
    return { clauses: RISING.includes(a.name) ? sameSign(run, rise) : [], premises: 0n };
  const span = hull(ranges.of(a.args[0]), ranges.of(b.args[0]));
  const other = signsOfRange(space.elementary.image(a.name === 'sin' ? 'cos' : 'sin', [span]));
  const slope = a.name === 'sin' ? other : mirrorSigns(other);
  if ((slope & NON_ZERO) !== NON_ZERO) {
    return { clauses: sameSign(run, slope & NEGATIVE ? graph.neg(rise) : rise), premises: reasonOf(span) };
  }
  return { clauses: touches(graph.mul(graph.sub(run, rise), graph.add(run, rise)), run), premises: 0n };
}
