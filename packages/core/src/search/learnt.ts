/**
 * Keeps the number of learnt resolvents in check. Those that span few decision levels stay (Audemard and Simon's glue
 * clauses); of the rest, the half that was used least recently goes. The limit grows, so that termination survives.
 * Linearisations are never deleted.
 */
import { variableOf } from '../form/literal.js';
import type { Clause } from './clause.js';
import type { Trail } from './trail.js';
import type { Watches } from './watches.js';

const KEPT_GLUE = 2;

export class LearntClauses {
  private clauses: Clause[] = [];
  private limit = 2000;

  get size(): number {
    return this.clauses.length;
  }

  add(clause: Clause): void {
    if (clause.glue > KEPT_GLUE) this.clauses.push(clause);
  }

  reduce(trail: Trail, watches: Watches): void {
    if (this.clauses.length < this.limit) return;
    this.limit += 100;
    this.clauses.sort((a, b) => a.used - b.used);
    for (const clause of this.clauses.slice(0, this.clauses.length >> 1)) {
      clause.deleted = trail.reasons[variableOf(clause.literals[0])] !== clause;
    }
    this.clauses = this.clauses.filter((clause) => !clause.deleted);
    watches.sweep();
  }
}
