/** Derives each clause again from its justification as it is added, and stops at the first that does not follow. */
import { CheckedGraph, findResolventFault, LemmaChecker } from '@ksmt/audit';
import { Rational } from '@ksmt/linear';
import { constantOf, formatNode, type Constraint, type Lemma } from '@ksmt/terms';
import { sideOf } from '../form/atoms.js';
import { isPositive, opposite, TRUE, type Literal } from '../form/literal.js';
import type { Elimination } from '../form/variables.js';
import type { Clause } from '../search/clause.js';
import { clauseStep, literalText } from '../step.js';
import { AuditError, type Audited, type AuditHooks } from './hooks.js';
import { ResolutionChecker } from './resolution.js';
import { findMistranslation } from './translation.js';

/** A lemma's proof may take this many times the work that found it, within these limits; beyond that it is sampled. */
const SLOWDOWN = 30;
const [LEAST_EFFORT, MOST_EFFORT] = [20_000, 3_000_000];

export class Auditor implements AuditHooks {
  readonly graph = new CheckedGraph((report) => {
    throw new AuditError(report);
  });
  private readonly audited: Audited;
  private readonly resolutions = new ResolutionChecker();
  private readonly lemmas: LemmaChecker;
  /** The search's work when the last lemma was checked. */
  private mark = 0;

  constructor(audited: Audited) {
    this.audited = audited;
    this.lemmas = new LemmaChecker(() => audited.poll());
  }

  check(clause: Clause): void {
    const fault = this.#faultOf(clause);
    if (fault) throw new AuditError(`${clauseStep(this.audited, 'R', clause.literals).text} does not follow: ${fault}`);
    this.resolutions.accept(clause);
  }

  checkElimination({ difference, variable, value }: Elimination): void {
    const [rest] = this.audited.graph.substitute([difference], new Map([[variable, value]]));
    const occurs = rest !== difference;
    if (occurs && constantOf(rest)?.isZero() && (value.integer || !variable.integer)) return;
    throw new AuditError(`${variable.name} = ${formatNode(value)} does not follow from ${formatNode(difference)} = 0`);
  }

  checkTranslation(): void {
    const { translator, circuit } = this.audited;
    const fault = findMistranslation(translator, circuit, () => this.audited.poll());
    if (fault) throw new AuditError(fault);
  }

  #faultOf({ literals, justification }: Clause): string | undefined {
    switch (justification.kind) {
      case 'input':
      case 'definition':
      case 'chosen':
        return undefined;
      case 'resolvent':
        return this.#resolventFault(literals, justification.antecedents ?? []);
      case 'linear':
        return this.#linearFault(literals, justification.multipliers);
      case 'linearisation':
        if (justification.lemma.evidence.method === 'flow') return undefined;
        return literals.includes(TRUE) ? undefined : this.#lemmaFault(this.#readBack(literals, justification.lemma));
    }
  }

  #resolventFault(literals: readonly Literal[], antecedents: readonly Clause[]): string | undefined {
    const unforced = this.resolutions.readFacts(this.audited.engine.trail);
    if (unforced !== undefined) return `no clause forces ${literalText(this.audited, unforced)}`;
    this.audited.meter.count('resolvents audited');
    return this.resolutions.follows(literals, antecedents) ? undefined : 'its antecedents do not imply it';
  }

  #linearFault(literals: readonly Literal[], multipliers?: ReadonlyMap<Literal, Rational>): string | undefined {
    this.audited.meter.count('resolvents audited');
    return findResolventFault(
      literals.flatMap((literal) => {
        const [bound, multiplier] = [this.#boundOf(opposite(literal)), multipliers?.get(literal)];
        return bound && multiplier ? [{ ...bound, multiplier }] : [];
      }),
    );
  }

  /** The lemma that the clause states, which is what the search will rely on, whatever its maker meant. */
  #readBack(literals: readonly Literal[], { premises: meant, evidence }: Lemma): Lemma {
    const { atoms } = this.audited;
    const [premises, conclusion]: Constraint[][] = [[], []];
    for (const literal of literals) {
      const premise = atoms.constraintOf(opposite(literal));
      const alternative = this.#boundOf(literal) ?? atoms.constraintOf(literal);
      if (premise && meant.includes(premise)) premises.push(premise);
      else if (alternative) conclusion.push(alternative);
    }
    return { premises, conclusion, evidence };
  }

  /** What the simplex asserts for the literal. */
  #boundOf(literal: Literal): Constraint | undefined {
    const meaning = this.audited.circuit.meaningOf(literal);
    if (meaning.kind !== 'bound') return undefined;
    const { form, relation, limit } = sideOf(meaning, isPositive(literal));
    return { term: this.audited.graph.scale(Rational.ONE, form, limit.neg()), relation };
  }

  #lemmaFault(lemma: Lemma): string | undefined {
    const { meter } = this.audited;
    const effort = Math.min(Math.max(SLOWDOWN * (meter.spent - this.mark), LEAST_EFFORT), MOST_EFFORT);
    this.mark = meter.spent;
    const verdict = this.lemmas.check(lemma, effort);
    if (verdict.status === 'rejected') return verdict.report;
    meter.count(`linearisations ${verdict.status}`);
    return undefined;
  }
}
