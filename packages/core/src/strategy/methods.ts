/** The methods that work on a whole conjunction. Add a method here, and its effort in `tuning.ts`. */
import { refuteExactly, refuteRegion, refuteTight } from '@ksmt/linearise';
import { nodesBelow, type Constraint, type Lemma, type Point, type Problem, type Task } from '@ksmt/terms';
import { findIntegerPoints, findWitnesses, isLargeSystem, type Witness } from '@ksmt/witness';
import type { Round } from './lineariser.js';
import { ALLOTMENTS, LARGE_SYSTEM, type Allotment, type Shape } from './tuning.js';

export type Job = Task<Point | Witness, Lemma | Lemma[] | undefined | void>;

export interface Method extends Allotment {
  readonly name: string;
  readonly start: (problem: Problem) => Job;
  /** Whether a change in this constraint calls for a new job. */
  readonly reads: (constraint: Constraint) => boolean;
}

export const METHODS: readonly Method[] = [
  { name: 'algebra', start: (problem) => refuteExactly(problem), reads: () => true, ...ALLOTMENTS.algebra },
  { name: 'witness', start: (problem) => findWitnesses(problem), reads: () => true, ...ALLOTMENTS.witness },
  {
    name: 'region',
    start: (problem) => refuteRegion(problem),
    // A disequation excludes no box.
    reads: ({ relation }) => relation !== '!=',
    ...ALLOTMENTS.region,
  },
  { name: 'squares', start: (problem) => refuteTight(problem), reads: () => true, ...ALLOTMENTS.squares },
  { name: 'integers', start: (problem) => findIntegerPoints(problem), reads: () => true, ...ALLOTMENTS.integers },
];

export function shapeOf({ problem: { constraints, meter }, unavoidable, isNear }: Round): Shape {
  const nonlinear = constraints.filter(({ term }) => !term.linear);
  const nodes = nodesBelow(nonlinear.map(({ term }) => term));
  const variables = nodes.filter(({ kind }) => kind === 'variable').length;
  const equations = nonlinear.filter(({ relation }) => relation === '=').length;
  return {
    dimension: Math.max(variables - equations, variables / 3),
    operations: nodes.length - variables,
    constraints: constraints.length,
    systemSize: unavoidable && equations >= LARGE_SYSTEM && isLargeSystem(constraints, meter) ? equations : 0,
    unavoidable,
    isNear,
    integral: nodes.every(({ kind, integer }) => integer || kind === 'sum'),
  };
}
