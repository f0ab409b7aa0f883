/**
 * The methods that work on a whole conjunction, and the share of the effort that each gets. Add a method here.
 * A share is relative to the effort of the linear search with its cuts.
 */
import { refuteExactly, refuteRegion } from '@ksmt/linearise';
import type { Lemma, Point, Problem, Task } from '@ksmt/terms';
import { findWitnesses, type Witness } from '@ksmt/witness';

/** What a share may depend on. */
export interface Shape {
  /** The variables of the non-linear constraints, less one for each non-linear equation. */
  readonly dimension: number;
  /** The nodes of the non-linear constraints. */
  readonly operations: number;
}

export type Job = Task<Point | Witness, Lemma | undefined | void>;

export interface Method {
  readonly name: string;
  readonly start: (problem: Problem) => Job;
  readonly share: (shape: Shape) => number;
}

/** Few variables under many operations: enclosures do well there, and cuts badly. */
const isDeep = ({ dimension, operations }: Shape): boolean => dimension <= 9 && operations > 8 * dimension;

export const METHODS: readonly Method[] = [
  {
    name: 'witness',
    start: (problem) => findWitnesses(problem),
    share: ({ dimension }) => (dimension <= 9 ? 1.5 : 2),
  },
  {
    name: 'algebra',
    start: (problem) => refuteExactly(problem),
    share: ({ dimension }) => (dimension <= 4 ? 3 : 1),
  },
  {
    name: 'region',
    start: (problem) => refuteRegion(problem),
    share: (shape) => (isDeep(shape) ? 16 : shape.dimension <= 9 ? 4 : 1),
  },
];
