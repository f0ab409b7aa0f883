/**
 * Refutation with what is known of the functions. The hypotheses are put in a normal form, instances of the axioms are
 * added, and in each case that is left, ranges and then another prover have their turn.
 */
import { ranges, termsBelow, type Term } from '@ksmt/check/kernel';
import { refuteByCases } from '../linear/cases.js';
import type { Valuation } from '../linear/inequalities.js';
import { comparisonOf } from '../proof/comparison.js';
import type { Step } from '../proof/step.js';
import type { Bench, Refuter } from '../prover.js';
import { Propagation } from '../ranges/propagation.js';
import { axiom } from './axioms.js';
import { contactsOf, definitionsOf, Suggestions } from './instances.js';
import { isOpaque, Normaliser, type Law } from './normaliser.js';
import { addition, reduction } from './reduction.js';
import { simplification } from './simplification.js';

/** Each includes those before it. */
export const LAWS = ['graph', 'roots', 'reduction', 'addition'] as const;

export interface Plan {
  readonly laws: (typeof LAWS)[number];
  readonly axioms: 'none' | 'definitions' | 'all';
  readonly close?: Refuter;
}

const BITS = 64;
const GUESSES = 8;
/** Of the effort that is left, one case may take this much before it is split. */
const SHARE_OF_CASE = 0.3;

export function refuteByAxioms(bench: Bench, hypotheses: readonly Term[], limit: number, plan: Plan): Step | undefined {
  const { terms, meter } = bench;
  const normaliser = normaliserFor(bench, hypotheses, plan.laws);
  const normal = new Map(hypotheses.map((hypothesis) => [hypothesis, normaliser.normalFormOf(hypothesis)]));
  const lemmas = hypotheses.flatMap((hypothesis) => normaliser.implication(hypothesis) ?? []);
  const below = new Set(termsBelow(normal.values(), (term) => !isOpaque(term)));
  const applications = plan.axioms === 'none' ? [] : [...below].filter((term) => term.kind === 'function');
  const restated = (steps: readonly Step[]): Step[] => steps.flatMap((step) => normaliser.restate(step) ?? []);
  // Simplified, a definition such as (√x)² = x would say nothing.
  lemmas.push(...applications.flatMap((term) => definitionsOf(terms, term, below)));
  const suggestions = plan.axioms === 'all' ? new Suggestions(terms, applications) : undefined;
  if (suggestions) lemmas.push(...restated(applications.flatMap((term) => contactsOf(terms, term))));
  if (applications.some(({ name }) => /^(pi|a?sin|a?cos|a?tan2?)$/.test(name))) lemmas.push(axiom(terms, 'pi'));
  const ranging = new Ranging(bench, limit);
  /** The comparisons, less those that another says better. */
  const essential = (facts: readonly Term[]): Term[] => {
    const comparisons = new Set(facts.filter(comparisonOf));
    for (const fact of [...comparisons]) {
      const image = normal.get(fact) ?? fact;
      if (fact.kind === 'and') for (const half of fact.args) comparisons.delete(half);
      if (image !== fact && (image === terms.true || facts.includes(image))) comparisons.delete(fact);
    }
    return [...comparisons];
  };
  const { close } = plan;
  return refuteByCases(bench, hypotheses, limit, {
    lemmas,
    refine: (point, facts) => [...ranging.against(point, facts), ...restated(suggestions?.at(point) ?? [])],
    close: (facts) => close?.(bench, essential(facts), meter.spent + SHARE_OF_CASE * (limit - meter.spent)),
    guesses: GUESSES,
  });
}

function normaliserFor(bench: Bench, hypotheses: readonly Term[], laws: Plan['laws']): Normaliser {
  const { terms } = bench;
  const all: Law[] = [simplification(bench, laws !== 'graph')];
  const first: Law = (term) => all.reduce<ReturnType<Law>>((found, law) => found ?? law(term), undefined);
  if (LAWS.indexOf(laws) >= LAWS.indexOf('reduction')) all.push(reduction(terms));
  if (laws !== 'addition') return new Normaliser(terms, first);
  const reducer = new Normaliser(terms, first);
  all.push(
    addition(
      terms,
      hypotheses.map((hypothesis) => reducer.normalFormOf(hypothesis)),
    ),
  );
  return new Normaliser(terms, first);
}

/** Tells the linear search the ranges that its point leaves. */
class Ranging {
  private readonly bench: Bench;
  private readonly limit: number;
  /** Bounds that came from here are not fed back, or the ranges might creep on for ever. */
  private readonly derived = new Set<Term>();
  private last: { facts: readonly Term[]; propagation: Propagation } | undefined;

  constructor(bench: Bench, limit: number) {
    this.bench = bench;
    this.limit = limit;
  }

  against(point: Valuation, all: readonly Term[]): Step[] {
    const facts = all.filter((fact) => !this.derived.has(fact));
    if (this.last?.facts.length !== facts.length || this.last.facts.some((fact, i) => fact !== facts[i])) {
      this.last = { facts, propagation: new Propagation(this.bench, facts, BITS) };
    }
    const { propagation } = this.last;
    const conflict = propagation.run(this.limit);
    if (conflict) return [conflict];
    return [...propagation.forms].flatMap((form) => {
      const [range, value] = [propagation.rangeOf(form), ranges.point(point(form))];
      if (form.kind === 'sum' || ranges.meet(range, value)) return [];
      const side = ranges.meet([ranges.EVERYTHING[0], range[1]], value) ? 0 : 1;
      const lemma = propagation.lemmaOn(form, side);
      for (const literal of lemma?.clause ?? [])
        if (!facts.includes(this.bench.terms.not(literal))) this.derived.add(literal);
      return lemma ?? [];
    });
  }
}
