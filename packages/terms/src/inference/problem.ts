/** What the search tells the methods that linearise and that look for points. They never see the trail. */
import type { Rational, Relation } from '@ksmt/linear';
import type { Graph } from '../graph/graph.js';
import type { Node, VariableNode } from '../graph/node.js';
import type { Meter } from './meter.js';
import type { Random } from './random.js';

/** "The term is defined, and term ⋄ 0." An equal constraint is the same object in every problem of a search. */
export interface Constraint {
  readonly term: Node;
  readonly relation: Relation;
}

export type Point = ReadonlyMap<VariableNode, Rational>;

/** A conjunction: each of its solutions satisfies the input, and the search has not been able to refute it linearly. */
export interface Problem {
  readonly graph: Graph;
  /** Bounds, other linear constraints, non-linear ones, and the domain conditions of their terms. */
  readonly constraints: readonly Constraint[];
  /** The constraints that no decision led to. Leaving them out of a lemma's premises gains nothing. */
  readonly settled?: ReadonlySet<Constraint>;
  /** A value for each variable of the constraints. It meets the linear ones exactly, and integrality. */
  readonly point: Point;
  /** A point that misses no non-linear constraint by more than this is worth reporting. May be zero. */
  readonly delta: Rational;
  readonly meter: Meter;
  readonly random: Random;
  /** Whether the steps have an observer, for whom evidence is worth keeping. */
  readonly isObserved?: boolean;
}

/**
 * Work that can be paused. It charges the meter as it goes, and yields (`undefined`, or something that it found) about
 * every 2,000 units, so that the search can share its time between methods. It may be dropped at any yield.
 */
export type Task<Found, Result = void> = Generator<Found | undefined, Result, void>;
