/**
 * The clauses ℒ over the trail α, with what makes them fast: watches, the simplex, the decision order and learning.
 * The rules of the calculus are in `../calculus.ts`; this is the machinery that they drive.
 */
import { Random, type Graph, type Meter } from '@ksmt/terms';
import type { Circuit } from '../form/circuit.js';
import { definitionOf } from '../form/clauses.js';
import { FALSE, positive, TRUE, variableOf, type Literal } from '../form/literal.js';
import { Analysis } from './analysis.js';
import { Arithmetic } from './arithmetic.js';
import { Clause, DEFINITION, INPUT, type Justification } from './clause.js';
import { grown } from './grow.js';
import { LearntClauses } from './learnt.js';
import { Order } from './order.js';
import { Trail } from './trail.js';
import { Watches } from './watches.js';

/** The work of one visit to a watch or a literal. */
const VISIT = 0.02;
/** The conflicts after a linearisation at which the decision order first starts afresh. */
const FIRST_RESET = 200;
const [DORMANT, AWAKE] = [false, true];

export class Engine {
  readonly trail = new Trail();
  readonly order = new Order();
  readonly arithmetic: Arithmetic;
  readonly analysis: Analysis;
  /** Literals in the clauses that are never deleted: the measure of memory. */
  storedLiterals = 0;
  propagations = 0;
  private readonly circuit: Circuit;
  private readonly meter: Meter;
  private readonly onClause: ((clause: Clause) => void) | undefined;
  private readonly watches = new Watches(this.trail);
  private readonly learnt = new LearntClauses();
  /** By variable: whether it occurs in a clause. */
  private active = new Int8Array(0);
  /** Clauses that are not watched yet. */
  private pending: Clause[] = [];
  private pendingHead = 0;
  /** A clause that is false at level 0. */
  private contradiction: Clause | undefined;
  private readonly random = new Random(0);
  /** The number of conflicts at which the decision order next starts afresh. */
  private nextReset = Infinity;

  /** If `onClause` is given, it sees each clause as it is added, with its whole justification. */
  constructor(circuit: Circuit, graph: Graph, meter: Meter, onClause?: (clause: Clause) => void) {
    this.circuit = circuit;
    this.meter = meter;
    this.onClause = onClause;
    this.arithmetic = new Arithmetic(this.trail, graph, meter, onClause);
    this.analysis = new Analysis(this.trail, this.order, onClause !== undefined);
    this.add([TRUE], INPUT);
  }

  /** Adds a clause, under any assignment; it takes effect with the next propagation. */
  add(literals: readonly Literal[], justification: Justification): Clause {
    if (justification.kind === 'linearisation') this.#postponeReset();
    const distinct = new Set(literals);
    distinct.delete(FALSE);
    const clause = new Clause([...distinct], justification);
    this.activate(clause.literals);
    this.#enqueue(clause);
    return clause;
  }

  /**
   * Adds, at level 0, a clause that propagation alone will make true once its other literals have values. So if its last
   * atom is new, that is not decided until a conflict shows that it matters, and meanwhile constrains nothing.
   */
  addRule(literals: readonly Literal[], justification: Justification): Clause {
    const consequence = literals[literals.length - 1];
    this.activate(literals.slice(0, -1));
    if (this.circuit.meaningOf(consequence).kind !== 'bound') this.activate([consequence]);
    else if (!this.active[variableOf(consequence)]) this.#introduce(consequence, DORMANT);
    const clause = new Clause(
      [...new Set(literals)].filter((literal) => literal !== FALSE),
      justification,
    );
    this.#enqueue(clause);
    return clause;
  }

  /** Brings the literals' variables into the search, with the clauses that define them. */
  activate(literals: readonly Literal[]): void {
    this.#reserve(this.circuit.size);
    const waiting = literals.toReversed();
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      if (this.active[variableOf(next)]) this.order.wake(variableOf(next));
      else for (const input of this.#introduce(next, AWAKE)) waiting.push(input);
    }
  }

  /** Sets what the clauses force. Returns a clause that is false, if it meets one. */
  propagateClauses(): Clause | undefined {
    const [visits, assigned] = [this.watches.visits, this.trail.literals.length];
    const conflict = this.contradiction ?? this.#watchPending() ?? this.watches.propagate();
    this.propagations += Math.max(0, this.trail.literals.length - assigned);
    this.meter.spend(0.2 + VISIT * (this.watches.visits - visits));
    return this.#noted(conflict);
  }

  /** Sets what the clauses and the linear atoms force. Returns a clause that is false, if it meets one. */
  propagate(): Clause | undefined {
    for (;;) {
      const conflict = this.propagateClauses();
      if (conflict) return conflict;
      const assigned = this.trail.literals.length;
      const resolvent = this.arithmetic.propagate();
      if (resolvent || this.trail.literals.length === assigned) return this.#noted(resolvent);
    }
  }

