/**
 * Checks a lemma of rule (L) by trying to prove it, and to break it, in turns and within a stated effort. The lemma's
 * evidence only decides what is tried first: nothing that its producer says is believed.
 */
import { Arithmetic } from '@ksmt/exact-real';
import { formatConstraint, Meter, Random, type Lemma } from '@ksmt/terms';
import { propagate } from './boxes/narrowing.js';
import { System } from './boxes/system.js';
import { claimOf, type Claim } from './claim/claim.js';
import { Hunt } from './points/hunt.js';
import type { Solution } from './points/solution.js';
import { formatValue } from './points/value.js';
import { isProved } from './prove.js';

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
/** The parts of the effort that is left which a quick look gets, and then a thorough proof. */
const [GLANCE, PROOF] = [0.1, 0.75];
const [LEAST_HUNT, MOST_HUNT] = [5000, 100_000];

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
    const outcome = this.decide(lemma, claim, limit);
    const verdict = typeof outcome === 'string' ? { status: outcome } : rejection(lemma, claim, outcome);
    this.counts[verdict.status]++;
    return verdict;
  }

  private decide(lemma: Lemma, claim: Claim, limit: number): Solution | 'proved' | 'sampled' {
    const { meter } = this;
    const after = (share: number): number => meter.spent + share * (limit - meter.spent);
    if (isProved(lemma, meter, after(GLANCE))) return 'proved';
    const system = new System(claim, this.arithmetic, meter);
    // Unlike the checker, this can run a user's machine.
    const root = propagate(system);
    if (!root) return 'proved';
    const huntFor = (share: number): number =>
      meter.spent + Math.min(Math.max(after(share) - meter.spent, LEAST_HUNT), MOST_HUNT);
    const hunt = new Hunt(system, root, new Random(claim.steps.length));
    const end = huntFor(GLANCE);
    const found = hunt.within(root, end) ?? hunt.anywhere(end);
    return found ?? (isProved(lemma, meter, after(PROOF)) ? 'proved' : (hunt.anywhere(huntFor(1)) ?? 'sampled'));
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
