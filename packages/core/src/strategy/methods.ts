/**
 * The methods that work on a whole conjunction, and the effort that each gets for a conjunction of a given shape. Add a
 * method here.
 */
import { refuteExactly, refuteRegion } from '@ksmt/linearise';
import { nodesBelow, type Constraint, type Lemma, type Point, type Problem, type Task } from '@ksmt/terms';
import { findWitnesses, type Witness } from '@ksmt/witness';
import type { Round } from './lineariser.js';

export interface Shape {
  /** The variables of the non-linear constraints, less those that equations may determine. */
  readonly dimension: number;
  /** The other nodes of the non-linear constraints. */
  readonly operations: number;
  readonly constraints: number;
  /** No real choice led to the non-linear constraints, so the search has no easier ones to turn to. */
  readonly unavoidable: boolean;
}

export type Job = Task<Point | Witness, Lemma | undefined | void>;

export interface Method {
  readonly name: string;
  readonly start: (problem: Problem) => Job;
  /** Whether a change in this constraint calls for a new job. */
  readonly reads: (constraint: Constraint) => boolean;
  /** Its effort for each unit of the linear search with its cuts. */
  readonly share: (shape: Shape) => number;
  /** Its effort before the first cut. */
  readonly headStart: (shape: Shape) => number;
}

/** Few enough variables to cover their space with boxes. */
const isNarrow = ({ dimension }: Shape): boolean => dimension <= 9;
/** Few variables under many operations: enclosures do well there, and cuts badly. */
const isDeep = (shape: Shape): boolean => isNarrow(shape) && shape.operations > 8 * shape.dimension;

export const METHODS: readonly Method[] = [
  {
    name: 'algebra',
    start: (problem) => refuteExactly(problem),
    reads: () => true,
    share: ({ dimension }) => (dimension <= 4 ? 3 : dimension <= 15 ? 1 : 0.4),
    headStart: (shape) =>
      shape.dimension <= 4 ? 40_000 : !isDeep(shape) && (isNarrow(shape) || shape.unavoidable) ? 10_000 : 0,
  },
  {
    name: 'witness',
    start: (problem) => findWitnesses(problem),
    reads: () => true,
    share: (shape) => (isNarrow(shape) ? 1.5 : shape.unavoidable ? 4 : 1),
    headStart: ({ unavoidable, constraints }) =>
      unavoidable ? Math.min(20_000 + 1000 * constraints, 400_000) : 10_000,
  },
  {
    name: 'region',
    start: (problem) => refuteRegion(problem),
    // A disequation excludes no box.
    reads: ({ relation }) => relation !== '!=',
    share: (shape) =>
      isDeep(shape) ? 24 : isNarrow(shape) ? 4 : shape.dimension <= 15 || shape.unavoidable ? 1.5 : 0.4,
    headStart: (shape) => (isDeep(shape) ? 500_000 : isNarrow(shape) ? 50_000 : shape.unavoidable ? 20_000 : 0),
  },
];

export function shapeOf({ problem: { constraints }, unavoidable }: Round): Shape {
  const nonlinear = constraints.filter(({ term }) => !term.linear);
  const nodes = nodesBelow(nonlinear.map(({ term }) => term));
  const variables = nodes.filter(({ kind }) => kind === 'variable').length;
  const equations = nonlinear.filter(({ relation }) => relation === '=').length;
  return {
    dimension: Math.max(variables - equations, variables / 3),
    operations: nodes.length - variables,
    constraints: constraints.length,
    unavoidable,
  };
}
