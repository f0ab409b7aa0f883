/** Proofs that are worked out only if the refutation turns out to use them. */
import { Refusal, type Call, type Term, type Terms } from '@ksmt/check/kernel';
import { comparisonOf, hole, propagate, refute, type Bench, type Step, type Tangent } from '@ksmt/elaborate';
import type { Dictionary } from './dictionary.js';

export interface Promised {
  readonly prove: () => Call<Step>;
  step?: Step;
}

/** The work that any lemma may take, and what is left of that once all lemmas together have used up their allowance. */
const [ORDINARY_EFFORT, LEAST_EFFORT] = [3_000_000, 30_000];

export function* redeem(promised: Promised): Call<Step> {
  return (promised.step ??= yield promised.prove());
}

export class Promises {
  /** The meter's reading after which lemmas get only the least effort. */
  allowance = Infinity;
  private readonly bench: Bench;
  private readonly terms: Terms;
  private readonly dictionary: Dictionary;

  constructor(bench: Bench, dictionary: Dictionary) {
    this.bench = bench;
    this.terms = bench.terms;
    this.dictionary = dictionary;
  }

  of(clause: readonly Term[], rule: string, ...hints: Step['hints']): Promised {
    return this.later(() => ({ clause: clause.filter((literal) => literal !== this.terms.false), rule, hints }));
  }

  later(make: () => Step): Promised {
    return {
      // eslint-disable-next-line require-yield -- it has no premises to wait for
      *prove(): Call<Step> {
        return make();
      },
    };
  }

  /** A clause that unit propagation derives from the premises, and from conjunctions that are at least `depth` deep in them. */
  follows(clause: () => readonly Term[], premises: () => readonly (Promised | undefined)[], depth = 1): Promised {
    return { prove: () => this.#resolve(clause(), premises(), depth) };
  }

  /** A clause that is true in itself. `effort` is work that it may take beyond the ordinary. */
  lemma(clause: readonly Term[], method: string, effort = 0, tangents: readonly Tangent[] = []): Step {
    const { terms, bench, dictionary } = this;
    const plain = propagate(terms, clause, []);
    if (plain) return plain;
    const negations = clause.map((literal) => terms.not(literal));
    const conjuncts = negations.flatMap((each) => (each.kind === 'and' && !comparisonOf(each) ? each.args : [each]));
    // The simplifier also carries domains over, and some of those are disjunctions.
    const hypotheses = [...new Set(conjuncts)].filter((each) => comparisonOf(each) || method === 'simplifier');
    const callees = new Set(dictionary.surfaceOf(hypotheses).flatMap((term) => dictionary.calleeOf(term)?.name ?? []));
    if (callees.size > 0 && method !== 'linear' && method !== 'simplifier') {
      return hole(clause, `the user's function ${[...callees].join(', ')}`);
    }
    const { spent } = bench.meter;
    const step = this.#attempt(
      hypotheses,
      spent + (spent < this.allowance ? ORDINARY_EFFORT + effort : LEAST_EFFORT),
      method,
      tangents,
    );
    return (step && propagate(terms, clause, [step])) ?? hole(clause, method);
  }

  #attempt(hypotheses: readonly Term[], limit: number, method: string, tangents: readonly Tangent[]): Step | undefined {
    try {
      return refute(this.bench, hypotheses, limit, method, tangents);
    } catch (error) {
      // The proof would pass a limit of the checker's.
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  *#resolve(clause: readonly Term[], premises: readonly (Promised | undefined)[], depth: number): Call<Step> {
    const steps: Step[] = [];
    for (const premise of new Set(premises)) if (premise) steps.push(premise.step ?? (yield redeem(premise)));
    // The search flattens nested conjunctions, so how deep a clause reaches is not known.
    for (const levels of [depth, 2, 5, 30, Infinity].filter((each, i) => i === 0 || each > depth)) {
      const step = propagate(this.terms, clause, steps, levels);
      if (step) return step;
    }
    return steps.length === 0 ? this.lemma(clause, 'linear') : hole(clause, 'resolution');
  }
}
