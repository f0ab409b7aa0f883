/**
 * Expresses all functions by those whose rows give no other form, with arguments in normal form, and uses the ranges
 * to put in fixed values and to resolve absolute values. Fewer kinds of atom mean more equal atoms.
 */
import { Rational } from '@ksmt/linear';
import { asMultiple, constantOf, factorsOf, Fractions, interpret, PRIMITIVES } from '@ksmt/terms';
import type { Algebra, Elementary, Node } from '@ksmt/terms';
import { ANY_SIGN, definedNodes, NEGATIVE, POSITIVE, ZERO, type Claim, type Signs } from '../claim.js';
import type { Ranges } from '../ranges/propagation.js';
import { onlyValue, reasonOf, reasonOfSigns, signsOfRange } from '../ranges/range.js';
import { rewrite } from '../rewriting.js';
import type { Workspace } from '../workspace.js';

export const MAX_ROOT_DEGREE = 12;
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n];
/** The squares of sines and cosines at multiples of π, where they are irrational square roots. */
const SQUARES: Readonly<Record<string, string | undefined>> = {
  'sin 1/4': '1/2',
  'cos 1/4': '1/2',
  'sin 1/3': '3/4',
  'cos 1/6': '3/4',
};

/** The claims in reduced form, and each variable that was replaced by its only value. */
export function reduceFunctions(
  space: Workspace,
  claims: readonly Claim[],
  ranges: Ranges,
): { claims: Claim[]; fixed: [Node, Node][] } {
  const { graph } = space;
  const fractions = new Fractions(space.graph, space.effort);
  const fixed: [Node, Node][] = [];
  const reduced = rewrite(space, [...claims, ...impliedClaims(space, claims, ranges)], (node, image, rely) => {
    const value = node.kind === 'variable' && onlyValue(ranges.of(node));
    if (value) {
      rely(reasonOf(ranges.of(node)));
      fixed.push([node, graph.constant(value)]);
      return graph.constant(value);
    }
    if (node.kind !== 'apply' && node.kind !== 'call') return undefined;
    const args = node.args.map((arg) => fractions.normalForm(image(arg)));
    if (node.kind === 'call') return graph.call(node.callee, args);
    const signsOf = (term: Node): Signs => {
      rely(reasonOfSigns(ranges.of(term)));
      return signsOfRange(ranges.of(term));
    };
    if (node.name !== 'pow' || rationalPower(space, args[0], args[1]) || signsOf(args[0]) !== POSITIVE) {
      return reduce(space, node.name, args, signsOf);
    }
    return graph.apply('exp', [fractions.normalForm(graph.mul(args[1], logarithm(space, args[0], signsOf)))]);
  });
  return { claims: reduced, fixed };
}

/** What the ranges know and polynomials would lose: sums that have one value, and the signs that resolve `abs`. */
function impliedClaims({ graph }: Workspace, claims: readonly Claim[], ranges: Ranges): Claim[] {
  const roots = new Set(claims.map(({ term }) => term));
  return [...definedNodes(claims)].flatMap(([node, defined]) => {
    const range = ranges.of(node);
    const value = node.kind === 'sum' && !roots.has(node) && onlyValue(range);
    if (value) return [{ term: graph.sub(node, graph.constant(value)), signs: ZERO, why: defined | reasonOf(range) }];
    if (node.kind !== 'apply' || node.name !== 'abs') return [];
    const inner = ranges.of(node.args[0]);
    const signs = signsOfRange(inner);
    return signs === ANY_SIGN ? [] : [{ term: node.args[0], signs, why: defined | reasonOfSigns(inner) }];
  });
}

function reduce(space: Workspace, name: Elementary, args: readonly Node[], signsOf: (term: Node) => Signs): Node {
  const { graph } = space;
  const [x, y] = args;
  const { equals } = PRIMITIVES[name];
  if (equals) return interpret(equals, reducing(space, signsOf), args);
  switch (name) {
    case 'abs':
      return !(signsOf(x) & NEGATIVE) ? x : !(signsOf(x) & POSITIVE) ? graph.neg(x) : graph.apply(name, args);
    case 'sin':
    case 'cos':
      return specialAngle(space, name, x) ?? graph.apply(name, args);
    case 'atan2':
      return signsOf(y) === POSITIVE ? graph.apply('atan', [space.divide(x, y)]) : graph.apply(name, args);
    case 'log':
      return logarithm(space, x, signsOf);
    case 'pow':
      return rationalPower(space, x, y) ?? graph.apply(name, args);
    default:
      return graph.apply(name, args);
  }
}

function reducing(space: Workspace, signsOf: (term: Node) => Signs): Algebra<Node> {
  const { graph } = space;
  return {
    constant: (value) => graph.constant(value),
    add: (a, b) => graph.add(a, b),
    mul: (a, b) => graph.mul(a, b),
    power: (base, exponent) => graph.power(base, exponent),
    apply: (name, args) => reduce(space, name, args, signsOf),
  };
}

function specialAngle(space: Workspace, name: 'sin' | 'cos', angle: Node): Node | undefined {
  const { graph } = space;
  const multiple = angle.linear ? undefined : constantOf(space.divide(angle, graph.apply('pi', [])));
  const square = SQUARES[`${name} ${multiple}`];
  return square ? graph.apply('sqrt', [graph.constant(Rational.parse(square))]) : undefined;
}

function rationalPower(space: Workspace, base: Node, power: Node): Node | undefined {
  const exponent = constantOf(power);
  if (!exponent || exponent.denominator > MAX_ROOT_DEGREE || exponent.bitLength() > 12) return undefined;
  const root = space.graph.apply('pow', [base, space.number(1, exponent.denominator)]);
  return space.graph.power(root, Number(exponent.numerator));
}

/** The logarithm of a product is the sum of those of its factors' sizes. */
function logarithm(space: Workspace, x: Node, signsOf: (term: Node) => Signs): Node {
  const { graph } = space;
  const multiple = asMultiple(x);
  const parts = factorsOf(multiple.node);
  const coefficient = constantOf(x) ?? multiple.coefficient.abs();
  if (coefficient.sign() <= 0 || coefficient.bitLength() > 200) return graph.apply('log', [x]);
  const summands = parts.map(({ node, exponent }) => {
    const isRoot = node.kind === 'apply' && node.name === 'sqrt';
    const size = isRoot ? node.args[0] : node === x ? x : reduce(space, 'abs', [node], signsOf);
    return { coefficient: Rational.of(exponent, isRoot ? 2 : 1), node: graph.apply('log', [size]) };
  });
  const [above, below] = [coefficient.numerator, coefficient.denominator].map((n) => logarithmOfInteger(space, n));
  return graph.add(graph.sum(summands), graph.sub(above, below));
}

function logarithmOfInteger(space: Workspace, n: bigint): Node {
  const prime = SMALL_PRIMES.find((p) => n > p && n % p === 0n);
  if (!prime) return space.graph.apply('log', [space.number(n)]);
  return space.graph.add(logarithmOfInteger(space, prime), logarithmOfInteger(space, n / prime));
}
