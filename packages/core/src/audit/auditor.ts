import type { Meter } from '@ksmt/terms';
import type { Workshop } from './form/domains.js';
import type { Translator } from './form/translator.js';
import type { Elimination } from './form/variables.js';
import type { Clause } from './search/clause.js';
import type { Trail } from './search/trail.js';

export class AuditError extends Error {
  override readonly name = 'AuditError';
}

export class Auditor {
  constructor(_workshop: Workshop, _meter: Meter, _trail: () => Trail) {
    throw new AuditError('the audit is not available');
  }
  check(_clause: Clause): void {}
  checkElimination(_elimination: Elimination): void {}
  checkTranslation(_translator: Translator): void {}
}
