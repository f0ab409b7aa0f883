/**
 * Exact values and symmetries of the elementary functions, so that terms which are equal for such a reason become one
 * node. Each rule keeps the value wherever its left side is defined.
 */
import { Rational } from '@ksmt/linear';
import type { Elementary } from '../functions/elementary.js';
import type { Graph } from './graph.js';
import { constantOf, type Node } from './node.js';
import { exactRoot } from './roots.js';
import { MAX_EXPONENT } from './size.js';

/** A simpler node for name(args), if a rule gives one. */
export function simplify(graph: Graph, name: Elementary, args: readonly Node[]): Node | undefined {
  const [x, y] = args;
  switch (name) {
    case 'pi':
      return undefined;
    case 'sqrt':
      return squareRoot(graph, x);
    case 'exp':
      return argumentOf(x, 'log') ?? valueAt(graph, x, 0, 1);
    case 'log':
      return argumentOf(x, 'exp') ?? valueAt(graph, x, 1, 0);
    case 'sin':
      return argumentOf(x, 'asin') ?? valueAt(graph, x, 0, 0) ?? odd(graph, name, x) ?? shiftPhase(graph, x, 0);
    case 'cos':
      return argumentOf(x, 'acos') ?? valueAt(graph, x, 0, 1) ?? even(graph, name, x) ?? shiftPhase(graph, x, 1);
    case 'tan':
      return argumentOf(x, 'atan') ?? valueAt(graph, x, 0, 0) ?? odd(graph, name, x) ?? tangentOfTurn(graph, x);
    case 'asin':
      return odd(graph, name, x) ?? angleAt(graph, x, { '0': '0', '1/2': '1/6', '1': '1/2' });
    case 'acos':
      return angleAt(graph, x, { '-1': '1', '-1/2': '2/3', '0': '1/2', '1/2': '1/3', '1': '0' });
    case 'atan':
      return odd(graph, name, x) ?? angleAt(graph, x, { '0': '0', '1': '1/4' });
    case 'sinh':
    case 'tanh':
      return valueAt(graph, x, 0, 0) ?? odd(graph, name, x);
    case 'cosh':
      return valueAt(graph, x, 0, 1) ?? even(graph, name, x);
    case 'abs':
      return even(graph, name, x) ?? (constantOf(x) || argumentOf(x, 'abs') ? x : undefined);
    case 'atan2':
      return angleOf(graph, x, y);
    case 'min':
    case 'max':
      return extreme(graph, name, x, y);
    case 'pow':
      return power(graph, x, y);
  }
}

function argumentOf(node: Node, name: Elementary): Node | undefined {
  return node.kind === 'apply' && node.name === name ? node.args[0] : undefined;
}

function valueAt(graph: Graph, x: Node, argument: number, value: number): Node | undefined {
  return constantOf(x)?.equals(Rational.of(argument)) ? graph.constant(Rational.of(value)) : undefined;
}

/** The table takes an argument to the multiple of π that is the function's value there. */
function angleAt(graph: Graph, x: Node, table: Readonly<Record<string, string | undefined>>): Node | undefined {
  const multiple = table[constantOf(x)?.toString() ?? ''];
  return multiple === undefined ? undefined : timesPi(graph, Rational.parse(multiple));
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

function odd(graph: Graph, name: Elementary, x: Node): Node | undefined {
  return looksNegative(x) ? graph.neg(graph.apply(name, [graph.neg(x)])) : undefined;
}

function even(graph: Graph, name: Elementary, x: Node): Node | undefined {
  return looksNegative(x) ? graph.apply(name, [graph.neg(x)]) : undefined;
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

function squareRoot(graph: Graph, x: Node): Node | undefined {
  if (x.kind === 'product' && x.factors.every(({ exponent }) => exponent % 2 === 0)) {
    const root = graph.product(x.factors.map(({ node, exponent }) => ({ node, exponent: exponent / 2 })));
    return graph.apply('abs', [root]);
  }
  const value = constantOf(x);
  const root = value && exactRoot(value, 2);
  return root && graph.constant(root);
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
