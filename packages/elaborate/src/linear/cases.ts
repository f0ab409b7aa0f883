/**
 * Proof by cases over linear arithmetic. The simplex finds a point for the bounds at hand; a clause that the point breaks
 * is split into its literals, and the refutations of these are resolved. A case that was not needed ends its split, so
 * clauses that are beside the point cost little. The other provers add their knowledge as clauses.
 */
import { boundOf, type Term } from '@ksmt/check/kernel';
import { comparisonOf } from '../proof/comparison.js';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Bench, Refuter } from '../prover.js';
import { Inequalities, type Valuation } from './inequalities.js';

/** What is known beyond linear arithmetic. */
export interface Theory {
  readonly lemmas?: readonly Step[];
  /** More lemmas, for a point that meets all so far. */
  readonly refine?: (point: Valuation, facts: readonly Term[]) => readonly Step[];
  /** The last resort, for facts that no lemma refutes. */
  readonly close?: (facts: readonly Term[]) => Step | undefined;
  /** Where that fails, how many clauses may be split though the point meets them. */
  readonly guesses?: number;
}

/** One of the cases holds: by a lemma, by a fact that is their disjunction, or because they are opposites. */
interface Choice {
  readonly cases: readonly Term[];
  readonly lemma?: Step;
  readonly fact?: Term;
}

const DEEPEST = 600;
/** Of the broken clauses, so many are compared. */
const MOST_COMPARED = 24;

/** Linear reasoning over the reals and the integers. The hypotheses may have any Boolean structure. */
export const refuteLinearly: Refuter = (bench, hypotheses, limit) => refuteByCases(bench, hypotheses, limit, {});

export function refuteByCases(
  bench: Bench,
  hypotheses: readonly Term[],
  limit: number,
  theory: Theory,
): Step | undefined {
  const cases = new Cases(bench, limit, theory);
  return cases.supposing(hypotheses, () => cases.search(0, theory.guesses ?? 0));
}

class Cases {
  private readonly bench: Bench;
  private readonly limit: number;
  private readonly theory: Theory;
  private readonly inequalities: Inequalities;
  private readonly lemmas: Choice[] = [];
  /** What is supposed, and the parts of its conjunctions. */
  private readonly facts = new Set<Term>();

  constructor(bench: Bench, limit: number, theory: Theory) {
    this.bench = bench;
    this.limit = limit;
    this.theory = theory;
    this.inequalities = new Inequalities(bench);
    this.learn(theory.lemmas ?? []);
  }

  /** A refutation of the formulas and the facts, in terms of the formulas rather than their conjuncts. */
  supposing(formulas: readonly Term[], proceed: () => Step | undefined): Step | undefined {
    const { terms } = this.bench;
    const origins = new Map(formulas.map((formula) => [formula, formula]));
    const added: Term[] = [];
    let step: Step | undefined;
    this.inequalities.push();
    for (const [fact, origin] of origins) {
      if (fact.kind === 'and') for (const part of fact.args) origins.set(part, origins.get(part) ?? origin);
      if (this.facts.has(fact)) continue;
      this.facts.add(fact);
      added.push(fact);
      const denial = terms.not(fact);
      if (fact === terms.false) step = { clause: [denial], rule: 'resolve', hints: [] };
      else if (this.facts.has(denial)) step = { clause: [denial, fact], rule: 'resolve', hints: [] };
      else step = this.inequalities.assume(fact);
      if (step) break;
    }
    step ??= this.inequalities.check() ?? proceed();
    const clause = step?.clause.map((literal) => {
      const fact = terms.not(literal);
      return added.includes(fact) ? terms.not(origins.get(fact)!) : literal;
    });
    this.inequalities.pop();
    for (const fact of added) this.facts.delete(fact);
    if (!step || !clause || clause.every((literal, i) => literal === step.clause[i])) return step;
    return resolve(terms, [...new Set(clause)], [step], Infinity);
  }

