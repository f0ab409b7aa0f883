/** What makes symbolic derivatives the true ones on a box. */
import { Rational } from '@ksmt/linear';
import {
  childrenOf,
  encloseGradient,
  encloseOver,
  nodesBelow,
  type ApplyNode,
  type Graph,
  type Meter,
  type Node,
} from '@ksmt/terms';
import type { Box, Span } from '../witness.js';
import type { Derivatives } from './derivatives.js';

/** Whether the box keeps clear of every jump, kink and edge of a domain. */
export function isSmoothOn(graph: Graph, terms: readonly Node[], box: Box, bits: number, meter: Meter): boolean {
  const singular = varyingApplications(terms).flatMap(({ name, args: [x, y] }) => {
    if (name === 'sqrt' || name === 'abs' || name === 'pow') return [x];
    if (name === 'asin' || name === 'acos')
      return [1, -1].map((sign) => graph.scale(Rational.of(sign), x, Rational.ONE));
    return name === 'min' || name === 'max' ? [graph.sub(x, y)] : [];
  });
  const isContinuous = !encloseOver(
    terms.filter(({ partial }) => partial),
    box,
    bits,
    meter,
  ).includes(undefined);
  return isContinuous && encloseOver(singular, box, bits, meter).every(excludesZero);
}

/** The box, with a side for each slope of a user's function. Undefined if the user has not bounded one. */
export function withUserSlopes({ userSlopes }: Derivatives, box: Box, bits: number, meter: Meter): Box | undefined {
  const whole = new Map(box);
  for (const { variable, call, position } of userSlopes) {
    const sides = encloseOver(call.args, box, bits, meter);
    if (!sides.every((side) => side !== undefined)) return undefined;
    const spans = sides.map(({ lower, upper }): [number, number] => [lower.roundDown(), upper.roundUp()]);
    const slope = encloseGradient(call.callee, spans, meter)?.[position];
    if (!slope?.every(Number.isFinite)) return undefined;
    whole.set(variable, { lower: Rational.fromNumber(slope[0]), upper: Rational.fromNumber(slope[1]) });
  }
  return whole;
}

function excludesZero(span: Span | undefined): boolean {
  return span !== undefined && span.lower.sign() * span.upper.sign() > 0;
}

/** The applications of built-in functions that have a variable below them. */
function varyingApplications(terms: readonly Node[]): ApplyNode[] {
  const varying = new Set<Node>();
  for (const node of nodesBelow(terms)) {
    if (node.kind === 'variable' || childrenOf(node).some((child) => varying.has(child))) varying.add(node);
  }
  return [...varying].filter((node) => node.kind === 'apply');
}