  /** The most active unassigned variable, with the value to try. */
  nextDecision(): Literal | undefined {
    let literal = this.order.take();
    while (literal !== undefined && this.trail.values[literal] !== 0) literal = this.order.take();
    return literal === undefined ? undefined : this.arithmetic.agreeing(literal);
  }

  /** The level at which a false clause became false. */
  levelOf({ literals }: Clause): number {
    return literals.reduce((level, literal) => Math.max(level, this.trail.levelOf(literal)), 0);
  }

  /** The first-UIP resolvent of a clause that is false above level 0. */
  analyse(conflict: Clause): Clause {
    this.backtrack(this.levelOf(conflict));
    const { visits } = this.analysis;
    const resolvent = this.analysis.resolve(conflict);
    this.meter.spend(2 + 3 * VISIT * (this.analysis.visits - visits));
    this.onClause?.(resolvent);
    return resolvent;
  }

  /** Stores a resolvent that is unit under the trail, and sets its first literal. */
  learn(resolvent: Clause): void {
    if (resolvent.literals.length > 1) this.watches.attach(resolvent);
    this.trail.set(resolvent.literals[0], resolvent);
    this.learnt.add(resolvent);
    this.learnt.reduce(this.trail, this.watches);
  }

  /** The clause of negated decisions that a false clause, or a false assumption, resolves to. */
  explain(cause: Clause | Literal): Clause {
    const clause = cause instanceof Clause ? this.analysis.resolveToDecisions(cause) : this.analysis.refute(cause);
    this.onClause?.(clause);
    return clause;
  }

  backtrack(level: number): void {
    const { trail } = this;
    const kept = trail.sizeAt(level);
    this.meter.spend(0.1 * (trail.literals.length - kept));
    for (let i = trail.literals.length - 1; i >= kept; i--) this.order.offer(trail.literals[i]);
    trail.truncate(level);
    this.watches.rewind();
    this.arithmetic.rewind();
  }

  /**
   * Goes back to a level. Linearisations leave a search that is quick under most orders and very slow under a few, so
   * one that is slow to reach its next point gets a new order. Without them, that would only interrupt long proofs.
   */
  restart(level: number): void {
    this.backtrack(level);
    if (this.analysis.conflicts < this.nextReset) return;
    this.order.reset((variable) =>
      this.circuit.meaningOf(positive(variable)).kind === 'bound' ? 0 : this.random.next(),
    );
    this.#postponeReset();
  }

  /** Gives the literals of the variable's definition. */
  #introduce(either: Literal, isAwake: boolean): Literal[] {
    const variable = variableOf(either);
    const literal = positive(variable);
    const meaning = this.circuit.meaningOf(literal);
    this.active[variable] = 1;
    this.meter.spend(2);
    if (isAwake) this.order.wake(variable);
    if (meaning.kind === 'bound') this.pending.push(...this.arithmetic.register(literal, meaning));
    const definitions = definitionOf(this.circuit, literal);
    for (const definition of definitions) this.#enqueue(new Clause(definition, DEFINITION));
    return definitions.flat();
  }

  #postponeReset(): void {
    this.nextReset = 1.1 * this.analysis.conflicts + FIRST_RESET;
  }

  #noted(conflict: Clause | undefined): Clause | undefined {
    if (conflict && this.levelOf(conflict) === 0) this.contradiction = conflict;
    return conflict;
  }

  #enqueue(clause: Clause): void {
    this.onClause?.(clause);
    this.pending.push(clause);
  }

  #watchPending(): Clause | undefined {
    while (this.pendingHead < this.pending.length) {
      const clause = this.pending[this.pendingHead++];
      this.storedLiterals += clause.literals.length;
      this.meter.spend(0.2 * clause.literals.length);
      if (!this.#watch(clause)) return clause;
    }
    if (this.pendingHead > 0) [this.pending, this.pendingHead] = [[], 0];
    return undefined;
  }

  /**
   * Watches the two literals that will be false last. A unit clause sets its literal at the current level, even if it was
   * unit earlier: after a backjump that only delays a propagation, and loses no conflict. False if the clause is.
   */
  #watch(clause: Clause): boolean {
    const { trail } = this;
    const { literals } = clause;
    const rank = (literal: Literal): number => (trail.isFalse(literal) ? trail.levelOf(literal) : trail.level + 1);
    literals.sort((a, b) => rank(b) - rank(a));
    const isUnit = literals.length < 2 || (trail.isFalse(literals[1]) && trail.levelOf(literals[1]) === 0);
    if (isUnit) this.backtrack(0);
    else this.watches.attach(clause);
    if (literals.length === 0 || trail.isFalse(literals[0])) return false;
    if (!trail.isTrue(literals[0]) && (isUnit || trail.isFalse(literals[1]))) trail.set(literals[0], clause);
    return true;
  }

  #reserve(variables: number): void {
    this.active = grown(this.active, variables);
    for (const part of [this.trail, this.order, this.watches, this.analysis]) part.reserve(variables);
  }
}
