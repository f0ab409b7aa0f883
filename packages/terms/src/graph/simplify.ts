/**
 * Exact values and symmetries of the elementary functions, so that terms which are equal for such a reason become one
 * node. Each rule keeps the value wherever its left side is defined.
 */
import { Rational } from '@ksmt/linear';
import { PRIMITIVES, type Elementary } from '../functions/elementary.js';
import { exactValue, type Facts } from '../functions/facts.js';
import { interpret, type Algebra } from '../functions/formula.js';
import { constantOf, type Factor, type Node } from './node.js';
import { exactRoot } from './roots.js';
import { MAX_EXPONENT } from './size.js';

/** What the rules need of the graph that calls them. */
interface Graph extends Algebra<Node> {
  sub(a: Node, b: Node): Node;
  neg(node: Node): Node;
  scale(coefficient: Rational, node: Node): Node;
  product(parts: readonly Factor[]): Node;
}

/** A simpler node for name(args), if a rule gives one. */
export function simplify(graph: Graph, name: Elementary, args: readonly Node[]): Node | undefined {
  const x = args.at(0);
  if (x?.kind === 'apply' && PRIMITIVES[x.name].inverse === name) return x.args[0];
  return byFacts(graph, PRIMITIVES[name], args, (y) => graph.apply(name, [y])) ?? byOwnRule(graph, name, args);
}

/** The rules that follow from the facts of a function of one argument, which `apply` applies. */
export function byFacts(graph: Graph, facts: Facts, args: readonly Node[], apply: (x: Node) => Node): Node | undefined {
  if (args.length !== 1) return undefined;
  const [x] = args;
  if (facts.symmetry && looksNegative(x)) {
    const mirrored = apply(graph.neg(x));
    return facts.symmetry === 'odd' ? graph.neg(mirrored) : mirrored;
  }
  const constant = constantOf(x);
  const root = constant && facts.root && exactRoot(constant, facts.root);
  const value = constant && exactValue(facts, constant);
  return root ? graph.constant(root) : value ? interpret(value, graph, []) : undefined;
}

function byOwnRule(graph: Graph, name: Elementary, [x, y]: readonly Node[]): Node | undefined {
  switch (name) {
    case 'sqrt':
      return rootOfSquare(graph, x);
    case 'sin':
    case 'cos':
      return shiftPhase(graph, x, name === 'sin' ? 0 : 1);
    case 'tan':
      return tangentOfTurn(graph, x);
    case 'abs':
      return constantOf(x) || (x.kind === 'apply' && x.name === 'abs') ? x : undefined;
    case 'atan2':
      return angleOf(graph, x, y);
    case 'min':
    case 'max':
      return extreme(graph, name, x, y);
    case 'pow':
      return power(graph, x, y);
    default:
      return undefined;
  }
}

function timesPi(graph: Graph, multiple: Rational): Node {
  return graph.scale(multiple, graph.apply('pi', []));
}

const isPi = (node: Node): boolean => node.kind === 'apply' && node.name === 'pi';

/** Picks one of x and -x. Multiples of π have no say, so that this rule and the phase shift cannot undo each other. */
function looksNegative(x: Node): boolean {
  if (x.kind !== 'sum') return false;
  return (x.summands.find(({ node }) => !isPi(node))?.coefficient ?? x.constant).sign() < 0;
}

function multipleOfPi(x: Node): Rational {
  if (isPi(x)) return Rational.ONE;
  return (x.kind === 'sum' && x.summands.find(({ node }) => isPi(node))?.coefficient) || Rational.ZERO;
}

/** sin(x + phase·π/2), with the whole quarter turns taken out of x. */
function shiftPhase(graph: Graph, x: Node, phase: number): Node | undefined {
  const multiple = multipleOfPi(x);
  if (multiple.isZero()) return undefined;
  const quarters = multiple.mul(Rational.of(2)).floor();
  if (quarters.isZero()) {
    const isHalf = x === timesPi(graph, Rational.of(1 + phase, 6));
    return isHalf ? graph.constant(Rational.of(1, 2)) : undefined;
  }
  const rest = graph.sub(x, timesPi(graph, quarters.div(Rational.of(2))));
  const quadrant = Number(BigInt.asUintN(2, quarters.numerator + BigInt(phase)));
  const value = graph.apply(quadrant % 2 === 0 ? 'sin' : 'cos', [rest]);
  return quadrant < 2 ? value : graph.neg(value);
}

function tangentOfTurn(graph: Graph, x: Node): Node | undefined {
  const multiple = multipleOfPi(x);
  if (multiple.isZero()) return undefined;
  const turns = multiple.floor();
  if (!turns.isZero()) return graph.apply('tan', [graph.sub(x, timesPi(graph, turns))]);
  if (x === timesPi(graph, Rational.of(1, 4))) return graph.constant(Rational.ONE);
  return x === timesPi(graph, Rational.of(3, 4)) ? graph.constant(Rational.ONE.neg()) : undefined;
}

function angleOf(graph: Graph, y: Node, x: Node): Node | undefined {
  const [rise, run] = [constantOf(y), constantOf(x)];
  if (run && run.sign() > 0) return graph.apply('atan', [graph.scale(run.inverse(), y)]);
  if (!run || !rise) return undefined;
  if (run.isZero()) return rise.isZero() ? undefined : timesPi(graph, Rational.of(rise.sign(), 2));
  const halfTurn = timesPi(graph, Rational.of(rise.sign() < 0 ? -1 : 1));
  return graph.add(halfTurn, graph.apply('atan', [graph.constant(rise.div(run))]));
}

function extreme(graph: Graph, name: 'min' | 'max', x: Node, y: Node): Node | undefined {
  const difference = constantOf(graph.sub(x, y));
  if (difference) return difference.sign() < 0 === (name === 'min') ? x : y;
  return x.id > y.id ? graph.apply(name, [y, x]) : undefined;
}

function rootOfSquare(graph: Graph, x: Node): Node | undefined {
  if (x.kind !== 'product' || x.factors.some(({ exponent }) => exponent % 2 !== 0)) return undefined;
  const root = graph.product(x.factors.map(({ node, exponent }) => ({ node, exponent: exponent / 2 })));
  return graph.apply('abs', [root]);
}

function power(graph: Graph, x: Node, y: Node): Node | undefined {
  const [base, exponent] = [constantOf(x), constantOf(y)];
  if (base?.equals(Rational.ONE)) return x;
  if (!exponent || exponent.abs().toNumber() > MAX_EXPONENT / 2) return undefined;
  const { numerator, denominator } = exponent;
  if (denominator === 1n) return graph.power(x, Number(numerator));
  if (denominator === 2n) return graph.power(graph.apply('sqrt', [x]), Number(numerator));
  const root =
    base && denominator <= 64n && exponent.bitLength() < 24 ? exactRoot(base, Number(denominator)) : undefined;
  return root && graph.power(graph.constant(root), Number(numerator));
}
