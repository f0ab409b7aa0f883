/**
 * The methods that work on a whole conjunction, and the share of the effort that each gets. Add a method here.
 * A share is relative to the effort of the linear search with its cuts.
 */
import { refuteExactly, refuteRegion } from './pending.js';
import type { Lemma, Point, Problem, Task } from '@ksmt/terms';
import { findWitnesses, type Witness } from '@ksmt/witness';

/** What a share may depend on. */
export interface Shape {
  /** The variables of the non-linear constraints, less one for each non-linear equation. */
  readonly dimension: number;
  /** How often the search has come to this conjunction before. */
  readonly visits: number;
}

export type Job = Task<Point | Witness, Lemma | undefined | void>;

export interface Method {
  readonly name: string;
  readonly start: (problem: Problem) => Job;
  readonly share: (shape: Shape) => number;
}

/** A conjunction that keeps coming back is where the difficulty lies, so its methods get more. */
const persistent = (share: number, { visits }: Shape): number => Math.min(share, 0.5 * (1 + visits));

export const METHODS: readonly Method[] = [
  {
    name: 'witness',
    start: (problem) => findWitnesses(problem),
    share: (shape) => persistent(shape.dimension <= 8 ? 1.5 : 3, shape),
  },
  {
    name: 'region',
    start: (problem) => refuteRegion(problem),
    share: (shape) => persistent(shape.dimension <= 8 ? 16 : shape.dimension <= 20 ? 3 : 1, shape),
  },
  {
    name: 'algebra',
    start: (problem) => refuteExactly(problem),
    share: (shape) => persistent(shape.dimension <= 4 ? 4 : 1, shape),
  },
];
