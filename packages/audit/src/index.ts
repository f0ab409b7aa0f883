export { LemmaChecker, type Verdict } from './lemma-checker.js';
export { findResolventFault, type WeightedConstraint } from './resolvent.js';
export { CheckedGraph } from './checked-graph.js';
