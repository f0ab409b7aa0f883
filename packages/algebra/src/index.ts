// Polynomials, and what takes linear time.
export { add, derivative, indeterminate, normalise, primitive, scale, subtract } from './polynomials/polynomial.js';
export { coefficientsIn, countTerms, degreesOf, isConstant, keyOf } from './polynomials/polynomial.js';
export { evaluate, leadingInteger, totalDegree, type Polynomial, type Proper } from './polynomials/polynomial.js';
export { MAX_VARIABLES } from './polynomials/polynomial.js';
export { monomialsOf, type Monomial } from './polynomials/monomials.js';

// What can take long, and is charged to a ring.
export { Ring } from './polynomials/ring.js';
export { reduce, type Division } from './polynomials/division.js';
export { complete, eliminant, hasFewZeros } from './polynomials/ideal.js';
export { factorise, type Power } from './polynomials/factors.js';
export { gcd } from './polynomials/gcd.js';

// Real solutions.
export { realRoots, type RootInterval } from './roots/isolation.js';
export { cover, type SignCondition, type Verdict } from './covering/covering.js';

// Identities that show that there are none.
export { premisesOf, refuteBySquares, type Case, type Refutation } from './squares/refute.js';
export type { Premise, Product } from './squares/identity.js';

// Sets of signs.
export { ANY_SIGN, NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE, ZERO, type Signs } from './signs.js';
export { addSigns, mirrorSigns, multiplySigns, powerSigns } from './signs.js';
export { relationOfSigns, signsOfNumber, signsOfRelation } from './signs.js';