  search(depth: number, guesses: number): Step | undefined {
    if (depth > DEEPEST || this.bench.meter.spent > this.limit) return undefined;
    const choice = this.choose();
    if (choice) return this.split(choice, () => this.search(depth + 1, guesses));
    if (!this.theory.close) return undefined;
    // The last resort sees only facts, so each clause with one case left must become one.
    const unsettled = this.choices().filter(({ cases }) => !cases.some((each) => this.facts.has(each)));
    const forced = unsettled.filter(({ cases }) => this.possible(cases) <= 1);
    const settle = (i: number): Step | undefined =>
      i < forced.length && depth + i < DEEPEST
        ? this.split(forced[i], () => settle(i + 1))
        : this.search(depth + i, guesses);
    if (forced.length > 0) return settle(0);
    const step = this.theory.close([...this.facts]);
    if (step || guesses === 0) return step;
    const { terms } = this.bench;
    const guess = unsettled.find(({ cases }) => cases.every((each) => this.isPossible(terms.not(each))));
    return guess && this.split(guess, () => this.search(depth + 1, guesses - 1));
  }

  private split({ cases, lemma, fact }: Choice, proceed: () => Step | undefined): Step | undefined {
    const { terms } = this.bench;
    const premises = lemma ? [lemma] : [];
    const clause = new Set(fact ? [terms.not(fact)] : []);
    for (const each of cases) {
      const step = this.supposing([each], proceed);
      if (!step?.clause.includes(terms.not(each))) return step;
      premises.push(step);
      for (const literal of step.clause) if (literal !== terms.not(each)) clause.add(literal);
    }
    return resolve(terms, [...clause], premises);
  }

  /** A choice that excludes the simplex's point, if there is one. */
  private choose(): Choice | undefined {
    const brokenAt = (point: Valuation): Choice[] =>
      this.choices().filter(({ cases }) => !cases.some((each) => this.holds(each, point)));
    const broken = brokenAt(this.inequalities.point());
    if (broken.length > 0) return this.narrowest(broken);
    const split = this.inequalities.split();
    if (split) return { cases: [split, this.bench.terms.not(split)] };
    const point = this.inequalities.point();
    this.learn(this.theory.refine?.(point, [...this.facts]) ?? []);
    return this.narrowest(brokenAt(point));
  }

  /** The disjunctions among the facts, and the lemmas. Disequations come last, since they say least. */
  private choices(): Choice[] {
    const { terms, meter } = this.bench;
    meter.spend(0.1 * this.facts.size);
    const [first, last]: Choice[][] = [[], []];
    for (const fact of this.facts) {
      if (fact.kind !== 'not' || fact.args[0].kind !== 'and') continue;
      (comparisonOf(fact) ? last : first).push({ fact, cases: fact.args[0].args.map((arg) => terms.not(arg)) });
    }
    return [...first, ...this.lemmas, ...last];
  }

  /** The choice with the fewest cases that linear reasoning does not refute at once. */
  private narrowest(choices: Choice[]): Choice | undefined {
    choices.sort((a, b) => a.cases.length - b.cases.length);
    let [best, fewest] = [choices.at(0), Infinity];
    for (const choice of choices.length > 1 ? choices.slice(0, MOST_COMPARED) : []) {
      const open = this.possible(choice.cases);
      if (open < fewest) [best, fewest] = [choice, open];
      if (open <= 1) break;
    }
    return best;
  }

  private possible(cases: readonly Term[]): number {
    return cases.length <= 1 ? cases.length : cases.filter((each) => this.isPossible(each)).length;
  }

  private isPossible(formula: Term): boolean {
    return !this.facts.has(this.bench.terms.not(formula)) && !this.supposing([formula], () => undefined);
  }

  private holds(formula: Term, point: Valuation): boolean {
    this.bench.meter.spend(0.3);
    const bound = boundOf(formula);
    if (bound) {
      const order = point(bound.form).compare(bound.limit);
      return order === 0 ? !bound.strict : order < 0 === bound.upper;
    }
    if (formula.kind === 'and') return formula.args.every((part) => this.holds(part, point));
    if (formula.kind !== 'not') return this.facts.has(formula);
    const [inner] = formula.args;
    return this.facts.has(formula) && inner.kind === 'and' ? true : !this.holds(inner, point);
  }

  private learn(lemmas: readonly Step[]): void {
    for (const lemma of lemmas) this.lemmas.push({ lemma, cases: [...new Set(lemma.clause)] });
  }
}
