/**
 * Conflict analysis. A false clause is resolved with the reasons of its literals until one literal of the last level is
 * left (the first unique implication point), and then literals that the others imply are dropped (Sörensson and Biere).
 */
import { opposite, variableOf, type Literal } from '../form/literal.js';
import { Clause } from './clause.js';
import { grown } from './grow.js';
import type { Order } from './order.js';
import type { Trail } from './trail.js';

const MAX_DEPTH = 64;
const [UNSEEN, IN_CLAUSE, IMPLIED, ESSENTIAL] = [0, 1, 2, 3];

export class Analysis {
  conflicts = 0;
  /** Literals looked at so far: the measure of work. */
  visits = 0;
  private readonly trail: Trail;
  private readonly order: Order;
  private readonly records: boolean;
  private marks = new Int8Array(0);
  private readonly marked: number[] = [];
  private antecedents: Clause[] = [];

  constructor(trail: Trail, order: Order, records: boolean) {
    this.trail = trail;
    this.order = order;
    this.records = records;
  }

  reserve(variables: number): void {
    this.marks = grown(this.marks, variables);
  }

  /**
   * The conflict's highest level must be the trail's, and above 0. The resolvent's first literal is the only one of that
   * level, and its second is of the next highest.
   */
  resolve(conflict: Clause): Clause {
    const { trail } = this;
    const earlier: Literal[] = [];
    let place = trail.literals.length;
    let open = this.#expand(conflict, earlier);
    let pivot: Literal;
    for (;;) {
      do pivot = trail.literals[--place];
      while (this.marks[variableOf(pivot)] === UNSEEN);
      const reason = trail.reasons[variableOf(pivot)];
      if (--open === 0 || !reason) break;
      open += this.#expand(reason, earlier);
    }
    const rest = earlier.filter((literal) => !this.#isImplied(literal, 0));
    rest.sort((a, b) => trail.levelOf(b) - trail.levelOf(a));
    const resolvent = this.#finish([opposite(pivot), ...rest]);
    resolvent.glue = rest.filter((l, i) => i === 0 || trail.levelOf(l) !== trail.levelOf(rest[i - 1])).length + 1;
    resolvent.used = ++this.conflicts;
    this.order.decay();
    return resolvent;
  }

  /** The clause of negated decisions that a false clause resolves to. It is empty for a conflict of level 0. */
  resolveToDecisions(conflict: Clause): Clause {
    return this.#traceBack(conflict.literals, [], conflict);
  }

  /** The clause "not this assumption, or not one of the decisions that make it false". */
  refute(assumption: Literal): Clause {
    const reason = this.trail.reasons[variableOf(assumption)];
    return this.#traceBack([assumption], [opposite(assumption)], reason);
  }

  #traceBack(falsified: readonly Literal[], literals: Literal[], first: Clause | undefined): Clause {
    const { trail } = this;
    if (first) this.#record(first);
    for (const literal of falsified) this.#mark(literal, IN_CLAUSE);
    for (let place = trail.literals.length - 1; place >= trail.sizeAt(0); place--) {
      const literal = trail.literals[place];
      if (this.marks[variableOf(literal)] === UNSEEN) continue;
      const reason = trail.reasons[variableOf(literal)];
      if (!reason) literals.push(opposite(literal));
      else for (const cause of this.#record(reason).literals) this.#mark(cause, IN_CLAUSE);
    }
    return this.#finish(literals);
  }

  /** Marks the clause's new literals. Those of earlier levels are collected, and the others counted. */
  #expand(clause: Clause, earlier: Literal[]): number {
    const { trail } = this;
    let count = 0;
    clause.used = this.conflicts;
    for (const literal of this.#record(clause).literals) {
      const level = trail.levelOf(literal);
      if (level === 0 || this.marks[variableOf(literal)] !== UNSEEN) continue;
      this.#mark(literal, IN_CLAUSE);
      this.order.bump(variableOf(literal));
      if (level === trail.level) count++;
      else earlier.push(literal);
    }
    return count;
  }

  #isImplied(literal: Literal, depth: number): boolean {
    const variable = variableOf(literal);
    const mark = this.marks[variable];
    if (this.trail.levels[variable] === 0 || mark === IMPLIED || (mark === IN_CLAUSE && depth > 0)) return true;
    const reason = this.trail.reasons[variable];
    if (!reason || mark === ESSENTIAL || depth > MAX_DEPTH) return false;
    let implied = true;
    for (let i = 0; implied && i < reason.literals.length; i++) {
      const cause = reason.literals[i];
      implied = variableOf(cause) === variable || this.#isImplied(cause, depth + 1);
    }
    if (implied) this.#record(reason);
    if (depth > 0) this.#mark(literal, implied ? IMPLIED : ESSENTIAL);
    return implied;
  }

  #mark(literal: Literal, mark: number): void {
    this.marks[variableOf(literal)] = mark;
    this.marked.push(variableOf(literal));
  }

  #record(antecedent: Clause): Clause {
    this.visits += antecedent.literals.length;
    if (this.records) this.antecedents.push(antecedent);
    return antecedent;
  }

  #finish(literals: Literal[]): Clause {
    for (const variable of this.marked) this.marks[variable] = UNSEEN;
    this.marked.length = 0;
    const antecedents = this.records ? this.antecedents : undefined;
    this.antecedents = [];
    return new Clause(literals, { kind: 'resolvent', antecedents });
  }
}
