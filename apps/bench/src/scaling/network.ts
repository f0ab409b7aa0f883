/** Region refutation on its own, so that the other methods' turns are not charged to its boxes. */
import { Rational } from '@ksmt/core';
import { refuteRegion } from '@ksmt/linearise';
import { Graph, Meter, Random, type Constraint, type Node, type Problem } from '@ksmt/terms';
import { randomFrom, upTo } from '../families/script.js';
import { processorTime, type Workload } from './workload.js';

const DIMENSION = 6;

export function boxesOfNetwork(width: number): Workload {
  const problem = networkProblem(width);
  let task = refuteRegion(problem);
  return () => {
    const [boxes, before] = [problem.meter.counts.boxes ?? 0, processorTime()];
    if (task.next().done) task = refuteRegion(problem);
    return { units: (problem.meter.counts.boxes ?? 0) - boxes, milliseconds: processorTime() - before };
  };
}

/** A state off the origin at which V = Σ log cosh(wᵢ · x) rises along a damped flow. */
function networkProblem(width: number): Problem {
  const graph = new Graph();
  const random = randomFrom(width);
  const states = upTo(DIMENSION).map((index) => graph.variable(`x${index}`));
  const flow = states.map((state, index) => {
    const push = graph.apply('sin', [states[(index + 1) % DIMENSION]]);
    return graph.sub(graph.scale(Rational.of(3, 10), push), state);
  });
  const total = (nodes: readonly Node[], offset?: Rational): Node =>
    graph.sum(
      nodes.map((node) => ({ coefficient: Rational.ONE, node })),
      offset,
    );
  const neurons = upTo(width).map(() => {
    const weights = states.map(() => Rational.parse((2 * random() - 1).toFixed(4)));
    const along = (nodes: readonly Node[]): Node =>
      total(nodes.map((node, index) => graph.scale(weights[index], node)));
    return graph.mul(graph.apply('tanh', [along(states)]), along(flow));
  });
  const constraints: Constraint[] = [
    ...states.map((state) => ({ term: total([state], Rational.ONE), relation: '>=' as const })),
    ...states.map((state) => ({ term: total([state], Rational.of(-1)), relation: '<=' as const })),
    {
      term: total(
        states.map((state) => graph.power(state, 2)),
        Rational.of(-1, 25),
      ),
      relation: '>=',
    },
    { term: total(neurons), relation: '>' },
  ];
  const point = new Map(states.map((state) => [state, Rational.ZERO]));
  return { graph, constraints, point, delta: Rational.of(1, 1000), meter: new Meter(), random: new Random(0) };
}
