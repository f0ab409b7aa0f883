/** The facts of a function that are ranges, as constraints on nodes. */
import type { Facts, Stretch } from '../functions/facts.js';
import { interpretClauses } from '../functions/formula.js';
import type { Graph } from '../graph/graph.js';
import type { Node } from '../graph/node.js';
import type { Constraint } from './problem.js';

/** Constraints that all hold just where the term lies in the stretch. */
export function within(graph: Graph, term: Node, { lower, upper, timesPi }: Stretch): Constraint[] {
  return [lower, upper].flatMap((end, i) => {
    if (!end) return [];
    const isAngle = timesPi && !end.value.isZero();
    const place = isAngle ? graph.scale(end.value, graph.apply('pi', [])) : graph.constant(end.value);
    return { term: graph.sub(term, place), relation: i === 0 ? (end.strict ? '>' : '>=') : end.strict ? '<' : '<=' };
  });
}

/** Clauses that all hold just where the function is defined at these arguments. */
export function domainOf(graph: Graph, { domain, provided }: Facts, args: readonly Node[]): Constraint[][] {
  const bounds = domain.flatMap((range, i) => within(graph, args[i], range));
  return [...bounds.map((bound) => [bound]), ...interpretClauses(provided, graph, args)];
}
