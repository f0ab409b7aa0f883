/** What is exactly true of a function, as cuts: its range, its exact values, and the lines that it touches. */
import { factsOf, type Graph, interpretClauses, within } from '@ksmt/terms';
import type { Cut } from '../round.js';
import type { Application } from './enclosure.js';

export function factsAbout(graph: Graph, node: Application): Cut[] {
  const { range = {}, values = {}, lines } = factsOf(node);
  const texts = [lines, ...Object.entries(values).map(([x, value]) => `x != ${x} or f = ${value}`)];
  return [
    ...within(graph, node, range).map((bound) => [bound]),
    ...texts.flatMap((text) => interpretClauses(text, graph, node.args, node)),
  ].map((alternatives) => ({ rule: 'fact', subjects: [node], alternatives }));
}
