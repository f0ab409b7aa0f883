/**
 * Unit propagation with two watched literals (Chaff): a clause can only become unit or false when one of the two is
 * falsified, so no other assignment has to visit it. Each watch has a blocker, another literal of the clause, whose
 * truth saves the visit.
 */
import { opposite, type Literal } from '../form/literal.js';
import type { Clause } from './clause.js';
import type { Trail } from './trail.js';

/** The arrays hold watches up to `size`. Shrinking them at each visit would free memory only to claim it again. */
interface WatchList {
  size: number;
  readonly clauses: Clause[];
  readonly blockers: Literal[];
}

export class Watches {
  /** Watches looked at so far: the measure of work. */
  visits = 0;
  private readonly trail: Trail;
  private readonly lists: (WatchList | undefined)[] = [];
  /** The trail is propagated up to here. */
  private head = 0;

  constructor(trail: Trail) {
    this.trail = trail;
  }

  reserve(variables: number): void {
    while (this.lists.length < 2 * variables) this.lists.push(undefined);
  }

  attach(clause: Clause): void {
    const [first, second] = clause.literals;
    this.watch(first, clause, second);
    this.watch(second, clause, first);
  }

  /** To be called after the trail was truncated. */
  rewind(): void {
    this.head = Math.min(this.head, this.trail.literals.length);
  }

  /** Sets every literal that a clause forces. Returns a false clause, if it meets one. */
  propagate(): Clause | undefined {
    const { literals } = this.trail;
    while (this.head < literals.length) {
      const falsified = opposite(literals[this.head++]);
      const list = this.lists[falsified];
      const conflict = list && this.visit(falsified, list);
      if (conflict) return conflict;
    }
    return undefined;
  }

  /** Drops the watches of deleted clauses. */
  sweep(): void {
    for (const list of this.lists) {
      if (!list) continue;
      const { clauses, blockers } = list;
      let kept = 0;
      for (let i = 0; i < list.size; i++) {
        if (clauses[i].deleted) continue;
        clauses[kept] = clauses[i];
        blockers[kept++] = blockers[i];
      }
      list.size = clauses.length = blockers.length = kept;
    }
  }

  private visit(falsified: Literal, list: WatchList): Clause | undefined {
    const { clauses, blockers, size } = list;
    const { values } = this.trail;
    let conflict: Clause | undefined;
    let kept = 0;
    this.visits += size + 1;
    for (let i = 0; i < size; i++) {
      const clause = clauses[i];
      let blocker = blockers[i];
      if (conflict === undefined && values[blocker] <= 0) {
        const { literals } = clause;
        if (literals[0] === falsified) literals[0] = literals[1];
        literals[1] = falsified;
        blocker = literals[0];
        if (values[blocker] <= 0 && this.moveWatch(clause)) continue;
        if (values[blocker] < 0) conflict = clause;
        else if (values[blocker] === 0) this.trail.set(blocker, clause);
      }
      clauses[kept] = clause;
      blockers[kept++] = blocker;
    }
    list.size = kept;
    return conflict;
  }

  /** Replaces the second watch by a literal that is not false, if there is one. */
  private moveWatch(clause: Clause): boolean {
    const { literals } = clause;
    const { values } = this.trail;
    for (let i = 2; i < literals.length; i++) {
      const literal = literals[i];
      if (values[literal] < 0) continue;
      literals[i] = literals[1];
      literals[1] = literal;
      this.watch(literal, clause, literals[0]);
      return true;
    }
    return false;
  }

  private watch(literal: Literal, clause: Clause, blocker: Literal): void {
    const list = (this.lists[literal] ??= { size: 0, clauses: [], blockers: [] });
    list.clauses[list.size] = clause;
    list.blockers[list.size++] = blocker;
  }
}
