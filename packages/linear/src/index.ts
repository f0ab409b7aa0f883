export { gcd, smallGcd } from './rational/gcd.js';
export { Rational, type Sign } from './rational/rational.js';
export { simplestBetween } from './rational/simplest.js';
export { mirror, negate, type Relation, signSatisfies } from './relation.js';
