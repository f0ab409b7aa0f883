/**
 * Unit propagation with two watched literals (Chaff): a clause can only become unit or false when one of the two is
 * falsified, so no other assignment has to visit it. Each watch has a blocker, another literal of the clause, whose
 * truth saves the visit. A clause of two literals is all in its watch, and is never visited.
 *
 * All lists lie in one array of integers. As objects they cost several misses of the cache for each literal.
 */
import { opposite, type Literal } from '../form/literal.js';
import type { Clause } from './clause.js';
import { grown } from './grow.js';
import type { Trail } from './trail.js';

/** A list has three numbers, which are places in the pool: where it starts, where it ends, and how far it may grow. */
const [START, END, ROOM, LIST] = [0, 1, 2, 3];

export class Watches {
  /** Watches looked at so far: the measure of work. */
  visits = 0;
  private readonly trail: Trail;
  private clauses: Clause[] = [];
  /** By literal. */
  private lists = new Int32Array(0);
  /** A watch is two numbers: the clause's place, or its complement if the clause has two literals; and the blocker. */
  private pool = new Int32Array(0);
  private used = 0;
  /** The trail is propagated up to here. */
  private head = 0;

  constructor(trail: Trail) {
    this.trail = trail;
  }

  reserve(variables: number): void {
    this.lists = grown(this.lists, 2 * LIST * variables);
  }

  attach(clause: Clause): void {
    const [first, second] = clause.literals;
    const place = this.clauses.push(clause) - 1;
    const tag = clause.literals.length === 2 ? ~place : place;
    this.#watch(first, tag, second);
    this.#watch(second, tag, first);
  }

  /** To be called after the trail was truncated. */
  rewind(): void {
    this.head = Math.min(this.head, this.trail.literals.length);
  }

  /** Sets every literal that a clause forces. Returns a false clause, if it meets one. */
  propagate(): Clause | undefined {
    const { literals } = this.trail;
    while (this.head < literals.length) {
      const conflict = this.#visit(opposite(literals[this.head++]));
      if (conflict) return conflict;
    }
    return undefined;
  }

  /** Drops the watches of deleted clauses, and the room that lists have moved out of. */
  sweep(): void {
    const { clauses, lists, pool } = this;
    this.clauses = [];
    const places = clauses.map((clause) => (clause.deleted ? -1 : this.clauses.push(clause) - 1));
    [this.lists, this.pool, this.used] = [new Int32Array(lists.length), new Int32Array(this.used), 0];
    for (let list = 0; list < lists.length; list += LIST) {
      this.lists[list + START] = this.used;
      for (let i = lists[list + START]; i < lists[list + END]; i += 2) {
        const place = places[pool[i] < 0 ? ~pool[i] : pool[i]];
        if (place < 0) continue;
        this.pool[this.used++] = pool[i] < 0 ? ~place : place;
        this.pool[this.used++] = pool[i + 1];
      }
      this.lists[list + END] = this.lists[list + ROOM] = this.used;
    }
  }

  #visit(falsified: Literal): Clause | undefined {
    const { clauses, lists } = this;
    const { values } = this.trail;
    const end = lists[LIST * falsified + END];
    let conflict: Clause | undefined;
    let kept = lists[LIST * falsified + START];
    if (end > 0) this.visits += (end - kept) / 2 + 1;
    for (let i = kept; i < end; i += 2) {
      const tag = this.pool[i];
      let blocker = this.pool[i + 1] as Literal;
      if (conflict === undefined && values[blocker] <= 0) {
        const clause = clauses[tag < 0 ? ~tag : tag];
        if (tag >= 0) {
          const { literals } = clause;
          if (literals[0] === falsified) literals[0] = literals[1];
          literals[1] = falsified;
          blocker = literals[0];
          if (values[blocker] <= 0 && this.#moveWatch(literals, tag)) continue;
        }
        if (values[blocker] < 0) conflict = clause;
        else if (values[blocker] === 0) this.trail.set(blocker, clause);
      }
      this.pool[kept++] = tag;
      this.pool[kept++] = blocker;
    }
    lists[LIST * falsified + END] = kept;
    return conflict;
  }

  /** Replaces the second watch by a literal that is not false, if there is one. */
  #moveWatch(literals: Literal[], tag: number): boolean {
    const { values } = this.trail;
    for (let i = 2; i < literals.length; i++) {
      const literal = literals[i];
      if (values[literal] < 0) continue;
      literals[i] = literals[1];
      literals[1] = literal;
      this.#watch(literal, tag, literals[0]);
      return true;
    }
    return false;
  }

  #watch(literal: Literal, tag: number, blocker: Literal): void {
    const { lists } = this;
    const list = LIST * literal;
    if (lists[list + END] === lists[list + ROOM]) this.#move(list);
    this.pool[lists[list + END]++] = tag;
    this.pool[lists[list + END]++] = blocker;
  }

  /** To the end of the pool, with twice the room. */
  #move(list: number): void {
    const { lists, used } = this;
    const length = lists[list + END] - lists[list + START];
    this.used += Math.max(2 * length, 4);
    this.pool = grown(this.pool, this.used);
    this.pool.copyWithin(used, lists[list + START], lists[list + END]);
    lists[list + START] = used;
    lists[list + END] = used + length;
    lists[list + ROOM] = this.used;
  }
}
