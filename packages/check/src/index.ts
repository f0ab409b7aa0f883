export { checkCertificate, type Verdict } from './certificate/check.js';
export type { Claim } from './certificate/claim.js';
export type { Holes } from './certificate/proof.js';
export { LIMITS } from './refusal.js';
