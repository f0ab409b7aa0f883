/**
 * The δ-ksmt calculus (sections 3 and 5 of the paper) as a state machine. A state is (α, ℒ, 𝒩): the engine's trail is α,
 * its clauses are ℒ, and 𝒩 holds the non-linear atoms of the circuit, each guarded by its literal. Boolean variables are
 * assigned like real ones. Every answer comes from the rules below; the strategy and the stepping API only choose among
 * them, and answer for the preconditions.
 */
import { Rational } from '@ksmt/linear';
import type { Boxes, Lemma, VariableNode } from '@ksmt/terms';
import type { Candidate } from './candidate.js';
import type { Workshop } from './form/domains.js';
import { isPositive, opposite, positive, variableOf, type Literal } from './form/literal.js';
import type { DeltaSat, Sat } from './result.js';
import type { Clause } from './search/clause.js';
import type { Engine } from './search/engine.js';
import { clauseStep, literalText, type Step } from './step.js';

/** How many levels of α the trace of (B) shows. */
const SHOWN_LEVELS = 3;

export interface RuleCounts {
  assignments: number;
  resolutions: number;
  backjumps: number;
  linearisations: number;
}

export class Calculus {
  readonly counts: RuleCounts = { assignments: 0, resolutions: 0, backjumps: 0, linearisations: 0 };
  onStep: ((step: Step) => void) | undefined;
  private readonly engine: Engine;
  private readonly workshop: Workshop;

  constructor(engine: Engine, workshop: Workshop) {
    this.engine = engine;
    this.workshop = workshop;
  }

  /** (A) for a Boolean variable. Precondition: it is unassigned, and ℒ is not false under α. */
  decide(literal: Literal): void {
    this.engine.trail.openLevel();
    this.engine.trail.set(literal, undefined);
    this.counts.assignments++;
    this.onStep?.(this.#stepOf(literal));
  }

  /** (A) for real variables, on one level. Precondition: they are unassigned, and ℒ is not false under the extended α. */
  assign(values: Iterable<readonly [VariableNode, Rational]>): void {
    this.engine.trail.openLevel();
    for (const [variable, value] of values) {
      this.engine.trail.setReal(variable, value);
      this.counts.assignments++;
      this.onStep?.(this.#stepOf(variable));
    }
  }

  /**
   * (R) by conflict analysis. Precondition: α cannot be extended, as shown by a clause that is false, above level 0, once
   * the forced values are set. The resolvent is implied by ℒ, and false under α.
   */
  resolve(conflict: Clause): Clause {
    return this.#resolved(this.engine.analyse(conflict));
  }

  /** (R) with a given resolvent. Precondition: it is implied by ℒ, and false under α. */
  addResolvent(literals: readonly Literal[]): Clause {
    return this.#resolved(this.engine.add(literals, { kind: 'chosen' }));
  }

  /** (B). Precondition: ℒ is false under α, and not under its prefix of `level` levels. */
  backjump(level: number): void {
    this.engine.backtrack(level);
    this.counts.backjumps++;
    this.onStep?.({ rule: 'B', text: `to ${this.#decisions()}` });
  }

  /**
   * (L). Precondition: ℒ is not false under α, but a constraint of 𝒩 is. The clause "a premise is false, or the conclusion
   * holds" is implied by the constraints, and cuts α off.
   */
  linearise(lemma: Lemma): Clause {
    const { atoms } = this.workshop;
    const premises = lemma.premises.map((premise) => atoms.literalOf(premise));
    const conclusion = lemma.conclusion.map((constraint) => atoms.abstraction(constraint));
    const clause = this.engine.add([...conclusion, ...premises.map(opposite)], { kind: 'linearisation', lemma });
    return this.#linearised(clause, premises, lemma.evidence.method === 'region' ? lemma.evidence.boxes : undefined);
  }

  /** (L) ahead of the points that it cuts off, at level 0. Precondition: the lemma has no premises. */
  anticipate(lemma: Lemma): Clause {
    const literals = lemma.conclusion.map((constraint) => this.workshop.atoms.abstraction(constraint));
    return this.#linearised(this.engine.addRule(literals, { kind: 'linearisation', lemma }), []);
  }

  /** (L) with a given clause. Precondition: as above, and the guard's constraint implies the clause. */
  addLinearisation(guard: Literal, literals: readonly Literal[]): Clause {
    return this.#linearised(this.engine.add([...literals, opposite(guard)], { kind: 'chosen' }), [guard]);
  }

  /**
   * (F-unsat). Precondition: the clause, or the assumption, is false, and every decision that led there is an assumption.
   * Gives those assumptions: with none, ℒ is false under the empty assignment.
   */
  finalUnsat(cause: Clause | Literal): Literal[] {
    if (typeof cause === 'object' && cause.literals.length === 0) return [];
    return this.#resolved(this.engine.explain(cause)).literals.map(opposite);
  }

  /** (F-sat). Applies if the user's assertions hold at the candidate, or at a solution that is proved to lie next to it. */
  finalSat(candidate: Candidate): Sat | undefined {
    const model = candidate.solution();
    return model && { status: 'sat', model };
  }

  /** (F-δ-sat). Applies if the δ-weakening of the user's assertions holds at the candidate. */
  finalDeltaSat(candidate: Candidate, delta: Rational): DeltaSat | undefined {
    if (delta.compare(Rational.ZERO) <= 0 || !candidate.satisfies(delta)) return undefined;
    return { status: 'delta-sat', model: candidate.model(delta), delta, misses: candidate.misses(delta) };
  }

  /** The end of α, without the values that clauses forced. */
  #decisions(): string {
    const { trail } = this.engine;
    const first = Math.max(0, trail.level - SHOWN_LEVELS);
    const texts = Array.from({ length: trail.level - first }, (_, i) => trail.decisionsAt(first + i + 1))
      .flat()
      .map((decision) => this.#stepOf(decision).text);
    return `${first > 0 ? '…, ' : ''}${texts.join(', ') || 'nil'}`;
  }

  #stepOf(decision: Literal | VariableNode): Step {
    if (typeof decision === 'object') {
      const value = this.engine.trail.point.get(decision) ?? Rational.ZERO;
      return { rule: 'A', text: `${decision.name} ↦ ${value.toString()}`, variable: decision.name, value };
    }
    const variable = literalText(this.workshop, positive(variableOf(decision)));
    const value = isPositive(decision);
    return {
      rule: 'A',
      text: `${/^[^[(].* /.test(variable) ? `(${variable})` : variable} ↦ ${value}`,
      variable,
      value,
    };
  }

  #resolved(resolvent: Clause): Clause {
    this.counts.resolutions++;
    this.onStep?.(clauseStep(this.workshop, 'R', resolvent.literals));
    return resolvent;
  }

  #linearised(clause: Clause, premises: readonly Literal[], boxes?: Boxes): Clause {
    this.counts.linearisations++;
    const { trail } = this.engine;
    // A premise that holds before any decision only lengthens the line.
    const isShown = (literal: Literal): boolean => !premises.includes(opposite(literal)) || trail.levelOf(literal) > 0;
    this.onStep?.({
      ...clauseStep(this.workshop, 'L', clause.literals.filter(isShown), premises),
      ...(boxes && { boxes }),
    });
    return clause;
  }
}
