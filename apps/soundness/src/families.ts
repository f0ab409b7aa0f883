/** The families of checks. Add one here. */
import { checkCertified, checkForged, checkModel } from './checks/certificates.js';
import { checkEnclosure, checkNearMiss, checkTrajectory } from './checks/flows.js';
import { checkBilinear, checkClauses, checkContradiction, checkHidden } from './checks/known.js';
import { checkModular, checkPlanted, checkTight } from './checks/known.js';
import { checkLemmas } from './checks/lemmas.js';
import { checkOperator } from './checks/operators.js';
import { checkOptimum } from './checks/optima.js';
import { checkPeer } from './checks/peers.js';
import { checkCore, checkIncremental, checkVariant } from './checks/relations.js';
import { checkSpellings } from './checks/spellings.js';
import type { Trial } from './checks/trial.js';
import { checkCounterexample, checkWitness } from './checks/universals.js';
import { DIALECTS } from './generate/dialects.js';

export interface Family {
  readonly name: string;
  /** Its share of a mixed run. A family without one runs only when it is named. */
  readonly share: number;
  /** Throws if it finds a fault. */
  readonly check: (trial: Trial) => void;
}

export const FAMILIES: readonly Family[] = [
  { name: 'planted', share: 6, check: (trial) => checkPlanted(DIALECTS.everything, trial) },
  { name: 'extreme', share: 3, check: (trial) => checkPlanted(DIALECTS.extreme, trial) },
  { name: 'polynomial', share: 5, check: (trial) => checkPlanted(DIALECTS.polynomial, trial) },
  { name: 'piecewise', share: 5, check: (trial) => checkPlanted(DIALECTS.piecewise, trial) },
  { name: 'three-bounded', share: 2, check: (trial) => checkPlanted(DIALECTS.threeBounded, trial) },
  { name: 'unspecified', share: 3, check: (trial) => checkPlanted(DIALECTS.unspecified, trial) },
  { name: 'uninterpreted', share: 3, check: (trial) => checkPlanted(DIALECTS.uninterpreted, trial) },
  { name: 'derived', share: 1, check: (trial) => checkPlanted(DIALECTS.derived, trial) },
  { name: 'operators', share: 1, check: checkOperator },
  { name: 'spellings', share: 2, check: checkSpellings },
  { name: 'forall', share: 1, check: checkWitness },
  { name: 'counterexample', share: 1, check: checkCounterexample },
  { name: 'optimum', share: 2, check: checkOptimum },
  { name: 'enclosures', share: 2, check: checkEnclosure },
  { name: 'trajectories', share: 1, check: checkTrajectory },
  { name: 'near-misses', share: 1, check: checkNearMiss },
  { name: 'hidden', share: 1, check: checkHidden },
  { name: 'clauses', share: 1, check: checkClauses },
  { name: 'bilinear', share: 1, check: checkBilinear },
  { name: 'modular', share: 2, check: checkModular },
  { name: 'tight', share: 1, check: checkTight },
  { name: 'contradictions', share: 4, check: checkContradiction },
  { name: 'variants', share: 2, check: checkVariant },
  { name: 'incremental', share: 2, check: checkIncremental },
  { name: 'cores', share: 2, check: checkCore },
  { name: 'lemmas', share: 8, check: checkLemmas },
  { name: 'certified', share: 2, check: checkCertified },
  { name: 'forged', share: 1, check: checkForged },
  { name: 'models', share: 1, check: checkModel },
  { name: 'z3', share: 0, check: (trial) => checkPeer('z3', trial) },
  { name: 'cvc5', share: 0, check: (trial) => checkPeer('cvc5', trial) },
];
