/** The linearisers, each replaced by one that finds nothing while its module is not there. */
import * as linearise from '@ksmt/linearise';
import type { Rational } from '@ksmt/linear';
import type { Constraint, Graph, Lemma, Meter, Node, Point, Problem, Task } from '@ksmt/terms';

type Verdict = Lemma | 'delta-true' | 'undefined';
export interface Cuts {
  find(
    problem: Problem,
    valueOf: (node: Node) => Rational | undefined,
  ): { lemmas: readonly Lemma[]; preferences: readonly Constraint[] };
}
export interface FullBox {
  linearise(constraint: Constraint, problem: Problem): Verdict;
}
interface Linearisers {
  refuteRegion(problem: Problem): Task<Point, Lemma | undefined>;
  refuteExactly(problem: Problem): Task<Point, Lemma | undefined>;
  excludeNeighbourhood(problem: Problem): Lemma | undefined;
  lineariseLocally(constraint: Constraint, problem: Problem): Verdict;
  Cuts: new (graph: Graph) => Cuts;
  FullBox: new (graph: Graph, constraints: Constraint[], bounds: Constraint[], meter: Meter) => FullBox;
}
function* nothing(): Task<Point, undefined> {
  yield;
}
const absent: Linearisers = {
  refuteRegion: nothing,
  refuteExactly: nothing,
  excludeNeighbourhood: () => undefined,
  lineariseLocally: () => 'undefined',
  Cuts: class {
    find(): ReturnType<Cuts['find']> {
      return { lemmas: [], preferences: [] };
    }
  },
  FullBox: class {
    linearise(): Verdict {
      return 'undefined';
    }
  },
};
export const { refuteRegion, refuteExactly, excludeNeighbourhood, lineariseLocally, Cuts, FullBox } = {
  ...absent,
  ...(linearise as object),
};
