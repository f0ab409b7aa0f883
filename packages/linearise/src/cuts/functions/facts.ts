/**
 * What is exactly true of each function: its range, its sign, and the lines that it touches at a rational point.
 * Enclosures cannot show these, since they hold with no room to spare.
 */
import { type Atom, parseClause } from '@ksmt/linear';
import type { ApplyNode, Constraint, Elementary, Graph, Node } from '@ksmt/terms';
import type { Cut } from '../round.js';

/** For an odd function that lies between the axis and the diagonal, and for one that lies beyond the diagonal. */
const FLATTER = 'x <= 0 or f < x; x >= 0 or f > x; x != 0 or f = 0';
const STEEPER = 'x <= 0 or f > x; x >= 0 or f < x; x != 0 or f = 0';
const KEEPS_SIGN = 'x <= 0 or f > 0; x >= 0 or f < 0';

/** Clauses over the value f, the arguments x and y, and pi. */
const FACTS: Readonly<Record<Elementary, string>> = {
  pi: 'f > 333/106; f < 355/113',
  sqrt: 'f >= 0; 2*f <= x + 1',
  exp: 'f > 0; f >= 1 + x; x = 0 or f > 1 + x; x >= 0 or f < 1; x != 0 or f = 1',
  log: 'f <= x - 1; x = 1 or f < x - 1; x <= 1 or f > 0; x != 1 or f = 0',
  sin: `f <= 1; f >= -1; ${FLATTER}; x <= 0 or x >= pi or f > 0; x >= 0 or x <= -pi or f < 0; x != pi or f = 0; x != -pi or f = 0; 2*x != pi or f = 1; 2*x != -pi or f = -1`,
  cos: 'f <= 1; f >= -1; x != 0 or f = 1; 2*x <= -pi or 2*x >= pi or f > 0; x = 0 or x <= -6 or x >= 6 or f < 1; x != pi or f = -1; x != -pi or f = -1; 2*x != pi or f = 0; 2*x != -pi or f = 0',
  tan: 'x <= 0 or 2*x >= pi or f > x; x >= 0 or 2*x <= -pi or f < x; x != 0 or f = 0',
  asin: `2*f <= pi; 2*f >= -pi; ${STEEPER}; x != 1 or 2*f = pi; x != -1 or 2*f = -pi`,
  acos: 'f >= 0; f <= pi; x != 1 or f = 0; x = 1 or f > 0; x != -1 or f = pi; x < 0 or 2*f + 2*x <= pi; x > 0 or 2*f + 2*x >= pi',
  atan: `2*f < pi; 2*f > -pi; ${FLATTER}; ${KEEPS_SIGN}`,
  sinh: STEEPER,
  cosh: 'f >= 1; f > x; f > -x; x = 0 or f > 1; x != 0 or f = 1',
  tanh: `f < 1; f > -1; ${FLATTER}; ${KEEPS_SIGN}`,
  abs: 'f >= x; f >= -x; x < 0 or f <= x; x > 0 or f <= -x',
  atan2: `f <= pi; f > -pi; ${KEEPS_SIGN}; y <= 0 or 2*f < pi; y <= 0 or 2*f > -pi; x != 0 or y <= 0 or f = 0; x != 0 or y >= 0 or f = pi`,
  min: 'f <= x; f <= y; x > y or f >= x; x < y or f >= y',
  max: 'f >= x; f >= y; x < y or f <= x; x > y or f <= y',
  pow: 'f > 0; x != 1 or f = 1; y != 0 or f = 1; y != 1 or f = x; x <= 1 or y <= 0 or f > 1; x >= 1 or y <= 0 or f < 1; x <= 1 or y >= 0 or f < 1; x >= 1 or y >= 0 or f > 1',
};

export function factsAbout(graph: Graph, node: ApplyNode): Cut[] {
  const meanings: Record<string, Node> = { f: node, x: node.args[0], y: node.args[1] };
  const instantiate = ({ coefficients, constant, relation }: Atom): Constraint => {
    const summands = Array.from(coefficients, ([name, coefficient]) => ({
      coefficient,
      node: name === 'pi' ? graph.apply('pi', []) : meanings[name],
    }));
    return { term: graph.sum(summands, constant), relation };
  };
  return FACTS[node.name]
    .split(';')
    .map((text) => ({ rule: 'fact', subjects: [node], alternatives: parseClause(text).map(instantiate) }));
}
