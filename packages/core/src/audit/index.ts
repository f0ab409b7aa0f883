import type { Audit } from '../options.js';
import { Auditor } from './auditor.js';
import type { AuditStarter } from './hooks.js';

const starter: AuditStarter = { kind: 'audit', start: (audited) => new Auditor(audited) };

/** With `new Solver({ audit })`, a check derives each learnt clause again, and throws an `AuditError` if one does not follow. */
export const audit: Audit = starter;
