/** The checker's logic and rules, for programs that write certificates. */
export { AXIOMS } from './logic/axioms.js';
export { Fraction } from './logic/fraction.js';
export { FUNCTIONS } from './logic/functions.js';
export { replace } from './logic/replace.js';
export { boundOf, constantIn, summandsOf, termsBelow, valueOf } from './logic/term.js';
export type { Bound, Sort, Summand, Term } from './logic/term.js';
export { factorsOf, Terms, type Relation } from './logic/terms.js';
export { LIMITS, Refusal, type Budget } from './refusal.js';
export { axiomAt } from './rules/axiom.js';
export { RULES } from './rules/index.js';
export { bodyAt } from './rules/quantifiers.js';
export { Goal, type Hint } from './rules/rule.js';
export { domainOf, isReserved, termsOf } from './text/notation.js';
export { run, type Call } from './recursion.js';
export type { Partiality } from './script/readings.js';
export { checksIn, readScript, type Query } from './script/script.js';
export { VERSION } from './certificate/check.js';
export { denialOf } from './certificate/claim.js';
