/** Where the solver calls the audit. The audit itself is the entry `@ksmt/core/audit`, so a bundle without it is smaller. */
import type { Graph, Meter } from '@ksmt/terms';
import type { Workshop } from '../form/domains.js';
import type { Translator } from '../form/translator.js';
import type { Elimination } from '../form/variables.js';
import type { Clause } from '../search/clause.js';
import type { Trail } from '../search/trail.js';
import type { Audit } from '../options.js';

/** The solver has a fault: a step that it took does not follow. The message is the report. */
export class AuditError extends Error {
  override readonly name = 'AuditError';
}

/** What an auditor reads. */
export interface Audited extends Workshop {
  readonly meter: Meter;
  readonly translator: Translator;
  readonly engine: { readonly trail: Trail };
  poll(): void;
}

/** Each check throws an `AuditError` if it fails. */
export interface AuditHooks {
  /** A graph that checks its own rewrites. */
  readonly graph: Graph;
  check(clause: Clause): void;
  checkElimination(elimination: Elimination): void;
  checkTranslation(): void;
}

/** What is behind the opaque type that users see. */
export interface AuditStarter extends Audit {
  start(audited: Audited): AuditHooks;
}
