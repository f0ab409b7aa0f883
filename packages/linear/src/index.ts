// Numbers.
export { absolute, bitLength } from './rational/bits.js';
export { gcd, smallGcd } from './rational/gcd.js';
export { Rational, type Sign } from './rational/rational.js';
export { simplestBetween } from './rational/simplest.js';

// Constraints.
export { type Assignment, Atom } from './constraints/atom.js';
export { type Clause, evaluateClause, formatClause, parseClause } from './constraints/clause.js';
export { mirror, negate, type Relation, signSatisfies } from './relation.js';

// Conflict resolution: its steps, and the whole procedure.
export { decide, type Decision } from './resolution/decide.js';
export { FeasibleSet, type Interval } from './resolution/feasible-set.js';
export { resolvent } from './resolution/resolvent.js';
export { feasibleSet } from './resolution/restriction.js';
