/**
 * Checks a lemma of rule (L) by trying both to prove it and to break it, in turns and within a stated effort. The lemma's
 * evidence only decides what is tried first: nothing that its producer says is believed.
 */
import { Arithmetic } from '@ksmt/exact-real';
import { formatConstraint, Meter, Random, type Lemma } from '@ksmt/terms';
import { refuteByAlgebra } from './algebra/refute.js';
import { BranchAndPrune } from './boxes/search.js';
import { System } from './boxes/system.js';
import { claimOf, type Claim } from './claim/claim.js';
import { Hunt } from './points/hunt.js';
import type { Solution } from './points/solution.js';
import { formatValue } from './points/value.js';

export type Verdict =
  /** The lemma was derived again. */
  | { readonly status: 'proved' }
  /** The effort was spent with neither a proof nor a counterexample. */
  | { readonly status: 'sampled' }
  /** The lemma is false. The counterexample gives each variable's name and value, exactly or marked with ≈. */
  | {
      readonly status: 'rejected';
      readonly counterexample: readonly (readonly [string, string])[];
      readonly report: string;
    };

const DEFAULT_EFFORT = 100_000;
/** The most that the first, quick attempt by algebra gets. */
const GLANCE = 10_000;
/** Each turn of the proof is twice as long as the last, and is followed by a shorter hunt. */
const FIRST_TURN = 4000;
const HUNT_SHARE = 0.25;

export class LemmaChecker {
  /** How many lemmas got each verdict. */
  readonly counts: Record<Verdict['status'], number> = { proved: 0, sampled: 0, rejected: 0 };
  private readonly meter: Meter;
  private readonly arithmetic: Arithmetic;

  /** `poll` is called about every half millisecond of work, and may throw to end it. */
  constructor(poll: () => void = () => {}) {
    this.meter = new Meter(poll);
    this.arithmetic = new Arithmetic(64, { maxBits: 1 << 14, interrupt: poll });
  }

  /** The work done so far. A unit is about a microsecond. */
  get spent(): number {
    return this.meter.spent;
  }

  /** The effort is passed by little more than one evaluation of the lemma's terms for each method. */
  check(lemma: Lemma, effort: number = DEFAULT_EFFORT): Verdict {
    const limit = this.meter.spent + effort;
    const claim = claimOf(lemma, this.meter);
    const outcome = this.decide(claim, lemma.evidence.method === 'cut' || lemma.evidence.method === 'algebra', limit);
    const verdict = typeof outcome === 'string' ? { status: outcome } : rejection(lemma, claim, outcome);
    this.counts[verdict.status]++;
    return verdict;
  }

  private decide(claim: Claim, isSymbolic: boolean, limit: number): Solution | 'proved' | 'sampled' {
    const { meter } = this;
    const after = (share: number, most: number = Infinity): number =>
      meter.spent + Math.min(most, share * (limit - meter.spent));
    if (isSymbolic && refuteByAlgebra(claim, meter, after(0.3, GLANCE))) return 'proved';
    const system = new System(claim, this.arithmetic, meter);
    const search = new BranchAndPrune(system);
    if (search.open.length === 0) return 'proved';
    const hunt = new Hunt(system, search.root, new Random(claim.steps.length));
    for (let turn = FIRST_TURN, round = 0; ; turn *= 2, round++) {
      const state = search.run(after(1 - HUNT_SHARE, turn));
      if (state === 'refuted') return 'proved';
      const isLast = state === 'stuck' || limit - meter.spent < 2 * turn;
      if ((isLast || round === 1) && refuteByAlgebra(claim, meter, after(0.3, 16 * turn))) return 'proved';
      const end = after(1, isLast ? Math.max(turn, 8 * FIRST_TURN) : HUNT_SHARE * turn);
      const found = hunt.within(search.open[search.open.length - 1], end) ?? hunt.anywhere(end);
      if (found || isLast) return found ?? 'sampled';
    }
  }
}

function rejection({ premises, conclusion, evidence }: Lemma, claim: Claim, solution: Solution): Verdict {
  const counterexample = Array.from(
    claim.variables,
    ([{ name }, step]) => [name, formatValue(solution[step])] as const,
  );
  const report = [
    `a linearisation (${'rule' in evidence ? `${evidence.method}: ${evidence.rule}` : evidence.method}) does not follow`,
    ...premises.map((premise) => `  premise: ${formatConstraint(premise)}`),
    ...conclusion.map((alternative) => `  alternative: ${formatConstraint(alternative)}`),
    `  every premise holds and no alternative does${counterexample.length > 0 ? ' at' : ''}`,
    ...counterexample.map(([name, value]) => `    ${name} ${value.startsWith('≈') ? '' : '= '}${value}`),
  ];
  return { status: 'rejected', counterexample, report: report.join('\n') };
}
